//! Spares the large side panels from being drawn again for each step of a trace.

use std::rc::Rc;

use yew::{Html, Properties, component, html};

use super::Send;
use crate::web::state::State;

#[derive(Properties)]
struct Props {
    version: (u32, Option<usize>),
    draw: Rc<dyn Fn() -> Html>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.version == other.version
    }
}

#[component]
fn Steady(props: &Props) -> Html {
    (props.draw)()
}

/// `step` is the current one if that makes a difference to `view`.
pub fn steady(state: &State, send: &Send, step: Option<usize>, view: fn(&State, &Send) -> Html) -> Html {
    let (version, state, send) = ((state.edition, step), state.clone(), send.clone());
    let draw: Rc<dyn Fn() -> Html> = Rc::new(move || view(&state, &send));
    html! { <Steady {version} {draw} /> }
}
