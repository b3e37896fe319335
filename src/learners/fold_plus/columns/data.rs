//! A table's columns, as the tests of fold-plus.
//!
//! To rank them, one pass over a sample of the examples counts every bin of every column. The leading column is then
//! counted again on all of them, value by value around its threshold, until the leader is an exact one.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::histograms::{Bar, Histograms, Ranks, by_category, total};
use super::lengths::Lengths;
use super::sweep::{ScoredTest, best_test};
use crate::engine::{Budget, Halt, in_parallel};
use crate::ilp::coverage::{ColumnTest, ExampleSet, ExampleSets, Form, PassingRows, Sampler};
use crate::ilp::table::{ClassProblem, Index};
use crate::learners::fold_plus::dataset::{Dataset, Extension};
use crate::learners::fold_plus::description_length::{NEGATION_BITS, sign_bits};
use crate::learners::fold_plus::heuristic::{Heuristic, Measure, WeightedCounts};
use crate::task::table::{Kind, spoken};
use crate::trace::{Chip, Plot};

/// With so few examples, sorting them is quicker than binning.
const FEW: usize = 48;
/// Below this many cells, starting threads takes longer than the work.
const CELLS_FOR_THREADS: usize = 2000;

#[derive(Clone)]
pub struct TableData<'a> {
    index: &'a Index<'a>,
    threads: usize,
    /// For each feature.
    lengths: Arc<[Lengths]>,
    passing: PassingRows<'a>,
    sampler: Arc<Sampler>,
    histograms: Histograms<'a>,
    // The rest serves the trace.
    /// What the rules for the positives conclude, and those for the negatives.
    head: String,
    other_head: String,
    positives: ExampleSet,
    /// How many exceptions the rules for earlier classes have named.
    pub earlier_exceptions: usize,
}

/// The best test on one feature.
struct Candidate {
    feature: usize,
    test: ScoredTest,
    /// Whether it was found on all the examples, and with single values around its threshold.
    is_exact: bool,
}

impl<'a> TableData<'a> {
    pub fn new(index: &'a Index<'a>, threads: usize) -> Self {
        TableData {
            index,
            threads: if index.bins.len() < CELLS_FOR_THREADS { 1 } else { threads },
            lengths: index
                .features
                .iter()
                .map(|feature| Lengths::new(feature, index.features.len()))
                .collect(),
            passing: index.passing_rows(),
            sampler: Arc::new(Sampler::new(index.rows.len())),
            histograms: Histograms::new(index),
            head: String::new(),
            other_head: String::new(),
            positives: ExampleSet::new(),
            earlier_exceptions: 0,
        }
    }

    /// From now on, the trace speaks of this class.
    pub fn describe_class(&mut self, class: &ClassProblem) {
        self.head = class.head.clone();
        self.other_head = class.other_head.clone();
        self.positives = class.examples.positives.clone();
    }

    fn sweep(&self, feature: usize, bars: &[Bar], heuristic: Heuristic) -> Option<ScoredTest> {
        best_test(&self.index.features[feature], &self.lengths[feature], bars, heuristic)
    }

    /// A candidate for each feature, from the bins of a sample wherever those will do.
    fn estimated_candidates(&mut self, covered: &ExampleSets, heuristic: Heuristic) -> Vec<Candidate> {
        let positives = self.sampler.sample(&covered.positives);
        let negatives = self.sampler.sample(&covered.negatives);
        self.histograms.count_all(&positives.rows, &negatives.rows);
        let weights = WeightedCounts { positive: positives.weight, negative: negatives.weight };
        let are_few = positives.rows.len() + negatives.rows.len() <= FEW;
        let mut candidates = Vec::new();
        let mut bars = Vec::new();
        for (number, feature) in self.index.features.iter().enumerate() {
            self.histograms.take(number, weights, &mut bars);
            let is_exact = if !feature.is_coarse() {
                weights == WeightedCounts::ONE
            } else if feature.kind == Kind::Category {
                bars = by_category(feature, covered);
                true
            } else if are_few || bars.len() == 1 {
                bars = self.histograms.exact(number, covered, Ranks::ALL);
                true
            } else {
                false
            };
            if let Some(test) = self.sweep(number, &bars, heuristic) {
                candidates.push(Candidate { feature: number, test, is_exact });
            }
        }
        candidates
    }

    fn exact_candidate(
        &mut self,
        estimate: &Candidate,
        covered: &ExampleSets,
        heuristic: Heuristic,
    ) -> Option<Candidate> {
        let feature = estimate.feature;
        let fine = if self.index.features[feature].is_coarse() { estimate.test.around } else { Ranks::NONE };
        let bars = self.histograms.exact(feature, covered, fine);
        Some(Candidate { feature, test: self.sweep(feature, &bars, heuristic)?, is_exact: true })
    }
}

