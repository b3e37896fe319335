//! The first lesson's answers. The build asks the engine for them and puts them in the page, which can then
//! show that lesson before the engine has arrived.

use super::gallery::LESSONS;
use super::state::pane::{Pane, input_of};
use super::work::Work;
use crate::service::{Request, Response};

/// What the page asks when it opens on the first lesson.
pub fn requests() -> [Request; 2] {
    let input = input_of(&Work::of(&LESSONS[0]), &Pane::TASK);
    [Request::Analyse { input: input.clone(), target: String::new(), world: 0 }, Request::Learn(input)]
}

/// The build's answer, if `request` is one of [`requests`].
pub fn recorded(request: &Request) -> Option<Response> {
    thread_local!(static REQUESTS: [Request; 2] = requests());
    let place = REQUESTS.with(|requests| requests.iter().position(|own| own == request))?;
    let text = gloo::utils::document().get_element_by_id("opening")?.text_content()?;
    let responses: Vec<Response> = serde_wasm_bindgen::from_value(js_sys::JSON::parse(&text).ok()?).ok()?;
    responses.into_iter().nth(place)
}
