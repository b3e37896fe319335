//! Counts the positives and negatives that have each value of a column, or each bin of neighbouring values.
//!
//! A value is known by its rank in its column, from 1. Rank 0 and bin 0 are for missing cells, which no bar includes.

use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::ilp::table::{BINS, Feature, Index, MAX_CATEGORIES};
use crate::learners::fold_plus::heuristic::WeightedCounts;

/// The ranks from `low` to `high`.
#[derive(Clone, Copy)]
pub struct Ranks {
    pub low: u32,
    pub high: u32,
}

impl Ranks {
    pub const ALL: Ranks = Ranks { low: 1, high: u32::MAX };
    pub const NONE: Ranks = Ranks { low: 1, high: 0 };
}

/// The examples whose values have the ranks from `low` to `high`. A histogram is a list of bars that ascend, and has no
/// empty one.
#[derive(Clone, Copy)]
pub struct Bar {
    pub low: u32,
    pub high: u32,
    pub counts: WeightedCounts,
}

/// The examples that have a value at all.
pub fn total(bars: &[Bar]) -> WeightedCounts {
    bars.iter().fold(WeightedCounts::ZERO, |sum, bar| sum.plus(bar.counts))
}

/// A counter for each bin of each feature. Taking a feature's histogram sets its counters back to zero.
#[derive(Clone)]
pub struct Histograms<'a> {
    index: &'a Index<'a>,
    positives: Vec<[u32; BINS]>,
    negatives: Vec<[u32; BINS]>,
}

impl<'a> Histograms<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let zeros = vec![[0; BINS]; index.features.len()];
        Histograms { index, positives: zeros.clone(), negatives: zeros }
    }

    /// Counts these examples in every feature at once. Each feature's histogram must then be taken.
    pub fn count_all(&mut self, positives: &[u32], negatives: &[u32]) {
        count_rows(self.index, positives, &mut self.positives);
        count_rows(self.index, negatives, &mut self.negatives);
    }

    /// Replaces `bars` by one feature's histogram, in which each counted example has its side's weight.
    pub fn take(&mut self, feature: usize, weights: WeightedCounts, bars: &mut Vec<Bar>) {
        let ends = &self.index.features[feature].ends;
        let positives = &mut self.positives[feature][..ends.len()];
        let negatives = &mut self.negatives[feature][..ends.len()];
        bars.clear();
        for bin in 1..ends.len() {
            if positives[bin] | negatives[bin] != 0 {
                let counts =
                    WeightedCounts { positive: positives[bin].into(), negative: negatives[bin].into() };
                bars.push(Bar { low: ends[bin - 1] + 1, high: ends[bin], counts: counts.times(weights) });
            }
        }
        positives.fill(0);
        negatives.fill(0);
    }

    /// One feature's histogram of all of `examples`: value by value for the `fine` ranks, and by bin for the rest.
    pub fn exact(&mut self, feature: usize, examples: &ExampleSets, fine: Ranks) -> Vec<Bar> {
        // An example with a fine rank gets a key to be sorted by: twice its rank, plus 1 if it is negative.
        let mut keys = Vec::new();
        let Feature { ranks, bin_of, .. } = &self.index.features[feature];
        let mut count = |set: &ExampleSet, counters: &mut [u32; BINS], last_bit: u32| {
            for example in set.ones() {
                let rank = ranks[example];
                if (fine.low..=fine.high).contains(&rank) {
                    keys.push(2 * rank + last_bit);
                } else {
                    counters[usize::from(bin_of[rank as usize])] += 1;
                }
            }
        };
        count(&examples.positives, &mut self.positives[feature], 0);
        count(&examples.negatives, &mut self.negatives[feature], 1);
        keys.sort_unstable();

        let mut bars = Vec::new();
        self.take(feature, WeightedCounts::ONE, &mut bars);
        let bar_of_one_rank = |keys: &[u32]| {
            let positives = keys.partition_point(|key| key % 2 == 0);
            let counts =
                WeightedCounts { positive: positives as f64, negative: (keys.len() - positives) as f64 };
            Bar { low: keys[0] / 2, high: keys[0] / 2, counts }
        };
        let middle = bars.partition_point(|bar| bar.high < fine.low);
        bars.splice(middle..middle, keys.chunk_by(|a, b| a / 2 == b / 2).map(bar_of_one_rank));
        bars
    }
}

/// The innermost loop on tables. The bins of one example lie side by side in the index.
fn count_rows(index: &Index, examples: &[u32], counters: &mut [[u32; BINS]]) {
    let width = index.features.len();
    for &example in examples {
        let bins = &index.bins[example as usize * width..][..width];
        for (counters, &bin) in counters.iter_mut().zip(bins) {
            counters[usize::from(bin)] += 1;
        }
    }
}

/// The exact histogram of a column with more categories than bins. Those too rare to be tested share the last bar.
pub fn by_category(feature: &Feature, examples: &ExampleSets) -> Vec<Bar> {
    let last = feature.values().min(MAX_CATEGORIES + 1);
    let mut bars: Vec<Bar> =
        (0..=last).map(|rank| Bar { low: rank, high: rank, counts: WeightedCounts::ZERO }).collect();
    for example in examples.positives.ones() {
        bars[feature.ranks[example].min(last) as usize].counts.positive += 1.0;
    }
    for example in examples.negatives.ones() {
        bars[feature.ranks[example].min(last) as usize].counts.negative += 1.0;
    }
    bars.retain(|bar| bar.low > 0 && bar.counts != WeightedCounts::ZERO);
    bars
}
