//! The left column: which column to learn, and how to read the others.

use yew::{Event, Html, html};

use super::messages;
use crate::service::{ColumnView, Preview};
use crate::syntax::Severity;
use crate::syntax::words::{count, grouped};
use crate::task::table::{DateOrder, DecimalMark, Kind};
use crate::web::reducer::Action;
use crate::web::sheet::{Sheet, SheetAction};
use crate::web::state::State;
use crate::web::views::Send;

/// A wider table is listed in part. Its other columns keep their guessed types.
pub const MAX_COLUMNS: usize = 300;

/// `options` hold a value and its words. The chosen one's place goes to `action`.
fn choice(
    label: &str,
    options: Vec<&str>,
    chosen: usize,
    send: &Send,
    action: impl Fn(usize) -> Option<SheetAction> + 'static,
) -> Html {
    let option = |(place, words): (usize, &str)| {
        html! { <option key={format!("{place} {chosen}")} value={place.to_string()} selected={place == chosen}>{ words }</option> }
    };
    let act = move |value: String| value.parse().ok().and_then(&action).map_or(Action::Settle, Action::Sheet);
    html! {
        <select aria-label={label.to_owned()} onchange={send.with_value::<Event>(act)}>
            { for options.into_iter().enumerate().map(option) }
        </select>
    }
}

fn field(
    label: &str,
    names: &[String],
    chosen: Option<&str>,
    send: &Send,
    action: fn(String) -> SheetAction,
) -> Html {
    let (place, owned) = (names.iter().position(|name| Some(&**name) == chosen).unwrap_or(0), names.to_vec());
    let words =
        names.iter().map(|name| if name.is_empty() { "whichever is simpler" } else { name }).collect();
    html! {
        <div class="field">
            <span>{ label }</span>
            { choice(label, words, place, send, move |place| owned.get(place).cloned().map(action)) }
        </div>
    }
}

pub fn view(state: &State, sheet: &Sheet, send: &Send) -> Html {
    let close = send.on(Action::Sheet(SheetAction::Close));
    html! {
        <section class="task setup" aria-label="Table">
            <div class="title">
                <h2>{ if sheet.input.name.is_empty() { "Table" } else { &sheet.input.name } }</h2>
                <button class="link" onclick={close}>{ "Close" }</button>
            </div>
            <p class="detail">
                { state.preview().map(|found| format!("{}, {}. ", count(found.rows, "row"), count(found.columns.len(), "column"))) }
                { "Your data never leaves this browser, and is not kept after you close the page." }
            </p>
            { state.preview().map(|preview| choices(preview, sheet, send)) }
            { sheet.sample.map(|sample| html! { <p class="detail credit">{ sample.credit }</p> }) }
        </section>
    }
}

fn choices(preview: &Preview, sheet: &Sheet, send: &Send) -> Html {
    let names: Vec<String> = preview.columns.iter().map(|column| column.name.clone()).collect();
    let (options, classes) = (&sheet.input.options, [vec![String::new()], preview.classes.clone()].concat());
    let asks = |flag: &str| {
        let mut errors = preview.messages.iter().filter(|message| message.severity == Severity::Error);
        errors.any(|error| error.help.as_ref().is_some_and(|help| help.contains(flag)))
    };
    let (marks, orders) =
        ([DecimalMark::Point, DecimalMark::Comma], [DateOrder::DayFirst, DateOrder::MonthFirst]);
    let row = |column: &ColumnView| {
        let (name, kinds) = (column.name.clone(), Kind::ALL.map(Kind::name).into());
        let action = move |place: usize| Some(SheetAction::Type(name.clone(), *Kind::ALL.get(place)?));
        html! {
            <li class="field">
                <span>
                    { &column.name }
                    { (column.missing > 0).then(|| html! { <small>{ format!("{} missing", grouped(column.missing)) }</small> }) }
                </span>
                { choice(&format!("Type of {}", column.name), kinds, column.kind as usize, send, action) }
            </li>
        }
    };
    html! {
        <>
            if preview.sheets.len() > 1 || options.sheet.is_some() {
                { field("Sheet", &preview.sheets, preview.sheet.as_deref(), send, SheetAction::Worksheet) }
            }
            { field("Target", &names, Some(&preview.target), send, SheetAction::Target) }
            { field("Rules for", &classes, options.positive.as_deref(), send, SheetAction::Positive) }
            { messages(preview.messages.iter(), send) }
            if asks("--decimal") || options.spelling.decimal.is_some() {
                <div class="field">
                    <span>{ "Decimal mark" }</span>
                    { choice("Decimal mark", vec!["choose…", "point", "comma"], options.spelling.decimal.map_or(0, |mark| mark as usize + 1), send,
                        move |place| marks.get(place.checked_sub(1)?).copied().map(SheetAction::Decimal)) }
                </div>
            }
            if asks("--dates") || options.spelling.dates.is_some() {
                <div class="field">
                    <span>{ "Dates" }</span>
                    { choice("Dates", vec!["choose…", "day first", "month first"], options.spelling.dates.map_or(0, |order| order as usize + 1), send,
                        move |place| orders.get(place.checked_sub(1)?).copied().map(SheetAction::Dates)) }
                </div>
            }
            <h2>{ "Columns " }<small>{ "types are guessed" }</small></h2>
            <ul>{ for preview.columns.iter().filter(|column| column.name != preview.target).take(MAX_COLUMNS).map(row) }</ul>
        </>
    }
}
