//! The left column: which column to learn, and how to read the others.

use yew::{Html, Properties, component, html};

use super::reading::{MAX_COLUMNS, MenuItem, Menus};
use super::status;
use crate::service::{ColumnView, Preview};
use crate::syntax::words::{count, grouped};
use crate::task::table::{Kind, Options};
use crate::web::controls::asks;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;
use crate::web::state::job::Slot;
use crate::web::state::table::{Choice, TableAction, TableState};
use crate::web::views::widgets::{detail, link, messages, undo};

/// Where the shelf has the table.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Kept,
    InMemory,
    /// It is not on the shelf, or its file is still being stored.
    Undecided,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Shared<TableState>,
    pub storage: Storage,
    /// The Data view says why a table cannot be read. While it is hidden, this one does.
    pub is_data_shown: bool,
}

#[component]
pub fn Setup(Props { table, storage, is_data_shown }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let menus = Menus { dispatch, action: |choice| TableAction::Choose(choice).into() };
    let options = &table.input.options;
    let preview = table.readable();
    let workbook =
        table.preview.last_answer().filter(|book| book.sheets.len() > 1 || options.sheet.is_some());
    let sheet = options.sheet.as_ref().or(workbook.and_then(|book| book.sheet.as_ref()));
    let header = options.header.or(preview.and_then(|preview| preview.header));
    html! {
        <section class="task setup" aria-label="Table">
            <div class="title">
                <h2>{ if table.input.name.is_empty() { "Table" } else { &table.input.name } }</h2>
                { undo::buttons(table.history.can_undo(), table.history.can_redo(), dispatch) }
                { link("Close", dispatch.on_click(ShelfAction::CloseTable)) }
            </div>
            { summary(table, *storage, dispatch) }
            if let Some(workbook) = workbook {
                { menus.names("Sheet", &workbook.sheets, sheet, Choice::Worksheet) }
            }
            if header.is_some() || asks(table.preview.messages(), "`--header") {
                { menus.header(header) }
            }
            if let Some(preview) = preview {
                { choices(preview, options, &menus) }
            }
            <div>
                if preview.is_none() && !is_data_shown {
                    { status::view(table, Slot::Preview, &table.preview, dispatch) }
                }
            </div>
            if let Some(sample) = table.sample {
                <p class="detail credit">{ sample.credit }</p>
            }
        </section>
    }
}

/// The table's size, and where it is stored.
fn summary(table: &TableState, storage: Storage, dispatch: &Dispatch) -> Html {
    let fate = match storage {
        Storage::Kept => ", and is kept in it with its settings and theory",
        Storage::InMemory => ", and lasts only until this page closes",
        Storage::Undecided => "",
    };
    let onclick = dispatch.on_click(ShelfAction::List);
    html! {
        <p class="detail">
            if let Some(preview) = table.readable() {
                { format!("{}, {}. ", count(preview.rows, "row"), count(preview.columns.len(), "column")) }
            }
            { format!("Your data never leaves this browser{fate}. ") }
            if table.sample.is_none() {
                <button class="link" popovertarget="tasks" {onclick}>{ "Change what is stored" }</button>
            }
        </p>
    }
}

fn choices(preview: &Preview, options: &Options, menus: &Menus) -> Html {
    let columns: Vec<String> = preview.columns.iter().map(|column| column.name.clone()).collect();
    let target = options.target.as_ref().unwrap_or(&preview.target);
    let mut classes = preview.classes.clone();
    classes.insert(0, String::new());
    let others = preview.columns.iter().filter(|column| column.name != preview.target);
    let unlisted = others.clone().count().saturating_sub(MAX_COLUMNS);
    html! {
        <>
            { menus.names("Target", &columns, Some(target), Choice::Target) }
            { menus.names("Rules for", &classes, options.positive.as_ref(), Choice::Positive) }
            { messages::list(&preview.messages, false, menus.dispatch) }
            { menus.spelling(&preview.messages, options.spelling) }
            <h2>{ "Columns " }<small>{ "types are guessed" }</small></h2>
            <ul>{ for others.take(MAX_COLUMNS).map(|column| column_type(column, options, menus)) }</ul>
            if unlisted > 0 {
                { detail(&format!("{} keep their guessed types.", count(unlisted, "more column"))) }
            }
        </>
    }
}

fn column_type(column: &ColumnView, options: &Options, menus: &Menus) -> Html {
    let item = |&kind: &Kind| MenuItem::new(kind.name(), Choice::Type(column.name.clone(), kind));
    // A choice shows at once, before its preview comes.
    let chosen = options.kinds.iter().find(|(name, _)| *name == column.name).map_or(column.kind, |own| own.1);
    let place = Kind::ALL.iter().position(|&kind| kind == chosen).unwrap_or(0);
    html! {
        <li class="field">
            <span>
                { &column.name }
                if column.missing > 0 {
                    <small>{ format!("{} missing", grouped(column.missing)) }</small>
                }
            </span>
            { menus.select(&format!("Type of {}", column.name), Kind::ALL.iter().map(item).collect(), place) }
        </li>
    }
}
