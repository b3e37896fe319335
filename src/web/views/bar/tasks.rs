//! The menu of saved tasks and tables, and of files.

use web_sys::HtmlInputElement;
use yew::{Event, Html, KeyboardEvent, Properties, TargetCast, component, html};

use super::menu::closing;
use crate::service::TableInput;
use crate::web::browser::files;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::shelf::{Entry, Saved, Shelf, ShelfAction};
use crate::web::views::widgets::chooser::{Wanted, chooser};
use crate::web::views::widgets::icons::icon;
use crate::web::views::widgets::{button, detail, subheading};
use crate::web::work::Work;

const BIN: &str = "M3 4.5h10M6.5 4V2.5h3V4M4.5 5l.5 8.5h6l.5-8.5";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub shelf: Shared<Shelf>,
    pub shown_key: Option<String>,
    pub work: Shared<Work>,
    pub is_table: bool,
}

#[component]
pub fn TasksMenu(Props { shelf, shown_key, work, is_table }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let (mut tables, mut tasks) = (Vec::new(), Vec::new());
    for each in shelf.entries.iter() {
        let list = if matches!(each.saved, Saved::Table(_)) { &mut tables } else { &mut tasks };
        list.push(entry(each, shown_key.as_ref() == Some(&each.key), dispatch));
    }
    let deleted = shelf.deleted.iter().rev().map(|(each, _)| deleted(each, dispatch)).collect();
    let is_keeping = shelf.is_keeping();
    let new_task = closing("tasks", ShelfAction::OpenTask(Work::blank()), dispatch);
    let new_table = closing("tasks", ShelfAction::OpenTable(TableInput::default()), dispatch);
    let switch = dispatch.on(ShelfAction::SetKeeping(!is_keeping).into());
    html! {
        <div id="tasks" class="menu" popover="auto">
            <p class="actions">
                { button("New task", new_task) }
                { button("New table", new_table) }
                { chooser("Open files", Wanted::Files, files::open, dispatch) }
                { chooser("Open a folder", Wanted::Folder, files::open, dispatch) }
                <button disabled={*is_table} onclick={files::saving(work)}>{ "Save as a file" }</button>
                <button
                    title="All tasks and the course's ticks, as one file. Tables are not in it."
                    disabled={tasks.is_empty() && shelf.solved.is_empty()}
                    onclick={files::exporting(shelf)}
                >
                    { "Export all" }
                </button>
            </p>
            <label class="keep">
                <input type="checkbox" role="switch" checked={is_keeping} onchange={switch} />
                { "Keep my work in this browser" }
            </label>
            { detail(promise(shelf)) }
            { list("Tasks", tasks) }
            { list("Tables", tables) }
            { list("Deleted, and gone when this page closes", deleted) }
        </div>
    }
}

/// How long the user's work will last.
fn promise(shelf: &Shelf) -> &'static str {
    if !shelf.is_keeping() {
        "Nothing is stored. Your work lasts until this page closes."
    } else if shelf.has_refused() {
        "The browser has refused some of it, which lasts only until this page closes."
    } else if shelf.entries.is_empty() {
        "A task goes here when you change it, and a table when you open it."
    } else {
        "A browser may clear a site that you stay away from, so export what matters."
    }
}

fn list(title: &str, entries: Vec<Html>) -> Html {
    html! {
        if !entries.is_empty() {
            { subheading(title) }
            <ul>{ for entries }</ul>
        }
    }
}

fn entry(entry: &Entry, is_shown: bool, dispatch: &Dispatch) -> Html {
    let name = entry.name();
    let show = closing("tasks", ShelfAction::OpenSaved(entry.key.clone()), dispatch);
    let delete = closing("tasks", ShelfAction::Delete(entry.key.clone()), dispatch);
    let (key, dispatch) = (entry.key.clone(), dispatch.clone());
    let rename = move |event: Event| {
        let field: HtmlInputElement = event.target_unchecked_into();
        dispatch.now(ShelfAction::Rename { key: key.clone(), name: field.value() });
        // A new name gets a new field, so this shows only where the name is refused.
        field.set_value(&field.default_value());
    };
    let cancel = |event: KeyboardEvent| {
        let field: HtmlInputElement = event.target_unchecked_into();
        if event.key() == "Escape" {
            field.set_value(&field.default_value());
        }
    };
    html! {
        <li key={format!("{} {name}", entry.key)} class={is_shown.then_some("current")}>
            if matches!(entry.saved, Saved::Unreadable) {
                <span class="detail">{ "Damaged, or from a newer version" }</span>
            } else {
                <input
                    aria-label={format!("Name of {name}")}
                    ~defaultValue={name.to_owned()}
                    maxlength="80"
                    onchange={rename}
                    onkeydown={cancel}
                />
                <button aria-label={format!("Show {name}")} onclick={show}>{ "Show" }</button>
            }
            <button class="quiet" aria-label={format!("Delete {name}")} title="Delete" onclick={delete}>
                { icon(BIN) }
            </button>
        </li>
    }
}

fn deleted(entry: &Entry, dispatch: &Dispatch) -> Html {
    let onclick = dispatch.on_click(ShelfAction::Restore(entry.key.clone()));
    html! {
        <li>
            <span>{ entry.name() }</span>
            <button aria-label={format!("Bring back {}", entry.name())} {onclick}>{ "Bring back" }</button>
        </li>
    }
}
