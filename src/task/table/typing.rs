//! What each column holds, guessed from its texts unless the user or the file has said.

use serde::{Deserialize, Serialize};

use super::dates::{DateOrder, date};
use super::numbers::{DecimalMark, number};
use super::{Column, Options, Table};
use crate::syntax::words::{agree, cited, count};
use crate::syntax::{Message, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Number,
    Date,
    Category,
    Ignored,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::Number, Kind::Date, Kind::Category, Kind::Ignored];

    pub fn name(self) -> &'static str {
        ["number", "date", "category", "ignored"][self as usize]
    }
}

/// How to read what could be read in two ways, such as `1,234` and `01/02/2024`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Spelling {
    pub decimal: Option<DecimalMark>,
    pub dates: Option<DateOrder>,
}

pub struct Reading {
    pub kind: Kind,
    /// For numbers and dates, the value of each of the column's texts, or NaN for a missing one.
    pub values: Vec<f64>,
}

pub struct Typed {
    pub readings: Vec<Reading>,
    /// What the table's cells showed, or the user said.
    pub spelling: Spelling,
    /// An error here is a cell that can be read in two ways.
    pub messages: Vec<Message>,
}

pub fn is_missing(text: &str) -> bool {
    matches!(text, "" | "?" | "NA")
}

/// Among numbers and dates, these mean the same as an empty cell.
fn is_placeholder(text: &str) -> bool {
    let words =
        ["n/a", "na", "nan", "null", "-", "–", "—", ".", "#n/a", "#div/0!", "#value!", "#num!", "#ref!"];
    is_missing(text) || words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A column's values under each of two spellings.
struct Either {
    kind: Kind,
    values: [Vec<f64>; 2],
}

impl Either {
    /// `None` once more than `patience` texts fit neither spelling.
    fn new(column: &Column, kind: Kind, mut patience: usize) -> Option<Either> {
        let mut values = [Vec::new(), Vec::new()];
        for text in column.texts.iter() {
            let both = match kind {
                Kind::Date => [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| date(text, order)),
                _ => [DecimalMark::Point, DecimalMark::Comma].map(|mark| number(text, mark)),
            };
            patience = patience.checked_sub(usize::from(both == [None, None] && !is_placeholder(text)))?;
            values.iter_mut().zip(both).for_each(|(values, value)| values.push(value.unwrap_or(f64::NAN)));
        }
        Some(Either { kind, values })
    }

    /// The spelling under which more texts can be read.
    fn evidence(&self) -> Option<usize> {
        let [first, second] =
            self.values.each_ref().map(|values| values.iter().filter(|value| !value.is_nan()).count());
        (first != second).then_some(usize::from(second > first))
    }

    /// A text that the two spellings read differently.
    fn doubt(&self) -> Option<u32> {
        self.values[0]
            .iter()
            .zip(&self.values[1])
            .position(|(a, b)| a.to_bits() != b.to_bits())
            .map(|place| place as u32)
    }

    /// A column holds numbers or dates if all but a few stray cells are such.
    fn guess(column: &Column) -> Option<Either> {
        let counts = column.counts();
        let fits = |either: &Either| {
            let values = &either.values[either.evidence().unwrap_or(0)];
            let texts =
                column.texts.iter().zip(values).zip(&counts).filter(|((text, _), _)| !is_placeholder(text));
            let (mut read, mut stray) = ([0, 0], [0, 0]);
            for ((_, value), rows) in texts {
                let tally = if value.is_nan() { &mut stray } else { &mut read };
                *tally = [tally[0] + 1, tally[1] + rows];
            }
            read[0] > 4 * stray[0] && read[1] >= 19 * stray[1]
        };
        let either = |kind| Either::new(column, kind, column.texts.len() / 5);
        [Kind::Number, Kind::Date].into_iter().filter_map(either).find(fits)
    }
}

/// Whether a column only names its rows: with a text for each, or with a running number.
fn identifies_rows(column: &Column, either: Option<&Either>) -> bool {
    let (rows, distinct) = (column.cells.len(), column.texts.len());
    let Some(Either { kind, values: [values, _] }) = either else {
        return (rows >= 6 && distinct == rows) || (rows >= 50 && 10 * distinct >= 9 * rows);
    };
    if *kind != Kind::Number
        || distinct < rows
        || rows < 6
        || !values.iter().all(|value| value.fract() == 0.0)
    {
        return false;
    }
    let (least, most) =
        values.iter().fold((f64::MAX, f64::MIN), |(least, most), &value| (least.min(value), most.max(value)));
    let (span, rises) = (most - least + 1.0, values.is_sorted());
    match rows {
        ..30 => rises && least <= 1.0 && span == rows as f64,
        _ => rises || span <= 1.5 * rows as f64,
    }
}

impl Typed {
    /// `usual` settles what neither the options nor the cells do.
    pub fn new(table: &Table, options: &Options, usual: Spelling) -> Result<Typed, Message> {
        let mut said: Vec<Option<Kind>> = vec![None; table.columns.len()];
        for (name, kind) in &options.kinds {
            said[table.column(name)?] = Some(*kind);
        }
        let target = options.target.as_ref().and_then(|name| table.find(name));
        target.into_iter().for_each(|target| said[target] = Some(Kind::Category));
        let either = |(column, said): (&Column, &Option<Kind>)| match said.or(column.declared) {
            Some(kind @ (Kind::Number | Kind::Date)) => Either::new(column, kind, usize::MAX),
            Some(_) => None,
            None => Either::guess(column),
        };
        let eithers: Vec<Option<Either>> = table.columns.iter().zip(&said).map(either).collect();
        let shown =
            |kind: Kind| eithers.iter().flatten().filter(|each| each.kind == kind).find_map(Either::evidence);
        let spelling = Spelling {
            decimal: (options.spelling.decimal)
                .or(shown(Kind::Number).map(|way| [DecimalMark::Point, DecimalMark::Comma][way]))
                .or(usual.decimal),
            dates: (options.spelling.dates)
                .or(shown(Kind::Date).map(|way| [DateOrder::DayFirst, DateOrder::MonthFirst][way]))
                .or(usual.dates),
        };
        let mut typed = Typed { readings: Vec::new(), spelling, messages: Vec::new() };
        let has_others = table.columns.len() > 2;
        for (place, (column, either)) in table.columns.iter().zip(eithers).enumerate() {
            let is_identifier =
                said[place].is_none() && has_others && identifies_rows(column, either.as_ref());
            if is_identifier {
                let note = Message::new(
                    Severity::Note,
                    format!("{} seems to identify the rows, so it is left out", cited(&column.name)),
                );
                let kind = either.as_ref().map_or(Kind::Category, |either| either.kind).name();
                typed.messages.push(
                    note.help(format!("to use it, add {}", cited(&format!("--type {}={kind}", column.name)))),
                );
            }
            let reading = match either {
                _ if is_identifier => Reading { kind: Kind::Ignored, values: Vec::new() },
                Some(either) => typed.settle(table, place, either),
                None => Reading { kind: said[place].unwrap_or(Kind::Category), values: Vec::new() },
            };
            typed.readings.push(reading);
        }
        Ok(typed)
    }

    /// Picks one spelling for a column, and reports the cells that leave a doubt or cannot be read.
    fn settle(&mut self, table: &Table, place: usize, mut either: Either) -> Reading {
        let (column, kind) = (&table.columns[place], either.kind);
        let first_row = |text: u32| column.cells.iter().position(|&cell| cell == text).unwrap_or(0);
        let known = match kind {
            Kind::Date => self.spelling.dates.map(|order| order as usize),
            _ => self.spelling.decimal.map(|mark| mark as usize),
        };
        let way = either.evidence().or(known).unwrap_or_else(|| {
            let Some(doubt) = either.doubt() else { return 0 };
            let text = column.texts.get(doubt);
            let (question, help) = match kind {
                Kind::Date => ("the day or the month first", "`--dates day-first` or `--dates month-first`"),
                _ if text.contains(',') == table.has_semicolons => return usize::from(table.has_semicolons),
                _ => ("a decimal mark or a mark of thousands", "`--decimal point` or `--decimal comma`"),
            };
            let (at, text, name) = (table.place(first_row(doubt), place), cited(text), cited(&column.name));
            let error = Message::plain(format!(
                "{at}{text} in {name} could have {question}, and no other cell says which"
            ));
            self.messages.push(error.help(format!("add {help}")));
            0
        });
        let values = std::mem::take(&mut either.values[way]);
        let is_stray: Vec<bool> = column
            .texts
            .iter()
            .zip(&values)
            .map(|(text, value)| value.is_nan() && !is_placeholder(text))
            .collect();
        if let Some(first) = is_stray.iter().position(|&is_stray| is_stray).map(|text| text as u32) {
            let strays = column.cells.iter().filter(|&&cell| is_stray[cell as usize]).count();
            let others =
                if strays == 1 { String::new() } else { format!(" and {}", count(strays - 1, "other cell")) };
            let (at, text, name) =
                (table.place(first_row(first), place), cited(column.texts.get(first)), cited(&column.name));
            let verdict = agree(strays, "is not a {}, so it counts", "are not {}s, so they count")
                .replace("{}", kind.name());
            self.messages.push(Message::new(
                Severity::Warning,
                format!("{at}{text}{others} in {name} {verdict} as missing"),
            ));
        }
        Reading { kind, values }
    }
}
