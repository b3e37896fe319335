//! An editor, with the messages about its text marked in it and listed under it.

use yew::{Html, html};

use super::code_mirror::{CodeMirror, Mark};
use super::messages;
use crate::service::ClashReport;
use crate::syntax::{Message, Severity};
use crate::web::controls::without_flags;
use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::state::diagnostics::Diagnostics;
use crate::web::state::pane::Pane;
use crate::web::state::task::TaskState;

pub fn editor(pane: Pane, task: &Shared<TaskState>, diagnostics: &Diagnostics, dispatch: &Dispatch) -> Html {
    let found = diagnostics.messages(pane);
    let is_current = diagnostics.is_current(pane);
    let marks = if is_current { Some(marks(pane, &found, diagnostics.clash())) } else { None };
    html! {
        <>
            <CodeMirror {pane} {task} {marks} />
            { messages::list(found, is_current, dispatch) }
        </>
    }
}

fn marks(pane: Pane, messages: &[&Message], clash: Option<&ClashReport>) -> Vec<Mark> {
    let mut marks = Vec::new();
    for message in messages {
        let Some(place) = &message.place else { continue };
        let severity = if message.severity == Severity::Error { "error" } else { "warning" };
        let text = match &message.help {
            Some(help) => format!("{}\n{help}", message.text),
            None => message.text.clone(),
        };
        marks.push(Mark { from: place.from, to: place.to, severity, message: without_flags(&text) });
    }
    let Some(clash) = clash else { return marks };
    for (rules, severity, message) in [
        (&clash.constraints, "info", "This is one of the rules that clash."),
        (&clash.basis, "hint", "The rules that clash rest on this."),
    ] {
        for place in rules.iter().filter_map(|rule| rule.place.as_ref()) {
            if place.file == pane.file() {
                marks.push(Mark { from: place.from, to: place.to, severity, message: message.into() });
            }
        }
    }
    marks
}
