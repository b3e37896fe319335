//! The tests on a table's columns, for fold-plus.
//!
//! One pass over a sample of the examples counts every bin of every column. The leading column is then
//! counted again on all of them, value by value around its threshold, until the leader is an exact one.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::sweep::{Best, Group, Lengths, best_test, minus, plus};
use crate::engine::{Budget, Halt, in_parallel};
use crate::ilp::coverage::{ColumnTest, ExampleSet, Form, PassingRows, Sampler, Sides};
use crate::ilp::table::{BINS, Feature, Index, MAX_CATEGORIES};
use crate::learners::fold_plus::cost::DENIAL_BITS;
use crate::learners::fold_plus::space::{Extension, Judge, Space};
use crate::task::table::{Kind, spoken};
use crate::trace::{Chip, Plot};

/// With so few examples, sorting them is quicker than binning.
const FEW: usize = 48;
/// Below this many cells, starting threads takes longer than the work.
const CELLS_FOR_THREADS: usize = 2000;

#[derive(Clone)]
pub struct ColumnSpace<'a> {
    index: &'a Index<'a>,
    /// What the rules for the wanted examples conclude, and those for the unwanted.
    pub heads: [String; 2],
    pub wanted: ExampleSet,
    /// How many exceptions the rules for earlier classes have named.
    pub named: usize,
    threads: usize,
    lengths: Arc<[Lengths]>,
    passing: PassingRows<'a>,
    sampler: Arc<Sampler>,
    /// All zero between passes.
    tallies: [Vec<[u32; BINS]>; 2],
}

impl<'a> ColumnSpace<'a> {
    pub fn new(index: &'a Index<'a>, threads: usize) -> Self {
        let features = index.features.len();
        ColumnSpace {
            index,
            heads: Default::default(),
            wanted: ExampleSet::new(),
            named: 0,
            threads: if index.bins.len() < CELLS_FOR_THREADS { 1 } else { threads },
            lengths: index.features.iter().map(|feature| Lengths::new(feature, features)).collect(),
            passing: index.passing_rows(),
            sampler: Arc::new(Sampler::new(index.rows.len())),
            tallies: [vec![[0; BINS]; features], vec![[0; BINS]; features]],
        }
    }

    fn best(&self, place: usize, groups: &[Group], judge: Judge) -> Option<Best> {
        let missing = groups.iter().map(|group| group.counts).fold(judge.before, minus);
        let missing = missing.map(|count| if count > 0.25 { count } else { 0.0 });
        best_test(&self.index.features[place], &self.lengths[place], groups, missing, judge)
    }

    /// Turns one feature's tallies into groups, and clears them.
    fn take_groups(&mut self, feature: usize, weights: [f64; 2], groups: &mut Vec<Group>) {
        let (ends, [wanted, unwanted]) = (&self.index.features[feature].ends, &mut self.tallies);
        let tallies = wanted[feature][..ends.len()].iter().zip(&unwanted[feature]).skip(1);
        groups.clear();
        for (ranks, (&wanted, &unwanted)) in ends.windows(2).zip(tallies).filter(|(_, (a, b))| **a | **b != 0)
        {
            let counts = [f64::from(wanted) * weights[0], f64::from(unwanted) * weights[1]];
            groups.push(Group { low: ranks[0] + 1, high: ranks[1], counts });
        }
        self.tallies.iter_mut().for_each(|side| side[feature][..ends.len()].fill(0));
    }

    /// Exact counts of one feature: value by value for the ranks from `low` to `high`, and else by bin.
    fn exact_groups(&mut self, place: usize, sides: &Sides, (low, high): (u32, u32)) -> Vec<Group> {
        let (feature, mut close, mut groups) = (&self.index.features[place], Vec::new(), Vec::new());
        for (side, rows) in [&sides.wanted, &sides.unwanted].into_iter().enumerate() {
            let tallies = &mut self.tallies[side][place];
            rows.ones().map(|row| feature.ranks[row]).for_each(|rank| match (low..=high).contains(&rank) {
                true => close.push(2 * rank + side as u32),
                false => tallies[usize::from(feature.bin_of[rank as usize])] += 1,
            });
        }
        self.take_groups(place, [1.0; 2], &mut groups);
        close.sort_unstable();
        let group = |same: &[u32]| {
            let wanted = same.partition_point(|each| each % 2 == 0);
            Group {
                low: same[0] / 2,
                high: same[0] / 2,
                counts: [wanted as f64, (same.len() - wanted) as f64],
            }
        };
        let middle = groups.partition_point(|group| group.high < low);
        groups.splice(middle..middle, close.chunk_by(|a, b| a / 2 == b / 2).map(group));
        groups
    }
}

