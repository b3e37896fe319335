//! What a column's own texts suggest about it.

use super::dates::{DateOrder, date};
use super::numbers::{DecimalMark, number};
use super::{Column, Kind, is_missing};

/// Among numbers and dates, these mean the same as an empty cell.
pub fn is_placeholder(text: &str) -> bool {
    let words =
        ["n/a", "na", "nan", "null", "-", "–", "—", ".", "#n/a", "#div/0!", "#value!", "#num!", "#ref!"];
    is_missing(text) || words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Some of a column's different texts, and the rows that hold them.
#[derive(Default)]
struct Tally {
    texts: usize,
    rows: usize,
}

/// A column's values under each of two spellings.
pub struct Either {
    pub kind: Kind,
    pub values: [Vec<f64>; 2],
}

impl Either {
    /// `None` once more than `patience` texts fit neither spelling.
    pub fn new(column: &Column, kind: Kind, mut patience: usize) -> Option<Either> {
        let mut values = [Vec::new(), Vec::new()];
        for text in column.texts.iter() {
            let both = match kind {
                Kind::Date => [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| date(text, order)),
                _ => [DecimalMark::Point, DecimalMark::Comma].map(|mark| number(text, mark)),
            };
            patience = patience.checked_sub(usize::from(both == [None, None] && !is_placeholder(text)))?;
            values.iter_mut().zip(both).for_each(|(values, value)| values.push(value.unwrap_or(f64::NAN)));
        }
        // A workbook's own numbers have a point, whatever its texts have.
        if column.has_points && kind == Kind::Number {
            values[1].clear();
        }
        let mut either = Either { kind, values };
        either.evidence().into_iter().for_each(|way| either.values[1 - way] = Vec::new());
        Some(either)
    }

    /// The spelling under which more texts can be read.
    pub fn evidence(&self) -> Option<usize> {
        let [first, second] =
            self.values.each_ref().map(|values| values.iter().filter(|value| !value.is_nan()).count());
        (first != second).then_some(usize::from(second > first))
    }

    /// A text that the two spellings read differently.
    pub fn doubt(&self) -> Option<u32> {
        self.values[0]
            .iter()
            .zip(&self.values[1])
            .position(|(a, b)| a.to_bits() != b.to_bits())
            .map(|place| place as u32)
    }

    /// A column holds numbers or dates if all but a few stray cells are such.
    pub fn guess(column: &Column) -> Option<Either> {
        // Postcodes and account numbers keep their leading zeros, and measure nothing.
        let is_code = |text: &str| {
            text.len() > 3 && text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit())
        };
        if column.texts.iter().any(is_code) {
            return None;
        }
        let counts = column.counts();
        let fits = |either: &Either| {
            let values = &either.values[either.evidence().unwrap_or(0)];
            let texts =
                column.texts.iter().zip(values).zip(&counts).filter(|((text, _), _)| !is_placeholder(text));
            let (mut read, mut stray) = (Tally::default(), Tally::default());
            for ((_, value), rows) in texts {
                let tally = if value.is_nan() { &mut stray } else { &mut read };
                tally.texts += 1;
                tally.rows += rows;
            }
            read.texts > 4 * stray.texts && read.rows >= 19 * stray.rows
        };
        let either = |kind| Either::new(column, kind, column.texts.len() / 5);
        [Kind::Number, Kind::Date].into_iter().filter_map(either).find(fits)
    }
}

/// Whether a column only names its rows: with a text for each, or with a running number.
pub fn identifies_rows(column: &Column, either: Option<&Either>) -> bool {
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
        _ => span <= rows as f64 * if rises { 10.0 } else { 1.5 },
    }
}

/// For a column of categories that is mostly numbers, the first text that is none.
pub fn spoiler(column: &Column) -> Option<u32> {
    let is_number = |text: &str| {
        [DecimalMark::Point, DecimalMark::Comma].iter().any(|&mark| number(text, mark).is_some())
    };
    let numbers = column.texts.iter().take(1000).filter(|text| is_number(text)).count();
    let first = column.texts.iter().position(|text| !is_number(text) && !is_placeholder(text));
    first.filter(|_| numbers > 10 && 2 * numbers > column.texts.len().min(1000)).map(|place| place as u32)
}
