//! What people write around a table, and is no part of it: notes beside it, totals and remarks below it.

use super::guess::{is_placeholder, kind_of};
use super::totals::SUMS;
use super::{Column, DecimalMark, Header, Kind, Table, number, plain_name};
use crate::syntax::words::{agree, cited, count, list};
use crate::syntax::{Message, Severity};

/// The most rows of a footer.
pub const MAX_FOOTER: usize = 20;
const MAX_NAMED: usize = 3;
/// How a row of totals starts, if not with a word for a sum.
const SUMMARIES: [&str; 6] = ["grand", "average", "mean", "median", "count", "overall"];

fn is_summary(word: &str) -> bool {
    let word = word.to_lowercase();
    SUMS.contains(&&*word) || SUMMARIES.contains(&&*word)
}

/// The cells that stand beside a table.
#[derive(Default)]
pub struct SideNotes {
    /// The first few, each with its line and column.
    first: Vec<(u32, usize, String)>,
    cells: usize,
}

impl SideNotes {
    pub fn add(&mut self, line: u32, column: usize, text: &str) {
        self.cells += 1;
        if self.first.len() < MAX_NAMED {
            self.first.push((line, column, text.into()));
        }
    }

    pub fn warning(&self, file: &str, is_sheet: bool) -> Option<Message> {
        let cell = |(line, column, text): &(u32, usize, String)| match is_sheet {
            true => format!("{} in {}{line}", cited(text), letters(*column)),
            false => format!("{} in row {line}, column {}", cited(text), column + 1),
        };
        let more = Some(self.cells - self.first.len()).filter(|&more| more > 0);
        let cells = list(self.first.iter().map(cell).chain(more.map(|more| count(more, "more cell"))), "and");
        let verdict = agree(self.cells, "stands beside the table, and is", "stand beside the table, and are");
        let warning = Message::new(Severity::Warning, format!("{file}: {cells} {verdict} left out"));
        (self.cells > 0).then(|| warning.help("a column needs a name in the header, next to the other names"))
    }
}

/// A column as a spreadsheet names it.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}

impl Column {
    fn filled(&self) -> usize {
        let empty = self.texts.find("");
        self.cells.iter().filter(|&&cell| Some(cell) != empty).count()
    }

    /// Whether most of the first `rows`, or of a sample of them, hold numbers, dates or times.
    pub(super) fn holds_values(&self, rows: usize) -> bool {
        let texts = (0..rows.min(50)).map(|row| self.text(row)).filter(|text| !is_placeholder(text));
        let (words, values): (Vec<_>, Vec<_>) = texts.partition(|text| kind_of(text) == Kind::Category);
        values.len() > words.len()
    }

    /// Whether the cell in `row` is empty, and most of a sample of those above it are not.
    fn has_gap(&self, row: usize) -> bool {
        let above = 0..row.min(50);
        self.text(row).is_empty()
            && 2 * above.clone().filter(|&each| self.text(each).is_empty()).count() < above.len()
    }

    /// Whether the cell in `row` is the sum of those above it, but for rounding.
    fn sums_up(&self, row: usize) -> bool {
        [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
            let Some(own) = number(self.text(row), mark).filter(|&own| own != 0.0) else { return false };
            let above =
                (0..row).filter_map(|above| number(self.text(above), mark)).filter(|&each| each != 0.0);
            let (terms, sum) = above.fold((0, 0.0), |(terms, sum), each| (terms + 1, sum + each));
            terms >= 4 && (sum - own).abs() <= 1e-4 * own.abs()
        })
    }
}

impl Table {
    /// Drops the columns that hold only notes: a few cells under no name, or a block past an empty column.
    /// A column with no name is dropped too if it is empty, and else named after its place.
    pub(super) fn drop_side_columns(&mut self, wanted: &[&str], notes: &mut SideNotes) {
        let (rows, has_header) = (self.rows(), self.header != Some(Header::None));
        let is_blank = |column: &Column| column.texts.iter().all(str::is_empty);
        let is_gap = |column: &Column| (column.name.is_empty() || !has_header) && is_blank(column);
        let last_full =
            self.columns.iter().rposition(|column| 2 * column.filled() >= rows && !is_gap(column));
        let gap = last_full.and_then(|last| self.columns[last..].iter().find(|column| is_gap(column)));
        let end = gap.map_or(usize::MAX, |gap| gap.place);
        self.columns.retain(|column| !is_gap(column) || (!has_header && column.place < end));
        let mut is_aside = Vec::new();
        for place in 0..self.columns.len() {
            let is_unnamed = self.columns[place].name.is_empty();
            if is_unnamed {
                let mut names = (place + 1..).map(|number| format!("column {number}"));
                self.columns[place].name = names.find(|name| self.find(name).is_none()).unwrap_or_default();
            }
            let column = &self.columns[place];
            let is_note =
                column.place > end || (is_unnamed && rows > 2 && column.filled() <= (rows / 10).max(1));
            is_aside.push(is_note && !wanted.iter().any(|name| plain_name(name) == plain_name(&column.name)));
            if !is_aside[place] {
                continue;
            }
            if let Some(Header::Row(line)) = self.header
                && !is_unnamed
            {
                notes.add(line, column.place, &column.name);
            }
            for row in (0..rows).filter(|&row| !column.text(row).is_empty()) {
                notes.add(self.lines[row], column.place, column.text(row));
            }
        }
        let mut is_aside = is_aside.into_iter();
        self.columns.retain(|_| is_aside.next() != Some(true));
    }

