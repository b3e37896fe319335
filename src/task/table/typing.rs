//! What each column holds, guessed from its texts unless the user or the file has said.

use serde::{Deserialize, Serialize};

use super::guess::{
    Either, code, identifies_rows, is_placeholder, lists_na_as_code, may_be_serials, spoiler,
};
use super::spelling::{Circumstances, Witness};
use super::{Case, Options, Precedent, Spelling, Table, losses, stopped, twins, units};
use crate::engine::Budget;
use crate::syntax::words::{agree, cited, count};
use crate::syntax::{Message, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Number,
    Date,
    Time,
    Category,
    Ignored,
}

impl Kind {
    pub const ALL: [Kind; 5] = [Kind::Number, Kind::Date, Kind::Time, Kind::Category, Kind::Ignored];

    pub fn name(self) -> &'static str {
        ["number", "date", "time", "category", "ignored"][self as usize]
    }

    /// Whether its cells have values that a threshold can part.
    pub fn is_ordered(self) -> bool {
        matches!(self, Kind::Number | Kind::Date | Kind::Time)
    }
}

pub struct Reading {
    pub kind: Kind,
    /// For an ordered kind, the value of each of the column's texts, or NaN for a missing one.
    pub values: Vec<f64>,
    /// Where it matters, how this column was taken to be spelt.
    pub spelling: Spelling,
    /// What its values count, such as `%`, `$` or `m:ss`. Bare numbers have the empty unit.
    pub(super) unit: Option<&'static str>,
    /// A kind that would tell apart some cells that this one does not.
    pub finer: Option<Kind>,
}

impl Reading {
    fn of_texts(kind: Kind) -> Reading {
        Reading { kind, values: Vec::new(), spelling: Spelling::default(), unit: None, finer: None }
    }

    /// Whether `text`, at this place among its column's, counts as missing although it does not say so.
    pub fn is_unread(&self, place: u32, text: &str) -> bool {
        self.values.get(place as usize).is_some_and(|value| value.is_nan()) && !is_placeholder(text)
    }
}

pub struct Typed {
    pub readings: Vec<Reading>,
    /// What the table's cells showed, or the user said.
    pub spelling: Spelling,
    /// An error here is a cell that can be read in two ways.
    pub messages: Vec<Message>,
}

/// The flag that gives a column this kind, as code.
pub fn retype(table: &Table, place: usize, kind: Kind) -> String {
    cited(&format!("--type {}={}", table.columns[place].name, kind.name()))
}

impl Typed {
    /// Types a table to learn from, and gives each of its categories one spelling.
    pub fn new(table: &mut Table, options: &Options, budget: &Budget) -> Result<Typed, Message> {
        let mut typed = Typed::after(None, table, options, budget)?;
        let case = *typed.spelling.case.get_or_insert(Case::Ignored);
        for (column, reading) in table.columns.iter_mut().zip(&typed.readings) {
            if reading.kind != Kind::Category {
                continue;
            }
            if column.declared.is_none() && lists_na_as_code(column) {
                column.na_is_value = true;
                let text =
                    format!("`NA` in {} is taken for a code like the others there", cited(&column.name));
                typed.messages.push(Message::new(Severity::Note, text).help("write `?` for a missing value"));
            }
            let case = if column.declared.is_some() { Case::Kept } else { case };
            typed.messages.extend(twins::merge(column, case, budget)?);
        }
        Ok(typed)
    }

    /// `precedent` settles what neither the options nor the cells do.
    pub fn after(
        precedent: Option<Precedent>,
        table: &Table,
        options: &Options,
        budget: &Budget,
    ) -> Result<Typed, Message> {
        let mut said: Vec<Option<Kind>> = vec![None; table.columns.len()];
        for (name, kind) in &options.kinds {
            said[table.column(name)?] = Some(*kind);
        }
        if let Some(target) = options.target.as_ref().and_then(|name| table.find(name)) {
            said[target] = Some(Kind::Category);
        }
        let mut eithers = Vec::new();
        for (column, said) in table.columns.iter().zip(&said) {
            eithers.push(match said.or(column.declared) {
                Some(kind) if kind.is_ordered() => Either::told(column, kind, budget).map(Some),
                Some(_) => Ok(None),
                None => Either::guess(column, budget),
            }?);
        }
        let mut typed = Typed { readings: Vec::new(), spelling: options.spelling, messages: Vec::new() };
        let mut witnesses = [None; Kind::ALL.len()];
        for kind in [Kind::Number, Kind::Date] {
            witnesses[kind as usize] = witness(kind, precedent, table, &eithers, budget)?;
            typed.spelling = typed.spelling.or_way(kind, witnesses[kind as usize].map(|witness| witness.way));
        }
        for (place, (column, either)) in table.columns.iter().zip(eithers).enumerate() {
            budget.spend(column.cells.len() / 4).map_err(stopped)?;
            let is_guessed = said[place].or(column.declared).is_none();
            if is_guessed {
                typed.messages.extend(surprise(table, place, either.as_ref()));
            }
            let reading = match either {
                _ if said[place].is_none()
                    && table.columns.len() > 2
                    && identifies_rows(column, either.as_ref()) =>
                {
                    let text =
                        format!("{} seems to identify the rows, so it is left out", cited(&column.name));
                    let flag = retype(table, place, either.map_or(Kind::Category, |either| either.kind));
                    typed
                        .messages
                        .push(Message::new(Severity::Note, text).help(format!("to use it, choose {flag}")));
                    Reading::of_texts(Kind::Ignored)
                }
                Some(mut either) => {
                    let kind = either.kind;
                    let is_told = said[place].is_some();
                    let (said, witness) = (options.spelling.way(kind), witnesses[kind as usize]);
                    let way = Circumstances { table, column: place, said, witness, precedent }
                        .choose(&either, &mut typed.messages);
                    typed.spelling = typed.spelling.or_way(kind, way);
                    let values = std::mem::take(&mut either.values[way.unwrap_or(0)]);
                    let spelling = Spelling::default().or_way(kind, way);
                    let mut reading = Reading { values, spelling, ..Reading::of_texts(kind) };
                    let remarks = refine(table, place, &mut reading, is_told, options.spelling, precedent);
                    typed.messages.extend(unread(table, place, &reading).into_iter().chain(remarks));
                    reading
                }
                None => Reading::of_texts(said[place].unwrap_or(Kind::Category)),
            };
            typed.readings.push(reading);
        }
        Ok(typed)
    }
}

