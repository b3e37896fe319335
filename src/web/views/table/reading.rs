//! The menus that say how a file is read, for the table that is learned from and for one that is predicted.

use yew::{Html, html};

use crate::syntax::Message;
use crate::task::table::{Case, DateOrder, DecimalMark, Header, Spelling};
use crate::web::controls::asks;
use crate::web::dispatch::Dispatch;
use crate::web::state::Action;
use crate::web::state::table::Choice;
use crate::web::state::task::TaskAction;

/// A wider table is listed in part. Its other columns keep their guessed types.
pub const MAX_COLUMNS: usize = 300;
/// The menu of headers goes as far as this row, or the chosen one.
const LAST_HEADER: u32 = 10;

pub struct MenuItem {
    words: String,
    /// `None` for the item that stands there until the user has chosen.
    choice: Option<Choice>,
}

impl MenuItem {
    pub fn new(words: &str, choice: Choice) -> MenuItem {
        MenuItem { words: words.into(), choice: Some(choice) }
    }

    fn unchosen() -> MenuItem {
        MenuItem { words: "choose…".into(), choice: None }
    }
}

pub struct Menus<'a> {
    pub dispatch: &'a Dispatch,
    /// Says which file a choice is about.
    pub action: fn(Choice) -> Action,
}

impl Menus<'_> {
    pub fn select(&self, label: &str, items: Vec<MenuItem>, chosen: usize) -> Html {
        let option = |(place, item): (usize, &MenuItem)| {
            let key = format!("{place} {chosen}");
            let disabled = item.choice.is_none();
            html! {
                <option {key} value={place.to_string()} selected={place == chosen} {disabled}>
                    { &item.words }
                </option>
            }
        };
        let options: Html = items.iter().enumerate().map(option).collect();
        let action = self.action;
        let onchange = self.dispatch.on_change(move |value| {
            let choice = value.parse().ok().and_then(|place: usize| items.get(place)?.choice.clone());
            choice.map_or(TaskAction::Settle.into(), action)
        });
        html! { <select aria-label={label.to_owned()} {onchange}>{ options }</select> }
    }

    fn field(&self, label: &str, items: Vec<MenuItem>, chosen: usize) -> Html {
        html! { <div class="field"><span>{ label }</span>{ self.select(label, items, chosen) }</div> }
    }

    /// A menu of columns, classes or sheets. The empty name leaves the choice to the learner.
    pub fn names(
        &self,
        label: &str,
        names: &[String],
        chosen: Option<&String>,
        choice: fn(String) -> Choice,
    ) -> Html {
        let item = |name: &String| {
            MenuItem::new(if name.is_empty() { "whichever is simpler" } else { name }, choice(name.clone()))
        };
        let place = names.iter().position(|name| Some(name) == chosen);
        self.field(label, names.iter().map(item).collect(), place.unwrap_or(0))
    }

    /// The decimal mark, the order of dates and whether capitals count. Each appears once a message asks
    /// about it, and stays once the user has chosen.
    pub fn spelling(&self, messages: &[Message], chosen: Spelling) -> Html {
        let menu = |label: &str, [first, second]: [MenuItem; 2], chosen: Option<usize>| {
            self.field(label, vec![MenuItem::unchosen(), first, second], chosen.map_or(0, |place| place + 1))
        };
        let marks = [
            MenuItem::new("point", Choice::Decimal(DecimalMark::Point)),
            MenuItem::new("comma", Choice::Decimal(DecimalMark::Comma)),
        ];
        let orders = [
            MenuItem::new("day first", Choice::Dates(DateOrder::DayFirst)),
            MenuItem::new("month first", Choice::Dates(DateOrder::MonthFirst)),
        ];
        let cases = [
            MenuItem::new("ignore", Choice::Case(Case::Ignored)),
            MenuItem::new("keep", Choice::Case(Case::Kept)),
        ];
        html! {
            <>
                if asks(messages, "`--decimal") || chosen.decimal.is_some() {
                    { menu("Decimal mark", marks, chosen.decimal.map(|mark| mark as usize)) }
                }
                if asks(messages, "`--dates") || chosen.dates.is_some() {
                    { menu("Dates", orders, chosen.dates.map(|order| order as usize)) }
                }
                if asks(messages, "`--case") || chosen.case.is_some() {
                    { menu("Capitals", cases, Some(usize::from(chosen.case == Some(Case::Kept)))) }
                }
            </>
        }
    }

    /// `chosen` is `None` while the header is guessed and the guess is not known.
    pub fn header(&self, chosen: Option<Header>) -> Html {
        let mut items = if chosen.is_none() { vec![MenuItem::unchosen()] } else { Vec::new() };
        let row = if let Some(Header::Row(row)) = chosen { row } else { 0 };
        items.push(MenuItem::new("none", Choice::Header(Header::None)));
        for row in 1..=row.max(LAST_HEADER) {
            items.push(MenuItem::new(&format!("row {row}"), Choice::Header(Header::Row(row))));
        }
        self.field("Header", items, row as usize)
    }
}