/// Exact counts of a column with more categories than bins. Those too rare to be tested share the last group.
fn category_groups(feature: &Feature, sides: &Sides) -> Vec<Group> {
    let last = feature.values().min(MAX_CATEGORIES + 1);
    let mut groups: Vec<Group> =
        (0..=last).map(|rank| Group { low: rank, high: rank, counts: [0.0; 2] }).collect();
    for (side, rows) in [&sides.wanted, &sides.unwanted].into_iter().enumerate() {
        rows.ones().for_each(|row| groups[feature.ranks[row].min(last) as usize].counts[side] += 1.0);
    }
    groups.retain(|group| group.low > 0 && group.counts != [0.0; 2]);
    groups
}

/// The one test that passes what both do, if there is one.
fn both(first: &Form, second: &Form) -> Option<Form> {
    Some(match (first, second) {
        (Form::AtMost(a), Form::AtMost(b)) => Form::AtMost(*a.min(b)),
        (Form::Above(a), Form::Above(b)) => Form::Above(*a.max(b)),
        (Form::NoneOf(none), other) | (other, Form::NoneOf(none)) if none.is_empty() => other.clone(),
        (Form::OneOf(a), Form::OneOf(b)) => {
            Form::OneOf(a.iter().copied().filter(|rank| b.contains(rank)).collect())
        }
        (Form::OneOf(a), Form::NoneOf(b)) | (Form::NoneOf(b), Form::OneOf(a)) => {
            Form::OneOf(a.iter().copied().filter(|rank| !b.contains(rank)).collect())
        }
        (Form::NoneOf(a), Form::NoneOf(b)) => {
            Form::NoneOf(a.iter().chain(b).copied().collect::<BTreeSet<_>>().into_iter().collect())
        }
        _ => return None,
    })
}

