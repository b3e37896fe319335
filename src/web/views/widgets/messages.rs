//! Errors, warnings and progress, wherever they are shown.

use yew::{Html, html};

use super::elements::link;
use super::text::{code, prose};
use crate::syntax::words::{capitalised, count};
use crate::syntax::{Message, Place, Severity};
use crate::web::controls::without_flags;
use crate::web::dispatch::Dispatch;
use crate::web::state::Action;
use crate::web::state::job::{Phase, Slot};
use crate::web::state::pane::Pane;
use crate::web::state::task::TaskAction;

/// The messages of a list past this many are folded away.
const MAX_UNFOLDED: usize = 4;

/// A link to a place, if an editor holds it.
pub fn place(place: Option<&Place>, dispatch: &Dispatch) -> Html {
    match place {
        Some(place) if Pane::of_file(&place.file).is_some() => {
            let reveal = dispatch.on_click(TaskAction::Reveal(place.clone(), None));
            link(&format!("{}, line {}", place.file, place.line), reveal)
        }
        _ => html! {},
    }
}

/// Fixes are offered only while the text `is_current`, since they name places in it.
pub fn list<'a>(
    messages: impl IntoIterator<Item = &'a Message>,
    is_current: bool,
    dispatch: &Dispatch,
) -> Html {
    folded(messages.into_iter().map(|message| item(message, is_current, dispatch)).collect())
}

fn folded(mut items: Vec<Html>) -> Html {
    let rest = items.split_off(items.len().min(MAX_UNFOLDED));
    html! {
        <>
            <ul class="messages">{ for items }</ul>
            if !rest.is_empty() {
                <details class="more">
                    <summary>{ count(rest.len(), "more message") }</summary>
                    <ul class="messages">{ for rest }</ul>
                </details>
            }
        </>
    }
}

fn item(message: &Message, is_current: bool, dispatch: &Dispatch) -> Html {
    let (class, word) = match message.severity {
        Severity::Error => ("error", "Error: "),
        Severity::Warning => ("warning", "Warning: "),
        Severity::Note => ("note", "Note: "),
    };
    html! {
        <li {class}>
            <p><strong>{ word }</strong>{ prose(&message.text) }</p>
            for detail in [&message.label, &message.help].into_iter().flatten() {
                <p class="detail">{ prose(&capitalised(&without_flags(detail))) }</p>
            }
            <p class="actions">
                { place(message.place.as_ref(), dispatch) }
                if is_current {
                    { fixes(message, dispatch) }
                }
            </p>
        </li>
    }
}

fn fixes(message: &Message, dispatch: &Dispatch) -> Html {
    let mut buttons = Vec::new();
    if let (Some(place), Some(fix)) = (&message.place, &message.fix) {
        let onclick = dispatch.on_click(TaskAction::Reveal(place.clone(), Some(fix.clone())));
        buttons.push(html! { <button class="link" {onclick}>{ "Fix: write " }{ code(fix) }</button> });
    }
    for choice in &message.choices {
        let onclick = dispatch.on_click(TaskAction::Mend(choice.edits.clone()));
        buttons.push(html! { <button class="link" {onclick}>{ prose(&choice.title) }</button> });
    }
    buttons.into_iter().collect()
}

/// What the job in `slot` is doing, or why it has no fresh answer.
pub fn phase(slot: Slot, phase: &Phase, dispatch: &Dispatch) -> Html {
    const DIED: &str = "The worker failed, perhaps for lack of memory. Your work is safe, and the next run \
                        starts a new worker.";
    let (class, text) = match phase {
        Phase::Idle => ("phase idle", String::new()),
        Phase::Running(doing) if doing.is_empty() => ("phase running", "Working…".into()),
        Phase::Running(doing) => ("phase running", format!("Working: {doing}…")),
        Phase::Stopped => ("phase stopped", "Stopped. Your work is as you left it.".into()),
        Phase::Died => ("phase stopped", DIED.into()),
    };
    // Learning has its own button.
    let can_resume = matches!(phase, Phase::Stopped | Phase::Died) && slot != Slot::Learn;
    html! {
        <p {class} role="status">
            { text }
            if can_resume {
                { " " }
                { link("Try again", dispatch.on_click(Action::Resume(slot))) }
            }
        </p>
    }
}
