//! The page while a table is open.

mod accuracy;
mod data;
mod predict;
mod rules;
mod setup;

use yew::{Html, classes, html};

use super::text::explained;
use super::{Send, results, stepper, tabs};
use crate::syntax::{Message, Severity};
use crate::web::sheet::Sheet;
use crate::web::state::{Slot, State, Tab};

pub fn view(state: &State, sheet: &Sheet, send: &Send) -> Html {
    let names =
        [(Tab::Data, "Data"), (Tab::Steps, "Steps"), (Tab::Accuracy, "Accuracy"), (Tab::Predict, "Predict")];
    html! {
        <main class={classes!("with-table", state[Slot::Learn].request.is_none().then_some("is-fresh"))}>
            { setup::view(state, sheet, send) }
            <div class="centre">
                if let Some(sample) = sheet.sample {
                    <details class="lesson" open={state.tab == Tab::Steps && state.step == 0}>
                        <summary>{ sample.title }</summary>
                        <p>{ explained(sample.notes) }</p>
                    </details>
                }
                { tabs(state, &names, send) }
                { match state.tab {
                    Tab::Steps => stepper::view(state, send),
                    Tab::Accuracy => accuracy::view(state, send),
                    Tab::Predict => predict::view(state, sheet, send),
                    _ => data::view(state, sheet, send),
                } }
            </div>
            <div class="results">{ results(state, || rules::view(state, sheet, send)) }</div>
        </main>
    }
}

/// Messages without the advice that is meant for the command line.
fn messages<'a>(messages: impl Iterator<Item = &'a Message>, send: &Send) -> Html {
    let plain = |message: &Message| Message {
        help: message.help.clone().filter(|help| !help.contains("`--")),
        ..message.clone()
    };
    super::messages::list(messages.map(plain).collect::<Vec<_>>().iter(), false, send)
}

/// What a job is doing, and why it failed.
fn status(state: &State, slot: Slot, send: &Send) -> Html {
    let faults = state[slot].messages().iter();
    html! {
        <>
            { super::messages::phase(&state[slot]) }
            { messages(faults.filter(|message| message.severity == Severity::Error), send) }
        </>
    }
}
