//! What each column holds, guessed from its texts unless the user or the file has said.

use serde::{Deserialize, Serialize};

use super::guess::{Either, identifies_rows, is_placeholder, spoiler};
use super::{Column, DateOrder, DecimalMark, Options, Table};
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

/// Programs write truth values in different cases. Any other category is its exact text.
pub fn canonical(text: &str) -> &str {
    ["true", "false"].into_iter().find(|word| word.eq_ignore_ascii_case(text)).unwrap_or(text)
}

pub fn is_missing(text: &str) -> bool {
    matches!(text, "" | "?" | "NA")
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
                .or(shown(Kind::Number).map(|way| [DecimalMark::Point, DecimalMark::Comma][way])),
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
            if either.is_none() && said[place].or(column.declared).is_none() {
                typed.messages.extend(surprise(table, place));
            }
            let reading = match either {
                _ if is_identifier => Reading { kind: Kind::Ignored, values: Vec::new() },
                Some(either) => typed.settle(table, place, either, usual.decimal),
                None => Reading { kind: said[place].unwrap_or(Kind::Category), values: Vec::new() },
            };
            typed.readings.push(reading);
        }
        Ok(typed)
    }

    /// Picks one spelling for a column, and reports the cells that leave a doubt or cannot be read.
    fn settle(
        &mut self,
        table: &Table,
        place: usize,
        mut either: Either,
        usual: Option<DecimalMark>,
    ) -> Reading {
        let (column, kind) = (&table.columns[place], either.kind);
        let known = match kind {
            Kind::Date => self.spelling.dates.map(|order| order as usize),
            _ => self.spelling.decimal.map(|mark| mark as usize),
        };
        let way = either.evidence().or(known).unwrap_or_else(|| {
            let Some(doubt) = either.doubt() else { return 0 };
            let text = column.texts.get(doubt);
            // Cells that semicolons part have decimal commas, and others have points.
            let by_separator =
                (text.contains(',') == table.has_semicolons).then_some(usize::from(table.has_semicolons));
            let (question, help) = match kind {
                Kind::Date => ("the day or the month first", "`--dates day-first` or `--dates month-first`"),
                _ => match (by_separator, usual.map(|mark| mark as usize)) {
                    (Some(way), None) | (None, Some(way)) => return way,
                    (Some(way), Some(usual)) if way == usual => return way,
                    _ => ("a decimal mark or a mark of thousands", "`--decimal point` or `--decimal comma`"),
                },
            };
            let (at, text, name) =
                (table.place(column.first_row(doubt), place), cited(text), cited(&column.name));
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
            let (at, text, name) = (
                table.place(column.first_row(first), place),
                cited(column.texts.get(first)),
                cited(&column.name),
            );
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

/// A warning if a column that was taken for categories is empty, or looks like numbers.
fn surprise(table: &Table, place: usize) -> Option<Message> {
    let (column, name) = (&table.columns[place], cited(&table.columns[place].name));
    if table.rows() > 0 && column.texts.iter().all(str::is_empty) {
        return Some(Message::new(
            Severity::Warning,
            format!("{name} is empty in every row{}", table.formula_hint()),
        ));
    }
    let text = spoiler(column)?;
    let (at, cell) = (table.place(column.first_row(text), place), cited(column.texts.get(text)));
    let warning = Message::new(
        Severity::Warning,
        format!("{at}{name} is read as categories, because of cells such as {cell}"),
    );
    Some(
        warning.help(format!(
            "to count those as missing, add {}",
            cited(&format!("--type {}=number", column.name))
        )),
    )
}
