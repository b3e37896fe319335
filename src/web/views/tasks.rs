//! The menu of saved tasks and files.

use yew::{Event, Html, classes, html};

use super::Send;
use super::icons::icon;
use super::toolbar::closing;
use crate::service::TableInput;
use crate::web::files;
use crate::web::keeping::Keeping;
use crate::web::reducer::Action;
use crate::web::sheet::SheetAction;
use crate::web::shelf::Entry;
use crate::web::state::State;
use crate::web::work::Work;

pub fn view(state: &State, send: &Send) -> Html {
    let (shelf, act) = (state.shelf.clone(), |action: Action| closing("tasks", send.on(action)));
    let entry = |Entry { key, work }: &Entry| {
        let (name, own) =
            (work.as_ref().map_or("a task that cannot be read", |work| &work.name), key.clone());
        html! {
            <li key={format!("{key} {name}")} class={classes!(state.shelf.is_open(key).then_some("current"))}>
                if work.is_some() {
                    <input aria-label={format!("Name of {name}")} ~defaultValue={name.to_owned()} maxlength="80" onchange={send.with_value::<Event>(move |name| Action::Keep(Keeping::Rename(own.clone(), name)))} />
                    <button aria-label={format!("Show {name}")} onclick={act(Action::Keep(Keeping::Take(key.clone())))}>{ "Show" }</button>
                } else {
                    <span class="detail">{ "Damaged, or from a newer version" }</span>
                }
                <button class="quiet" aria-label={format!("Delete {name}")} title="Delete" onclick={act(Action::Keep(Keeping::Delete(key.clone())))}>{ icon("M3 4.5h10M6.5 4V2.5h3V4M4.5 5l.5 8.5h6l.5-8.5") }</button>
            </li>
        }
    };
    html! {
        <div id="tasks" class="menu" popover="auto">
            <p class="actions">
                <button onclick={act(Action::Keep(Keeping::Open(Work::blank())))}>{ "New task" }</button>
                <button onclick={act(Action::Sheet(SheetAction::Open(TableInput::default(), None)))}>{ "New table" }</button>
                { files::chooser("Open files", classes!("button"), files::TASKS_AND_TABLES, send, files::open) }
                <button disabled={state.sheet.is_some()} onclick={files::saving(&state.work)}>{ "Save as a file" }</button>
            </p>
            <h2>{ "Saved in this browser" }</h2>
            if state.shelf.entries.is_empty() {
                <p class="detail">{ "Nothing yet. A task is saved here as soon as you change it." }</p>
            } else {
                <ul>{ for state.shelf.entries.iter().map(entry) }</ul>
                <button class="link" onclick={move |_| files::download("unless-tasks.json", &shelf.export())}>{ "Export all" }</button>
            }
        </div>
    }
}