impl Dataset for TableData<'_> {
    type Test = ColumnTest;

    fn covered(&mut self, body: &[ColumnTest], within: &ExampleSet) -> Result<ExampleSet, Halt> {
        Ok(self.passing.covered(body, within))
    }

    fn extensions(
        &mut self,
        _body: &[ColumnTest],
        covered: &ExampleSets,
        heuristic: Heuristic,
    ) -> Result<Vec<Extension<ColumnTest>>, Halt> {
        let mut candidates = self.estimated_candidates(covered, heuristic);
        loop {
            candidates.sort_by(|a, b| b.test.score.total_cmp(&a.test.score));
            if candidates.first().is_none_or(|leader| leader.is_exact) {
                break;
            }
            let exact = self.exact_candidate(&candidates[0], covered, heuristic);
            candidates.splice(..1, exact);
        }
        let extension = |Candidate { feature, test, .. }| Extension {
            tests: vec![ColumnTest { feature, form: test.form, negated: test.negated }],
            after: test.after,
            score: test.score,
        };
        Ok(candidates.into_iter().map(extension).collect())
    }

    fn bits(&self, body: &[ColumnTest]) -> f64 {
        body.iter().map(|test| self.lengths[test.feature].of(&test.form) + sign_bits(test.negated)).sum()
    }

    /// An exception of negated tests alone would have to be written as "unless always, unless".
    fn guard_bits(&self, body: &[ColumnTest], is_default: bool) -> f64 {
        if !is_default && body.iter().all(|test| test.negated) { 4.0 * NEGATION_BITS } else { 0.0 }
    }

    fn as_exception(&self, test: &ColumnTest) -> Option<ColumnTest> {
        if test.negated { Some(ColumnTest::new(test.feature, test.form.clone())) } else { None }
    }

    fn without(&self, body: &[ColumnTest], place: usize) -> Option<Vec<ColumnTest>> {
        Some([&body[..place], &body[place + 1..]].concat())
    }

    fn simplified(&self, body: &[ColumnTest]) -> Vec<ColumnTest> {
        let mut simplified = Vec::<ColumnTest>::new();
        'tests: for test in body {
            for earlier in &mut simplified {
                let are_alike = earlier.feature == test.feature && !earlier.negated && !test.negated;
                if are_alike && let Some(form) = conjunction(&earlier.form, &test.form) {
                    earlier.form = form;
                    continue 'tests;
                }
            }
            simplified.push(test.clone());
        }
        simplified
    }

    fn run_jobs<R: Send>(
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

    fn default_head(&self, reversed: bool) -> String {
        if reversed { self.other_head.clone() } else { self.head.clone() }
    }

    fn exception_head(&self, number: usize) -> String {
        format!("ab{}", self.earlier_exceptions + number)
    }

    fn chip(&self, example: u32) -> Chip {
        let label = format!("row {}", self.index.table.lines[self.index.rows[example as usize] as usize]);
        Chip { atom: label.clone(), label, positive: self.positives[example as usize], interpretation: None }
    }

    fn plot(&mut self, body: &[ColumnTest], covered: &ExampleSets) -> Option<Plot> {
        let test = body.last().filter(|last| !last.negated)?;
        let (Form::AtMost(chosen) | Form::Above(chosen)) = test.form else { return None };
        let feature = &self.index.features[test.feature];
        let bin = usize::from(feature.bin_of[chosen as usize]);
        let fine = Ranks { low: feature.ends[bin - 1] + 1, high: feature.ends[bin] };
        let bars = self.histograms.exact(test.feature, covered, fine);
        let heuristic = Heuristic::new(Measure::Gain, covered.counts());
        let known = total(&bars);
        let mut below = WeightedCounts::ZERO;
        let mut points = Vec::new();
        for pair in bars.windows(2) {
            let (lower, upper) = (pair[0], pair[1]);
            below = below.plus(lower.counts);
            let after = if matches!(test.form, Form::Above(_)) { known.minus(below) } else { below };
            let gain = if after.positive > 0.0 { heuristic.value(after) } else { 0.0 };
            let is_chosen = (lower.high..upper.low).contains(&chosen);
            let cut = if is_chosen { chosen } else { feature.cut(lower.high, upper.low) };
            points.push((feature.threshold(cut), gain));
        }
        let name = spoken(&self.index.table.columns[feature.column].name).into_owned();
        let plot = Plot::new(name, points, feature.threshold(chosen), feature.kind == Kind::Date);
        Some(Plot { times: feature.kind == Kind::Time, ..plot })
    }
}

/// The one test that passes what both do, if there is one.
fn conjunction(first: &Form, second: &Form) -> Option<Form> {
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