impl Space for ColumnSpace<'_> {
    type Test = ColumnTest;

    fn covered(&mut self, body: &[ColumnTest], within: &ExampleSet) -> Result<ExampleSet, Halt> {
        Ok(self.passing.covered(body, within))
    }

    fn extensions(
        &mut self,
        _: &[ColumnTest],
        sides: &Sides,
        judge: Judge,
    ) -> Result<Vec<Extension<ColumnTest>>, Halt> {
        let (index, width) = (self.index, self.index.features.len());
        let samples = [&sides.wanted, &sides.unwanted].map(|side| self.sampler.sample(side));
        for (tallies, sample) in self.tallies.iter_mut().zip(&samples) {
            for &row in &sample.rows {
                let bins = &index.bins[row as usize * width..][..width];
                tallies.iter_mut().zip(bins).for_each(|(tallies, &bin)| tallies[usize::from(bin)] += 1);
            }
        }
        let weights = samples.each_ref().map(|sample| sample.weight);
        let is_few = samples[0].rows.len() + samples[1].rows.len() <= FEW;
        let (mut found, mut groups) = (Vec::<(usize, Best, bool)>::new(), Vec::new());
        for (place, feature) in index.features.iter().enumerate() {
            self.take_groups(place, weights, &mut groups);
            let is_category = feature.kind == Kind::Category;
            let is_fine = feature.is_coarse() && (is_category || is_few || groups.len() == 1);
            match is_fine {
                true if is_category => groups = category_groups(feature, sides),
                true => groups = self.exact_groups(place, sides, (1, u32::MAX)),
                false => {}
            }
            let is_exact = is_fine || (weights == [1.0; 2] && !feature.is_coarse());
            found.extend(self.best(place, &groups, judge).map(|best| (place, best, is_exact)));
        }
        loop {
            found.sort_by(|a, b| b.1.score.total_cmp(&a.1.score));
            let Some(&(place, Best { around, .. }, false)) = found.first() else { break };
            let around = around.filter(|_| index.features[place].is_coarse());
            let groups = self.exact_groups(place, sides, around.unwrap_or((1, 0)));
            found.splice(..1, self.best(place, &groups, judge).map(|best| (place, best, true)));
        }
        let extension = |(feature, Best { form, denied, after, score, .. }, _)| Extension {
            tests: vec![ColumnTest { feature, form, denied }],
            after,
            score,
        };
        Ok(found.into_iter().map(extension).collect())
    }

    fn bits(&self, body: &[ColumnTest]) -> f64 {
        body.iter()
            .map(|test| {
                self.lengths[test.feature].of(&test.form) + if test.denied { DENIAL_BITS } else { 0.0 }
            })
            .sum()
    }

    /// An exception of denials alone would have to be written as "unless always, unless".
    fn guard_bits(&self, body: &[ColumnTest], is_default: bool) -> f64 {
        if !is_default && body.iter().all(|test| test.denied) { 4.0 * DENIAL_BITS } else { 0.0 }
    }

    fn denied(&self, test: &ColumnTest) -> Option<ColumnTest> {
        test.denied.then(|| ColumnTest::new(test.feature, test.form.clone()))
    }

    fn without(&self, body: &[ColumnTest], place: usize) -> Option<Vec<ColumnTest>> {
        Some([&body[..place], &body[place + 1..]].concat())
    }

    fn tidied(&self, body: &[ColumnTest]) -> Vec<ColumnTest> {
        let mut tidy = Vec::<ColumnTest>::new();
        for test in body {
            let same = tidy
                .iter_mut()
                .filter(|earlier| earlier.feature == test.feature && !earlier.denied && !test.denied);
            match same.into_iter().find_map(|earlier| Some((both(&earlier.form, &test.form)?, earlier))) {
                Some((form, earlier)) => earlier.form = form,
                None => tidy.push(test.clone()),
            }
        }
        tidy
    }

    fn each<R: Send>(
        &mut self,
        jobs: usize,
        budget: &Budget,
        run: impl Fn(&mut Self, &Budget, usize) -> R + Sync,
    ) -> Vec<R> {
        match self.threads.min(jobs) {
            ..=1 => (0..jobs).map(|job| run(self, budget, job)).collect(),
            threads => in_parallel(self, jobs, threads, budget, run),
        }
    }

    fn texts(&self, body: &[ColumnTest]) -> Vec<String> {
        body.iter().map(|test| self.index.words(test)).collect()
    }

    fn head(&self, exception: Option<usize>, reversed: bool) -> String {
        exception.map_or_else(
            || self.heads[usize::from(reversed)].clone(),
            |number| format!("ab{}", self.named + number),
        )
    }

    fn chip(&self, row: u32) -> Chip {
        let label = format!("row {}", self.index.table.lines[self.index.rows[row as usize] as usize]);
        Chip { atom: label.clone(), label, positive: self.wanted[row as usize], interpretation: None }
    }

    fn plot(&mut self, body: &[ColumnTest], sides: &Sides, judge: Judge) -> Option<Plot> {
        let test = body.last().filter(|last| !last.denied)?;
        let (Form::AtMost(cut) | Form::Above(cut)) = test.form else { return None };
        let feature = &self.index.features[test.feature];
        let bin = usize::from(feature.bin_of[cut as usize]);
        let groups = self.exact_groups(test.feature, sides, (feature.ends[bin - 1] + 1, feature.ends[bin]));
        let (known, mut below) = (groups.iter().map(|group| group.counts).fold([0.0; 2], plus), [0.0; 2]);
        let point = |pair: &[Group]| {
            below = plus(below, pair[0].counts);
            let after = if matches!(test.form, Form::Above(_)) { minus(known, below) } else { below };
            let is_chosen = (pair[0].high..pair[1].low).contains(&cut);
            let own = if is_chosen { cut } else { feature.cut(pair[0].high, pair[1].low) };
            (feature.threshold(own), if after[0] > 0.0 { judge.worth(after) } else { 0.0 })
        };
        let points = groups.windows(2).map(point).collect();
        let name = spoken(&self.index.table.columns[feature.column].name).into_owned();
        let plot = Plot::new(name, points, feature.threshold(cut), feature.kind == Kind::Date);
        Some(Plot { times: feature.kind == Kind::Time, ..plot })
    }
}
