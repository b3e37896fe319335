//! Buttons that download the whole trace.

use yew::{Html, html};

use crate::export::Handout;
use crate::service::Response;
use crate::web::files;
use crate::web::state::{Slot, State};

pub fn view(state: &State) -> Option<Html> {
    let (request, response) = state[Slot::Learn].answer.as_ref().filter(|_| state.trace().is_some())?;
    let button = |(label, ending, write): (&str, &'static str, fn(&Handout) -> String)| {
        let (request, response, name) = (request.clone(), response.clone(), state.work.name.clone());
        let save = move |_| {
            let Response::Learned(learned) = &*response else { return };
            let Some(trace) = &learned.trace else { return };
            let name = request.table().map_or(&name, |table| &table.name);
            let task: Vec<&str> = request.files().iter().map(|file| &*file.text).collect();
            let handout = Handout::new(name, &task.join("\n"), trace, &learned.report.theory);
            files::download(&format!("{name}-steps.{ending}"), &write(&handout));
        };
        html! { <button class="link" onclick={save}>{ label }</button> }
    };
    let forms =
        [("Handout", "html", Handout::html as fn(&_) -> _), ("Handout in TeX", "tex", Handout::latex)];
    Some(html! { <p class="detail exports handouts">{ "All steps:" }{ for forms.map(button) }</p> })
}
