//! The table's first rows, the rows of one rule, or the place to drop a table.

use std::rc::Rc;

use yew::{Html, Properties, classes, component, html};

use super::reading::MAX_COLUMNS;
use super::status;
use crate::model::Classifier;
use crate::service::{ColumnView, Preview, RuleRows};
use crate::syntax::words::{count, grouped};
use crate::task::table::Kind;
use crate::web::browser::files;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::shelf::ShelfAction;
use crate::web::state::job::{Phase, Slot};
use crate::web::state::learning::LearningState;
use crate::web::state::table::{TableAction, TableState, pasted_cells};
use crate::web::views::widgets::chooser::{Wanted, chooser};
use crate::web::views::widgets::{detail, headings, link, messages, sentence};

const FORMATS: &str =
    "CSV, TSV, ARFF or xlsx. Or copy cells from a spreadsheet, with their header, and paste them:";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub table: Shared<TableState>,
    pub learning: Shared<LearningState>,
}

#[component]
pub fn Data(Props { table, learning }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let theory = learning.classifier();
    html! {
        <section class="data" aria-label="Data">
            if let Some(path) = &table.listed {
                { status::view(table, Slot::Rows, &table.rows, dispatch) }
                if let Some(rows) = table.rows.answer() {
                    { rows_of_rule(&subject(theory, path), rows, dispatch) }
                }
            } else if let Some(preview) = table.readable() {
                { messages::phase(Slot::Preview, &table.preview.phase, dispatch) }
                { first_rows(preview, theory.is_some_and(|it| it.target == preview.target), dispatch) }
            } else {
                { status::view(table, Slot::Preview, &table.preview, dispatch) }
                if table.preview.phase == Phase::Idle && !table.is_awaited {
                    { invitation(&table.draft, dispatch) }
                }
            }
        </section>
    }
}

fn invitation(draft: &Rc<str>, dispatch: &Dispatch) -> Html {
    let (cells, own) = (draft.clone(), dispatch.clone());
    let accept = move |_| own.now(ShelfAction::OpenTable(pasted_cells(&cells)));
    let oninput = dispatch.on_input(|text| TableAction::Draft(text).into());
    html! {
        <div class="invitation">
            { sentence("Drop a table here, with a row for each case and a column to predict.") }
            { chooser("Choose a file", Wanted::Table, files::open_table, dispatch) }
            { detail(FORMATS) }
            <textarea aria-label="Pasted table" rows="7" spellcheck="false" value={draft.clone()} {oninput} />
            <button disabled={draft.trim().is_empty()} onclick={accept}>{ "Use these cells" }</button>
        </div>
    }
}

fn row_number(line: u32, is_link: bool, dispatch: &Dispatch) -> Html {
    html! {
        <th scope="row">
            if is_link {
                <button
                    class="link"
                    title={format!("Why does row {line} get its class?")}
                    onclick={dispatch.on_click(TableAction::Explain(line))}
                >
                    { line }
                </button>
            } else {
                { line }
            }
        </th>
    }
}

fn scrolling_table(heading: Html, rows: Html) -> Html {
    html! {
        <div class="scroller" tabindex="0">
            <table>
                <thead><tr>{ heading }</tr></thead>
                <tbody>{ rows }</tbody>
            </table>
        </div>
    }
}

/// The target comes first, so that it is in sight however wide the table is.
fn first_rows(preview: &Preview, has_theory: bool, dispatch: &Dispatch) -> Html {
    let target = preview.columns.iter().filter(|column| column.name == preview.target);
    let others = preview.columns.iter().filter(|column| column.name != preview.target);
    let columns: Vec<&ColumnView> = target.chain(others).take(MAX_COLUMNS + 1).collect();
    let role = |place: usize| if place == 0 { "target" } else { columns[place].kind.name() };
    let class = |place: usize| {
        let is_category = columns[place].kind == Kind::Category;
        classes!((place == 0).then_some("is-target"), (!is_category).then_some(role(place)))
    };
    let mut hint = String::new();
    if preview.rows > preview.lines.len() {
        hint = format!("The first {} of {}. ", preview.lines.len(), count(preview.rows, "row"));
    }
    hint += if has_theory {
        "Click a row's number to see why it gets its class."
    } else {
        "Check the target and the types, then press Learn."
    };
    let heading = html! {
        <>
            { headings(&["Row"]) }
            for (place, column) in columns.iter().enumerate() {
                <th class={class(place)}>{ &column.name }<small>{ role(place) }</small></th>
            }
        </>
    };
    let rows = html! {
        for (row, &line) in preview.lines.iter().enumerate() {
            <tr>
                { row_number(line, has_theory, dispatch) }
                for (place, column) in columns.iter().enumerate() {
                    <td class={class(place)}>{ &column.cells[row] }</td>
                }
            </tr>
        }
    };
    html! { <>{ detail(&hint) }{ scrolling_table(heading, rows) }</> }
}

/// Begins a sentence about the rows of the rule at `path`.
fn subject(theory: Option<&Classifier>, path: &[usize]) -> String {
    match path {
        [place] if theory.is_some_and(|theory| *place == theory.rules.len()) => "The default decides".into(),
        [place] => format!("Rule {} decides", place + 1),
        _ => format!("This exception under rule {} holds for", path[0] + 1),
    }
}

fn rows_of_rule(subject: &str, listed: &RuleRows, dispatch: &Dispatch) -> Html {
    let class = |place: usize| (place == 0).then_some("is-target");
    let heading = html! {
        <>
            { headings(&["Row", "Verdict"]) }
            for (place, name) in listed.columns.iter().enumerate() {
                <th class={class(place)}>{ name }</th>
            }
        </>
    };
    let row = |(line, is_wrong, cells): &(u32, bool, Vec<String>)| {
        let (verdict, words) = if *is_wrong { ("wrong", "✗ wrong") } else { ("right", "✓ right") };
        html! {
            <tr>
                { row_number(*line, true, dispatch) }
                <td class={verdict}>{ words }</td>
                for (place, cell) in cells.iter().enumerate() {
                    <td class={class(place)}>{ cell }</td>
                }
            </tr>
        }
    };
    html! {
        <>
            { sentence(&format!("{subject} {}.", count(listed.total, "row"))) }
            <p class="detail">
                if listed.total > listed.rows.len() {
                    { format!("Here are {}. ", grouped(listed.rows.len())) }
                }
                if listed.rows.iter().any(|&(_, is_wrong, _)| is_wrong) {
                    { "Those that the theory gets wrong come first. " }
                }
                { link("Show the whole table", dispatch.on_click(TableAction::List(None))) }
            </p>
            { scrolling_table(heading, listed.rows.iter().map(row).collect()) }
        </>
    }
}
