//! What the page of a task and the page of a table have in common.

use yew::{AttrValue, Html, Properties, component, html};

use super::widgets::{explained, link};
use crate::web::dispatch::Dispatch;
use crate::web::state::Action;
use crate::web::state::files::FilesAction;
use crate::web::state::layout::Tab;

pub fn tabs(offered: &[Tab], shown: Tab, dispatch: &Dispatch) -> Html {
    let button = |&tab: &Tab| {
        let name = match tab {
            Tab::Exercise => "Exercise",
            Tab::Steps => "Steps",
            Tab::Regions => "Regions",
            Tab::Answers => "Answer sets",
            Tab::Fixpoint => "Well-founded",
            Tab::Compare => "Compare",
            Tab::Data => "Data",
            Tab::Accuracy => "Accuracy",
            Tab::Predict => "Predict",
        };
        let is_shown = tab == shown;
        let class = is_shown.then_some("current");
        let onclick = dispatch.on_click(Action::Show(tab));
        html! { <button key={name} {class} aria-pressed={is_shown.to_string()} {onclick}>{ name }</button> }
    };
    html! { <nav class="tabs" aria-label="View">{ for offered.iter().map(button) }</nav> }
}

#[derive(PartialEq, Properties)]
pub struct NotesProps {
    pub title: &'static str,
    pub text: AttrValue,
    pub is_open: bool,
}

/// What to watch for in a lesson or a sample table.
#[component]
pub fn Notes(NotesProps { title, text, is_open }: &NotesProps) -> Html {
    html! {
        <details class="lesson" open={*is_open}>
            <summary>{ *title }</summary>
            <p>{ explained(text) }</p>
        </details>
    }
}

/// Stands where the theory would give away a prediction.
pub fn hidden_theory() -> Html {
    html! {
        <section class="theory" aria-label="Theory">
            <h2>{ "Theory" }</h2>
            <p class="english">{ "Hidden until the last step, while you predict." }</p>
        </section>
    }
}

/// Buttons that download the whole trace.
pub fn handouts(dispatch: &Dispatch) -> Html {
    html! {
        <p class="detail exports handouts">
            { "All steps:" }
            { link("Handout", dispatch.on_click(FilesAction::Handout { is_latex: false })) }
            { link("Handout in TeX", dispatch.on_click(FilesAction::Handout { is_latex: true })) }
        </p>
    }
}
