//! The training rows' columns, sorted and binned once for every learner.

use smallvec::SmallVec;

use crate::engine::{Budget, Halt};
use crate::learners::fold_plus::Sampler;
use crate::model;
use crate::task::table::{Column, Kind, Reading, Table, Typed};

/// A bin fits a byte. Bin 0 holds the missing values, as rank 0 does.
pub const BINS: usize = 256;
/// Of a column with more categories, only the commonest are tested.
pub const MAX_CATEGORIES: u32 = 10_000;

/// Every form fails on a missing value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    AtMost(u32),
    Above(u32),
    /// Ranks, ascending.
    OneOf(SmallVec<[u32; 4]>),
    NoneOf(SmallVec<[u32; 4]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub feature: usize,
    pub form: Form,
    /// Whether it passes where its form fails, and so on a missing value. A theory says that with an exception.
    pub denied: bool,
}

impl Test {
    pub fn new(feature: usize, form: Form) -> Test {
        Test { feature, form, denied: false }
    }
}

impl Form {
    /// The form that passes the other known values.
    pub fn opposite(self) -> Form {
        match self {
            Form::AtMost(cut) => Form::Above(cut),
            Form::Above(cut) => Form::AtMost(cut),
            Form::OneOf(ranks) => Form::NoneOf(ranks),
            Form::NoneOf(ranks) => Form::OneOf(ranks),
        }
    }
}

/// One column. A value's rank is its place, from 1, by size or for a category by frequency.
pub struct Feature {
    pub column: usize,
    pub kind: Kind,
    pub ranks: Vec<u32>,
    /// From rank 1: the numbers, or the places of the categories among the column's texts.
    pub numbers: Vec<f64>,
    pub texts: Vec<u32>,
    /// The bin of each rank, and the highest rank of each bin.
    pub bin_of: Vec<u8>,
    pub ends: Vec<u32>,
}

pub struct Index<'a> {
    pub table: &'a Table,
    /// The table's row for each example.
    pub rows: Vec<u32>,
    pub features: Vec<Feature>,
    /// Each example's bin in each feature, example by example.
    pub bins: Vec<u8>,
    pub sampler: Sampler,
}

impl Feature {
    fn new(place: usize, column: &Column, reading: &Reading, rows: &[u32]) -> Feature {
        let mut counts = vec![0_usize; column.texts.len()];
        rows.iter().for_each(|&row| counts[column.cells[row as usize] as usize] += 1);
        let is_category = reading.kind == Kind::Category;
        let value = |text: u32| reading.values[text as usize];
        let is_known = |text: u32| {
            if is_category { !column.is_missing(column.texts.get(text)) } else { !value(text).is_nan() }
        };
        let mut texts: Vec<u32> =
            (0..counts.len() as u32).filter(|&text| counts[text as usize] > 0 && is_known(text)).collect();
        match is_category {
            true => texts.sort_unstable_by_key(|&text| {
                (std::cmp::Reverse(counts[text as usize]), column.texts.get(text))
            }),
            false => {
                let mut keyed: Vec<(f64, u32)> = texts.iter().map(|&text| (value(text), text)).collect();
                keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                texts = keyed.into_iter().map(|(_, text)| text).collect();
            }
        }
        let (mut rank_of, mut sizes, mut numbers) = (vec![0; counts.len()], Vec::new(), Vec::new());
        for same in texts.chunk_by(|&a, &b| !is_category && value(a) == value(b)) {
            sizes.push(same.iter().map(|&text| counts[text as usize]).sum());
            same.iter().for_each(|&text| rank_of[text as usize] = sizes.len() as u32);
            numbers.extend((!is_category).then(|| value(same[0])));
        }
        let ends = bin_ends(&sizes, is_category);
        let mut bin_of = vec![0];
        ends.iter().zip(0..=u8::MAX).for_each(|(&end, bin)| bin_of.resize(end as usize + 1, bin));
        texts.retain(|_| is_category);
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
        roundest.filter(|number| self.kind == Kind::Number && fits(number)).unwrap_or(low)
    }
}

/// Numbers fill the bins about equally. The commonest categories get one each, and the rest share the last.
fn bin_ends(sizes: &[usize], is_category: bool) -> Vec<u32> {
    let (mut ends, mut left, mut filling) = (vec![0], sizes.iter().sum::<usize>(), 0);
    for (&size, rank) in sizes.iter().zip(1..) {
        let (bins, values) = (BINS - ends.len(), sizes.len() - rank);
        filling += size;
        if values == 0 || (bins > 1 && (is_category || values < bins || filling * bins >= left)) {
            ends.push(rank as u32);
            (left, filling) = (left - filling, 0);
        }
    }
    ends
}

impl<'a> Index<'a> {
    pub fn new(
        table: &'a Table,
        typed: &Typed,
        target: usize,
        rows: Vec<u32>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let used = typed
            .readings
            .iter()
            .enumerate()
            .filter(|(place, reading)| *place != target && reading.kind != Kind::Ignored);
        let mut features = Vec::new();
        for (place, reading) in used {
            budget.spend(rows.len())?;
            let feature = Feature::new(place, &table.columns[place], reading, &rows);
            if feature.ranks.iter().any(|&rank| rank != feature.ranks[0]) {
                features.push(feature);
            }
        }
        let mut bins = vec![0; rows.len() * features.len()];
        for (place, feature) in features.iter().enumerate() {
            budget.spend(rows.len())?;
            let cells = bins.iter_mut().skip(place).step_by(features.len());
            cells.zip(&feature.ranks).for_each(|(bin, &rank)| *bin = feature.bin_of[rank as usize]);
        }
        Ok(Index { table, sampler: Sampler::new(rows.len()), rows, features, bins })
    }

    pub fn describe(&self, test: &Test) -> model::Test {
        let feature = &self.features[test.feature];
        let column = &self.table.columns[feature.column];
        let texts = |ranks: &[u32]| {
            let mut texts: Vec<String> =
                ranks.iter().map(|&rank| column.texts.get(feature.texts[rank as usize - 1]).into()).collect();
            texts.sort_unstable();
            texts
        };
        let form = match &test.form {
            Form::AtMost(cut) => model::Form::AtMost(feature.threshold(*cut)),
            Form::Above(cut) => model::Form::Above(feature.threshold(*cut)),
            Form::OneOf(ranks) => model::Form::OneOf(texts(ranks)),
            Form::NoneOf(ranks) => model::Form::NoneOf(texts(ranks)),
        };
        model::Test { column: column.name.clone(), kind: feature.kind, form }
    }

    /// A test as the trace words it. There, a backtick would end the code.
    pub fn words(&self, test: &Test) -> String {
        let words = self.describe(test).to_string().replace('`', "'");
        if test.denied { format!("not ({words})") } else { words }
    }
}
