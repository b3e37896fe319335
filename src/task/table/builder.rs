//! Turns the records of any format into a table: finds the header, and checks each row against it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Column, Kind, MAX_BYTES, Table};
use crate::syntax::words::{cited, count, grouped};
use crate::syntax::{Message, Severity};

const MAX_ROWS: usize = 5_000_000;
pub const MAX_COLUMNS: usize = 5000;
const MAX_CELLS: usize = 100_000_000;
/// How many records are looked at to tell a title from the header.
const OPENING: usize = 50;
/// How far down a row is taken for the header because it holds the wanted names.
const MAX_TITLES: usize = 4;

pub struct Builder {
    table: Table,
    /// The first records with their lines, until the header is known.
    opening: Vec<(u32, Vec<String>)>,
    /// In a sheet, a row may simply end early. In a text file that is a fault.
    may_end_early: bool,
    /// Names that the header should hold.
    wanted: Vec<String>,
    /// The places of the columns with fractions that were stored as numbers.
    pub has_points: FxHashSet<usize>,
    letters: usize,
}

fn filled(record: &[String]) -> usize {
    record.iter().filter(|cell| !cell.is_empty()).count()
}

/// Whether a record could be a header: it has no number, and no name twice.
fn is_heading(record: &[String]) -> bool {
    let is_name = |(place, cell): (usize, &String)| {
        cell.is_empty() || (cell.parse::<f64>().is_err() && !record[..place].contains(cell))
    };
    record.iter().enumerate().all(is_name)
}

impl Builder {
    pub fn new(name: &str, may_end_early: bool, wanted: &[&str]) -> Self {
        let table = Table { name: name.into(), ..Table::default() };
        let wanted = wanted.iter().map(|&name| name.into()).collect();
        Builder { table, opening: Vec::new(), may_end_early, wanted, has_points: <_>::default(), letters: 0 }
    }

    pub fn fault(&self, line: u32, cell: usize, text: impl AsRef<str>) -> Message {
        Message::plain(format!("{}:{line}:{}: {}", self.table.name, cell + 1, text.as_ref()))
    }

