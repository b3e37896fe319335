//! One column of the training rows, with each value replaced by its rank.
//!
//! A value's rank is its place from 1: by size, or for a category by frequency. A missing value has rank 0. Neighbouring
//! ranks share a bin where there are many, so that a search can count a column's values in a small array.

use std::cmp::Reverse;

use crate::task::table::{Column, Kind, Reading};

/// A bin fits a byte. Bin 0 holds the missing values, as rank 0 does.
pub const BINS: usize = 256;
/// Of a column with more categories, only the commonest are tested.
pub const MAX_CATEGORIES: u32 = 10_000;

pub struct Feature {
    /// Its place among the table's columns.
    pub column: usize,
    pub kind: Kind,
    /// For each example.
    pub ranks: Vec<u32>,
    /// From rank 1, the numbers. A category has none.
    pub numbers: Vec<f64>,
    /// From rank 1, the places of the categories among the column's texts. A number has none.
    pub texts: Vec<u32>,
    /// The bin of each rank.
    pub bin_of: Vec<u8>,
    /// The highest rank of each bin.
    pub ends: Vec<u32>,
}

impl Feature {
    pub(super) fn new(place: usize, column: &Column, reading: &Reading, rows: &[u32]) -> Feature {
        let mut counts = vec![0_usize; column.texts.len()];
        for &row in rows {
            counts[column.cells[row as usize] as usize] += 1;
        }
        let is_category = reading.kind == Kind::Category;
        let number = |text: u32| reading.values[text as usize];
        let (mut rank_of, mut sizes) = (vec![0; counts.len()], Vec::new());
        let (mut numbers, mut texts) = (Vec::new(), Vec::new());
        // `1` and `1.0` are two texts with one rank.
        for same in
            sorted_texts(column, reading, &counts).chunk_by(|&a, &b| !is_category && number(a) == number(b))
        {
            sizes.push(same.iter().map(|&text| counts[text as usize]).sum());
            for &text in same {
                rank_of[text as usize] = sizes.len() as u32;
            }
            if is_category {
                texts.push(same[0]);
            } else {
                numbers.push(number(same[0]));
            }
        }
        let ends = bin_ends(&sizes, is_category);
        let mut bin_of = vec![0];
        for (&end, bin) in ends.iter().zip(0..=u8::MAX) {
            bin_of.resize(end as usize + 1, bin);
        }
        let ranks = rows.iter().map(|&row| rank_of[column.cells[row as usize] as usize]).collect();
        Feature { column: place, kind: reading.kind, ranks, numbers, texts, bin_of, ends }
    }

    /// The number of different values.
    pub fn values(&self) -> u32 {
        self.bin_of.len() as u32 - 1
    }

    /// Whether some bin holds several values.
    pub fn is_coarse(&self) -> bool {
        self.ends.len() < self.bin_of.len()
    }

    /// The rank to cut after, somewhere from `low` to just below `high`: the one nearest their middle.
    pub fn cut(&self, low: u32, high: u32) -> u32 {
        let numbers = &self.numbers[low as usize - 1..high as usize];
        let middle = numbers[0] / 2.0 + numbers[numbers.len() - 1] / 2.0;
        low + numbers[1..numbers.len() - 1].partition_point(|&number| number <= middle) as u32
    }

    /// A number from the value of `rank` to just below the next: the roundest one in the middle half of the gap,
    /// if that needs no more decimals than the two have.
    pub fn threshold(&self, rank: u32) -> f64 {
        let (low, high) = (self.numbers[rank as usize - 1], self.numbers[rank as usize]);
        let decimals = |number: f64| number.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
        let (middle, leeway) = (low / 2.0 + high / 2.0, high / 4.0 - low / 4.0);
        let rounded = (0..17).filter_map(|digits| format!("{middle:.digits$e}").parse::<f64>().ok());
        let roundest = [0.0].into_iter().chain(rounded).find(|number| (number - middle).abs() <= leeway);
        let fits = |&number: &f64| {
            (low..high).contains(&number) && decimals(number) <= decimals(low).max(decimals(high))
        };
        match roundest {
            Some(number) if self.kind == Kind::Number && fits(&number) => number,
            _ => low,
        }
    }
}

/// The texts that some row has and that are not missing values, in the order of their ranks. `counts` has the rows of each.
fn sorted_texts(column: &Column, reading: &Reading, counts: &[usize]) -> Vec<u32> {
    let used = (0..counts.len() as u32).filter(|&text| counts[text as usize] > 0);
    if reading.kind == Kind::Category {
        let mut texts: Vec<u32> = used.filter(|&text| !column.is_missing(column.texts.get(text))).collect();
        texts.sort_unstable_by_key(|&text| (Reverse(counts[text as usize]), column.texts.get(text)));
        return texts;
    }
    let mut numbered: Vec<(f64, u32)> = used
        .map(|text| (reading.values[text as usize], text))
        .filter(|(number, _)| !number.is_nan())
        .collect();
    numbered.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    numbered.into_iter().map(|(_, text)| text).collect()
}

/// The highest rank of each bin, given the rows of each rank. Numbers fill the bins about equally. The commonest
/// categories get one each, and the rest share the last.
fn bin_ends(sizes: &[usize], is_category: bool) -> Vec<u32> {
    let mut ends = vec![0];
    let (mut rows_left, mut in_this_bin) = (sizes.iter().sum::<usize>(), 0);
    for (&size, rank) in sizes.iter().zip(1..) {
        let (bins_left, ranks_left) = (BINS - ends.len(), sizes.len() - rank);
        in_this_bin += size;
        let is_full = is_category || ranks_left < bins_left || in_this_bin * bins_left >= rows_left;
        if ranks_left == 0 || (bins_left > 1 && is_full) {
            ends.push(rank as u32);
            rows_left -= in_this_bin;
            in_this_bin = 0;
        }
    }
    ends
}
