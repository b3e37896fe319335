//! What fold-plus needs to know of the tests that a rule may make, be they on columns or on relations.

use std::f64::consts::LOG2_E;

use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSet, Sides};
use crate::ilp::defaults::DefaultRule;
use crate::trace::{Chip, Counts, Plot};

pub type Rule<T> = DefaultRule<Vec<T>, Notes>;

#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// The examples that were the rule's concern when revision last found nothing to change.
    pub settled: Option<Counts>,
}

/// What makes one test better than another. Both measures are in bits.
#[derive(Clone, Copy)]
pub enum Aim {
    /// Information gain, which leads towards a pure rule.
    Gain,
    /// The errors that the test removes at once, at this price for each.
    Saving(f64),
}

/// Scores the tests that could follow one body.
#[derive(Clone, Copy)]
pub struct Judge {
    aim: Aim,
    pub before: [f64; 2],
    surprise: f64,
}

impl Judge {
    pub fn new(aim: Aim, before: Counts) -> Judge {
        let before = [before.positive as f64, before.negative as f64];
        Judge { aim, before, surprise: libm::log2(1.0 + before[1] / before[0].max(1.0)) }
    }

    /// What it is worth to be left with these wanted and unwanted examples.
    pub fn worth(&self, [wanted, unwanted]: [f64; 2]) -> f64 {
        match self.aim {
            Aim::Gain => wanted * (self.surprise - libm::log2(1.0 + unwanted / wanted)),
            Aim::Saving(price) => price * ((wanted - unwanted) - (self.before[0] - self.before[1])),
        }
    }

    /// The most that keeping so many wanted examples can be worth.
    pub fn ceiling(&self, wanted: f64) -> f64 {
        match self.aim {
            Aim::Gain => wanted * self.surprise,
            Aim::Saving(_) => self.worth([wanted, 0.0]),
        }
    }

    /// What a test of this length is charged. Gain foretells only part of what a test will save.
    pub fn charge(&self, bits: f64) -> f64 {
        match self.aim {
            Aim::Gain => bits / 2.0,
            Aim::Saving(_) => bits,
        }
    }

    /// Worth less charge, if that is above `to_beat`. A test must keep something and rule something out.
    #[inline]
    pub fn score(&self, after: [f64; 2], bits: f64, to_beat: f64) -> Option<f64> {
        let ([wanted, unwanted], charge) = (after, self.charge(bits));
        // The logarithm is the slow part, and ln(1 + x) is at least 2x / (2 + x).
        let most = match self.aim {
            Aim::Gain => wanted * (self.surprise - 2.0 * LOG2_E * unwanted / (2.0 * wanted + unwanted)),
            Aim::Saving(_) => f64::INFINITY,
        };
        let may_win = wanted > 0.25 && unwanted < self.before[1] - 0.25 && most - charge > to_beat;
        may_win.then(|| self.worth(after) - charge).filter(|&score| score > to_beat)
    }
}

/// One test, or a few that are worth something only together.
#[derive(Clone)]
pub struct Extension<T> {
    pub tests: Vec<T>,
    /// The wanted and unwanted examples that it leaves. They may be estimates.
    pub after: [f64; 2],
    pub score: f64,
}

pub trait Space: Sized {
    type Test: Clone + PartialEq + Send + Sync;

    /// Those of `within` for which all of `body` holds.
    fn covered(&mut self, body: &[Self::Test], within: &ExampleSet) -> Result<ExampleSet, Halt>;

    /// Tests that could follow `body`, which covers all of `sides`. The best comes first.
    fn extensions(
        &mut self,
        body: &[Self::Test],
        sides: &Sides,
        judge: Judge,
    ) -> Result<Vec<Extension<Self::Test>>, Halt>;

    /// The bits that it takes to write a rule's tests down.
    fn bits(&self, body: &[Self::Test]) -> f64;

    /// What a default or an exception with this body costs beyond that, if it leaves a variable unbound.
    fn guard_bits(&self, _body: &[Self::Test], _is_default: bool) -> f64 {
        0.0
    }

    /// The test that `test` denies, if an exception could say the same.
    fn denied(&self, _test: &Self::Test) -> Option<Self::Test> {
        None
    }

    /// `body` without one test, unless another depends on it.
    fn without(&self, body: &[Self::Test], place: usize) -> Option<Vec<Self::Test>>;

    /// A body that means the same, without the tests that others imply.
    fn tidied(&self, body: &[Self::Test]) -> Vec<Self::Test>;

    /// The results of `jobs` runs, in order. They may run side by side, each with a space and budget of its own.
    fn each<R: Send>(
        &mut self,
        jobs: usize,
        budget: &Budget,
        run: impl Fn(&mut Self, &Budget, usize) -> R + Sync,
    ) -> Vec<R> {
        (0..jobs).map(|job| run(self, budget, job)).collect()
    }

    fn texts(&self, body: &[Self::Test]) -> Vec<String>;

    /// The head of a default, or of the exception with this number. `reversed` rules describe the unwanted.
    fn head(&self, exception: Option<usize>, reversed: bool) -> String;

    fn chip(&self, row: u32) -> Chip;

    /// Where the last test of `body` is a threshold: the gain of each other place for it.
    fn plot(&mut self, body: &[Self::Test], sides: &Sides, judge: Judge) -> Option<Plot>;
}