    /// Takes the next record, and skips it if it is empty.
    pub fn record<'a>(
        &mut self,
        line: u32,
        cells: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), Message> {
        let cells = cells.map(trimmed);
        if cells.clone().all(str::is_empty) {
            return Ok(());
        }
        if !self.table.columns.is_empty() {
            return self.row(line, cells);
        }
        self.opening.push((line, cells.take(MAX_COLUMNS + 1).map(str::to_owned).collect()));
        if self.opening.len() == OPENING { self.settle_header() } else { Ok(()) }
    }

    /// A title is a record that fills at most half of the usual cells, or fewer than usual above a gap.
    fn settle_header(&mut self) -> Result<(), Message> {
        let opening = std::mem::take(&mut self.opening);
        let mut widths: Vec<usize> = opening.iter().map(|(_, record)| filled(record)).collect();
        widths.sort_unstable();
        let usual = widths[widths.len() / 2];
        let is_title = |pair: &[(u32, Vec<String>)]| {
            let (own, has_gap) = (filled(&pair[0].1), pair[1].0 > pair[0].0 + 1);
            2 * own <= usual || (own < usual && has_gap && !pair[0].1[0].is_empty())
        };
        let titles = opening.windows(2).take_while(|pair| is_title(pair)).count();
        let is_wanted =
            |(_, record): &(u32, Vec<String>)| self.wanted.iter().all(|name| record.contains(name));
        let named = opening.iter().take(MAX_TITLES + 1).position(is_wanted);
        let is_alike =
            |name: &String| opening[titles].1.iter().any(|cell| cell.to_lowercase() == name.to_lowercase());
        let titles = named
            .filter(|&named| is_heading(&opening[named].1) && !self.wanted.iter().all(is_alike))
            .unwrap_or(titles);
        let (line, names) = &opening[titles];
        if titles > 0 {
            let text =
                format!("{}: the header is row {line}; what stands above it was skipped", self.table.name);
            self.table.notes.push(Message::new(Severity::Note, text));
        }
        self.header(*line, names.iter().map(|name| (name.clone(), None)).collect())?;
        let mut rows = opening[titles + 1..].iter();
        rows.try_for_each(|(line, record)| self.row(*line, record.iter().map(String::as_str)))
    }

    pub fn header(&mut self, line: u32, names: Vec<(String, Option<Kind>)>) -> Result<(), Message> {
        if names.len() > MAX_COLUMNS {
            let text = format!("the table is past the limit of {} columns", grouped(MAX_COLUMNS));
            return Err(self.fault(line, MAX_COLUMNS, text));
        }
        let mut seen = FxHashMap::default();
        for (place, (name, declared)) in names.into_iter().enumerate() {
            let name =
                name.split(char::is_control).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
            if let Some(first) = seen.insert(name.clone(), place).filter(|_| !name.is_empty()) {
                let text = format!("columns {} and {} are both named {}", first + 1, place + 1, cited(&name));
                return Err(self
                    .fault(line, place, text)
                    .help("the first row must give each column a name of its own"));
            }
            self.table.columns.push(Column { name, declared, ..Column::default() });
        }
        Ok(())
    }

    pub fn row<'a>(
        &mut self,
        line: u32,
        cells: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), Message> {
        let (mut rest, mut taken, width) = (cells.clone(), 0, self.table.columns.len());
        for (column, cell) in self.table.columns.iter_mut().zip(&mut rest) {
            column.cells.push(column.texts.insert(cell));
            (taken, self.letters) = (taken + 1, self.letters + cell.len());
        }
        let lacks_named = self.table.columns[taken..].iter().any(|column| !column.name.is_empty());
        if (lacks_named && !self.may_end_early) || rest.any(|cell| !cell.is_empty()) {
            let (own, named) = (count(cells.count(), "cell"), count(width, "column"));
            let help = "give every row a cell for each column, and quote a cell that holds the separator";
            return Err(self
                .fault(line, taken, format!("row {line} has {own}, but the header names {named}"))
                .help(help));
        }
        self.table.columns[taken..].iter_mut().for_each(|column| column.cells.push(column.texts.insert("")));
        self.table.lines.push(line);
        let limits = [
            (self.table.rows(), MAX_ROWS, "rows"),
            (self.table.rows() * width, MAX_CELLS, "cells"),
            (self.letters, 2 * MAX_BYTES, "bytes of text"),
        ];
        match limits.into_iter().find(|(size, limit, _)| size > limit) {
            Some((_, limit, unit)) => {
                Err(self.fault(line, 0, format!("the table is past the limit of {} {unit}", grouped(limit))))
            }
            None => Ok(()),
        }
    }

    /// A column with no name is dropped if it is empty, and else named after its place.
    pub fn finish(mut self) -> Result<Table, Message> {
        if !self.opening.is_empty() {
            self.settle_header()?;
        }
        let mut table = self.table;
        if table.columns.is_empty() {
            return Err(Message::plain(format!("{} is empty", table.name)));
        }
        table
            .columns
            .iter_mut()
            .enumerate()
            .for_each(|(place, column)| column.has_points = self.has_points.contains(&place));
        table
            .columns
            .retain(|column| !column.name.is_empty() || column.texts.iter().any(|text| !text.is_empty()));
        for place in 0..table.columns.len() {
            table.columns[place].texts.seal();
            if table.columns[place].name.is_empty() {
                let mut names = (place + 1..).map(|number| format!("column {number}"));
                table.columns[place].name = names.find(|name| table.find(name).is_none()).unwrap_or_default();
            }
        }
        Ok(table)
    }
}

/// Most cells start and end with a plain letter or digit, and need no search for spaces.
fn trimmed(cell: &str) -> &str {
    let is_solid = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    match is_solid(cell.as_bytes().first()) && is_solid(cell.as_bytes().last()) {
        true => cell,
        false => {
            cell.trim_matches(|each: char| each.is_whitespace() || matches!(each, '\u{200b}' | '\u{feff}'))
        }
    }
}