    fn filled_in(&self, row: usize) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |column| !column.text(row).is_empty())
    }

    pub(super) fn empty_rows(&self) -> Vec<usize> {
        (0..self.rows()).filter(|&row| self.filled_in(row).next().is_none()).collect()
    }

    /// The rows that repeat the header, as where files were joined.
    pub(super) fn repeated_headers(&mut self) -> Vec<usize> {
        let smallest = self.columns.iter().min_by_key(|column| column.texts.len());
        let may_repeat = smallest.is_some_and(|column| column.texts.find(&column.name).is_some());
        if !may_repeat || self.columns.len() < 2 || self.header == Some(Header::None) {
            return Vec::new();
        }
        let repeats = |&row: &usize| self.columns.iter().all(|column| column.text(row) == column.name);
        let rows: Vec<usize> = (0..self.rows()).filter(repeats).collect();
        if let Some(&first) = rows.first() {
            let others = if rows.len() > 1 {
                format!(", as do {}", count(rows.len() - 1, "more row"))
            } else {
                String::new()
            };
            let (line, verb) = (self.lines[first], agree(rows.len(), "it is", "they are"));
            let text = format!("{}: row {line} repeats the header{others}, so {verb} left out", self.name);
            self.notes.push(Message::new(Severity::Note, text));
        }
        rows
    }

    /// The first row of the totals and remarks that end the table. `is_ragged` says of a line that it has too few
    /// or too many cells. With `keeps_rows`, the footer holds nothing that could be a row.
    pub(super) fn footer(&mut self, keeps_rows: bool, is_ragged: impl Fn(u32) -> bool) -> Option<usize> {
        let mut start = None;
        for row in (1..self.rows()).rev().take(MAX_FOOTER) {
            let Some(column) = self.filled_in(row).next() else { continue };
            let (text, filled) = (column.text(row), self.filled_in(row).count());
            let is_new = |column: &Column| column.first_row(column.cells[row]) == row;
            let is_label = is_new(column) && kind_of(text) == Kind::Category && !is_placeholder(text);
            let is_misplaced = is_label && column.holds_values(row);
            let has_new_gap = self.columns.iter().any(|each| each.text(row).is_empty() && is_new(each));
            let mut words = text.split(|each: char| !each.is_alphabetic());
            let word = words.clone().next().unwrap_or_default();
            let says_total = is_label && is_summary(word);
            let is_ragged = is_ragged(self.lines[row]);
            let is_partial = filled < self.columns.len() || is_ragged;
            let follows_gap = |row: usize| row > 0 && self.lines[row] > self.lines[row - 1] + 1;
            let is_apart = follows_gap(row) && !follows_gap(row - 1);
            let is_prose =
                text.contains(": ") || text.ends_with(':') || text.starts_with(['#', '*', '©', '(', '`']);
            let sums_up = || self.filled_in(row).any(|each| each.sums_up(row));
            if keeps_rows && !is_ragged && !is_misplaced {
                let only_says_total = says_total && words.all(is_summary);
                let has_gap = self.columns.iter().any(|each| each.has_gap(row));
                if !(has_gap && (is_prose || only_says_total || (is_apart && filled == 1) || sums_up())) {
                    break;
                }
            }
            if (says_total && (is_misplaced || (is_partial && (has_new_gap || text.len() == word.len()))))
                || ((says_total || is_misplaced || has_new_gap) && sums_up())
            {
                start = Some(row);
                continue;
            }
            if is_apart && is_ragged && filled == 1 && is_new(column) {
                start = Some(row);
                continue;
            }
            if !is_label || !(is_partial || (is_apart && (is_prose || is_misplaced))) {
                break;
            }
            let is_alone = filled == 1 && (is_misplaced || is_prose || (is_ragged && text.contains(' ')));
            let is_sparse = 2 * filled <= self.columns.len() || is_misplaced || is_prose || is_ragged;
            if is_alone || (is_apart && is_sparse) || (is_prose && (is_misplaced || is_ragged)) {
                start = Some(row);
            }
        }
        let (first, last) = (start?, self.rows() - 1);
        let rows = match first == last {
            true => format!("row {} is", self.lines[first]),
            false => format!("rows {} to {} are", self.lines[first], self.lines[last]),
        };
        let opening = cited(self.filled_in(first).next()?.text(first));
        let text = format!("{}: {rows} left out as a footer, which starts with {opening}", self.name);
        self.notes.push(Message::new(Severity::Warning, text));
        start
    }
}