/// The first column that shows how the table spells `kind`. After a precedent, only one that breaks with it counts,
/// and where a doubt is left, the columns that the model does not test are heard too.
fn witness(
    kind: Kind,
    precedent: Option<Precedent>,
    table: &Table,
    eithers: &[Option<Either>],
    budget: &Budget,
) -> Result<Option<Witness>, Message> {
    let is_open =
        |either: &Either| either.kind == kind && either.evidence.is_none() && either.doubt.is_some();
    let hears_all = precedent.is_some() && eithers.iter().flatten().any(is_open);
    for (place, (column, either)) in table.columns.iter().zip(eithers).enumerate() {
        let guessed = if hears_all && either.is_none() { Either::guess(column, budget)? } else { None };
        if let Some(either) = either.as_ref().or(guessed.as_ref()).filter(|either| either.kind == kind)
            && let Some(way) = either.evidence
            && precedent.is_none_or(|each| either.proof.is_some() && each.way(column, kind) != Some(way))
        {
            return Ok(Some(Witness { way, column: place, proof: either.proof }));
        }
    }
    Ok(None)
}

/// A warning of the cells that cannot be read as their column's kind.
fn unread(table: &Table, place: usize, reading: &Reading) -> Option<Message> {
    let column = &table.columns[place];
    let is_unread: Vec<bool> =
        (0..).zip(column.texts.iter()).map(|(own, text)| reading.is_unread(own, text)).collect();
    let first = is_unread.iter().position(|&is_unread| is_unread)? as u32;
    let cells = column.cells.iter().filter(|&&cell| is_unread[cell as usize]).count();
    let others = if cells == 1 { String::new() } else { format!(" and {}", count(cells - 1, "other cell")) };
    let (at, text) = (table.place(column.first_row(first), place), cited(column.texts.get(first)));
    let verdict = agree(cells, "is not a {}, so it counts", "are not {}s, so they count")
        .replace("{}", reading.kind.name());
    let text = format!("{at}{text}{others} in {} {verdict} as missing", cited(&column.name));
    Some(Message::new(Severity::Warning, text))
}

/// Settles what a column's values count, and names what was lost or assumed. Another type is proposed only for a
/// column whose type nobody `is_told`.
fn refine(
    table: &Table,
    place: usize,
    reading: &mut Reading,
    is_told: bool,
    said: Spelling,
    precedent: Option<Precedent>,
) -> Vec<Message> {
    let memory = precedent.and_then(|each| each.memory?.column(&table.columns[place].name));
    let (earlier, mut messages) = (memory.and_then(|memory| memory.unit.as_deref()), Vec::new());
    match reading.kind {
        Kind::Number => {
            messages.extend(units::of_numbers(table, place, earlier, reading));
            if !is_told && table.columns[place].declared.is_none() {
                messages.extend(losses::twin_numbers(table, place, reading));
            }
        }
        Kind::Date => {
            let order = losses::pointed_dates(table, place, (said.dates, earlier), reading);
            if precedent.is_none() {
                messages.extend(order);
            }
            messages.extend(
                losses::serials(table, place).into_iter().chain(losses::century(table, place, reading)),
            );
            if !is_told {
                messages.extend(losses::times_of_day(table, place, reading));
            }
        }
        _ => messages.extend(units::of_times(table, place, earlier, reading)),
    }
    messages
}

/// Says why a column's guessed kind may not be the one that was meant.
fn surprise(table: &Table, place: usize, either: Option<&Either>) -> Option<Message> {
    let (column, name) = (&table.columns[place], cited(&table.columns[place].name));
    if let Some(either) = either {
        let text = format!("{name} is read as numbers, but they may be a spreadsheet's numbers for dates");
        let help = || format!("if they are, choose {}", retype(table, place, Kind::Date));
        return may_be_serials(either).then(|| Message::new(Severity::Note, text).help(help()));
    }
    if table.rows() > 0 && column.texts.iter().all(str::is_empty) {
        return Some(Message::new(
            Severity::Warning,
            format!("{name} is empty in every row{}", table.formula_hint()),
        ));
    }
    let (text, severity, cause, remedy) = match spoiler(column) {
        Some(text) => (text, Severity::Warning, "cells", "to count those as missing"),
        None => (code(column)?, Severity::Note, "the leading zeros of codes", "to read them as numbers"),
    };
    let (at, cell) = (table.place(column.first_row(text), place), cited(column.texts.get(text)));
    let message = Message::new(
        severity,
        format!("{at}{name} is read as categories, because of {cause} such as {cell}"),
    );
    Some(message.help(format!("{remedy}, choose {}", retype(table, place, Kind::Number))))
}
