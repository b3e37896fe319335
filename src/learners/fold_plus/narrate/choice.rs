//! The step that adds to a body: its candidates, and its sentence.

use super::text::names;
use crate::ilp::coverage::{ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Extension};
use crate::learners::fold_plus::heuristic::{Heuristic, Measure};
use crate::syntax::words::{agree, grouped, some_of};
use crate::trace::{Candidate, Choice, Counts, Fate};

/// The most candidates that a step lists.
const MAX_LISTED: usize = 8;

/// A body has taken the first of the `ranked` extensions.
pub struct Addition<'a, Test> {
    /// With the new tests.
    pub body: &'a [Test],
    pub ranked: &'a [Extension<Test>],
    pub is_forced: bool,
    /// What the body covered without them, and what it covers now.
    pub before: &'a ExampleSets,
    pub after: &'a ExampleSets,
}

impl<Test: PartialEq> Addition<'_, Test> {
    /// The number of new tests.
    pub(super) fn added(&self) -> usize {
        self.ranked[0].tests.len()
    }

    fn old_body(&self) -> &[Test] {
        &self.body[..self.body.len() - self.added()]
    }

    fn is_as_good(&self, other: &Extension<Test>) -> bool {
        other.score >= self.ranked[0].score - 1e-9
    }

    pub(super) fn choice(&self, data: &impl Dataset<Test = Test>) -> Choice {
        let before = self.before.counts();
        let heuristic = Heuristic::new(Measure::Gain, before);
        let mut candidates = Vec::new();
        for (place, each) in self.ranked.iter().take(MAX_LISTED).enumerate() {
            let after = Counts {
                positive: each.after.positive.round() as u64,
                negative: each.after.negative.round() as u64,
            };
            let fate = if place == 0 {
                Fate::Chosen
            } else if !self.is_as_good(each) {
                Fate::Lower
            } else if self.is_forced {
                Fate::PassedOver
            } else {
                Fate::Tied
            };
            candidates.push(Candidate {
                literal: data.extension_text(self.old_body(), each),
                after,
                kept: after.positive,
                gain: heuristic.value(each.after),
                previous: 0.0,
                score: each.score,
                fate,
                parts: Vec::new(),
            });
        }
        let unlisted = self.ranked.len() - candidates.len();
        Choice { before, candidates, unlisted, charges: true, forced: self.is_forced, ..Choice::default() }
    }

    pub(super) fn sentence(&self, data: &impl Dataset<Test = Test>, chosen: &Candidate) -> String {
        let merit = self.merit(data, chosen.gain);
        let kept = match (count(&self.after.positives) as usize, count(&self.before.positives) as usize) {
            (1, 1) => "the one positive".into(),
            (kept, all) if kept == all => format!("all {} positives", grouped(all)),
            (kept, all) => format!("{} of {} positives", grouped(kept), grouped(all)),
        };
        let ruled_out = names(data, &(&self.before.negatives ^ &self.after.negatives));
        let mut sentence =
            format!("`{}` {merit}: the rule keeps {kept} and rules out {ruled_out}.", chosen.literal);
        let implied = self.implied(data);
        if !implied.is_empty() {
            sentence += &format!(" It takes the place of {}, if it stays.", some_of(&implied, implied.len()));
        }
        sentence
    }

    /// Why the new tests were taken.
    fn merit(&self, data: &impl Dataset<Test = Test>, gain: f64) -> String {
        let added = self.added();
        let tied: Vec<_> = self.ranked[1..].iter().filter(|other| self.is_as_good(other)).collect();
        if self.is_forced {
            format!("is your choice, with a gain of {gain:.2} bits")
        } else if gain <= 0.0 {
            "gains nothing, but no test does better".into()
        } else if !tied.is_empty() {
            format!(
                "{} with {} and {} first, with a gain of {gain:.2} bits",
                agree(added, "ties", "tie"),
                some_of(tied.iter().map(|other| data.extension_text(self.old_body(), other)), tied.len()),
                agree(added, "is taken because it comes", "are taken because they come"),
            )
        } else if added == 1 {
            format!("is best, with a gain of {gain:.2} bits")
        } else {
            format!("are best together, with a gain of {gain:.2} bits")
        }
    }

    /// The old tests that the new ones make needless, as `age > 40` does `age > 30`.
    fn implied(&self, data: &impl Dataset<Test = Test>) -> Vec<String> {
        let (before, after) = (data.simplified(self.old_body()), data.simplified(self.body));
        let mut implied = Vec::new();
        for (test, text) in before.iter().zip(data.texts(&before)) {
            if !after.contains(test) {
                implied.push(text);
            }
        }
        implied
    }
}
