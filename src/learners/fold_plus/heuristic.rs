//! What a test is worth as the next in a rule's body, given the examples that it leaves covered.

use std::f64::consts::LOG2_E;

use crate::trace::Counts;

/// Numbers of examples. They need not be whole, since an example of a sample counts for several.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeightedCounts {
    pub positive: f64,
    pub negative: f64,
}

/// A weighted count no larger than this is zero but for rounding.
pub const NEGLIGIBLE: f64 = 0.25;

impl WeightedCounts {
    pub const ZERO: Self = WeightedCounts { positive: 0.0, negative: 0.0 };
    /// The weights of examples that were all counted, and not sampled.
    pub const ONE: Self = WeightedCounts { positive: 1.0, negative: 1.0 };

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        WeightedCounts { positive: self.positive + other.positive, negative: self.negative + other.negative }
    }

    /// The negatives stop at zero, so that rounding cannot make a test look purer than pure.
    #[inline]
    pub fn minus(self, other: Self) -> Self {
        let negative = (self.negative - other.negative).max(0.0);
        WeightedCounts { positive: self.positive - other.positive, negative }
    }

    #[inline]
    pub fn times(self, weights: Self) -> Self {
        WeightedCounts {
            positive: self.positive * weights.positive,
            negative: self.negative * weights.negative,
        }
    }
}

impl From<Counts> for WeightedCounts {
    #[inline]
    fn from(counts: Counts) -> Self {
        WeightedCounts { positive: counts.positive as f64, negative: counts.negative as f64 }
    }
}

/// What makes one test better than another. Both measures are in bits.
#[derive(Clone, Copy)]
pub enum Measure {
    /// FOIL's information gain, on examples and not bindings. It leads towards a pure rule.
    Gain,
    /// The errors that the test removes at once.
    Saving { bits_per_error: f64 },
}

/// Scores the tests that could follow one body.
#[derive(Clone, Copy)]
pub struct Heuristic {
    measure: Measure,
    /// What the body covers.
    pub before: WeightedCounts,
    /// The bits to signal that one of those examples is positive, `-log2(p / (p + n))`.
    information: f64,
}

impl Heuristic {
    pub fn new(measure: Measure, before: Counts) -> Heuristic {
        let before = WeightedCounts::from(before);
        Heuristic {
            measure,
            before,
            information: libm::log2(1.0 + before.negative / before.positive.max(1.0)),
        }
    }

    /// The measure of a test that leaves `after` covered.
    pub fn value(&self, after: WeightedCounts) -> f64 {
        let WeightedCounts { positive, negative } = after;
        match self.measure {
            Measure::Gain => positive * (self.information - libm::log2(1.0 + negative / positive)),
            Measure::Saving { bits_per_error } => {
                bits_per_error * ((positive - negative) - (self.before.positive - self.before.negative))
            }
        }
    }

    /// The highest value of any test that keeps so many positives.
    pub fn upper_bound(&self, positive: f64) -> f64 {
        match self.measure {
            Measure::Gain => positive * self.information,
            Measure::Saving { .. } => self.value(WeightedCounts { positive, negative: 0.0 }),
        }
    }

    /// What a test is charged if it takes `bits` to write. Gain foretells only part of what a test will save.
    pub fn charge(&self, bits: f64) -> f64 {
        match self.measure {
            Measure::Gain => bits / 2.0,
            Measure::Saving { .. } => bits,
        }
    }

    /// Value less charge, if that is above `to_beat`. A test must keep a positive and rule out a negative.
    #[inline]
    pub fn score(&self, after: WeightedCounts, bits: f64, to_beat: f64) -> Option<f64> {
        let WeightedCounts { positive, negative } = after;
        let charge = self.charge(bits);
        // The logarithm is the slow part, and most tests lose without it: ln(1 + x) is at least 2x / (2 + x).
        let at_most = match self.measure {
            Measure::Gain => {
                positive * (self.information - 2.0 * LOG2_E * negative / (2.0 * positive + negative))
            }
            Measure::Saving { .. } => f64::INFINITY,
        };
        let may_win = positive > NEGLIGIBLE
            && negative < self.before.negative - NEGLIGIBLE
            && at_most - charge > to_beat;
        if !may_win {
            return None;
        }
        let score = self.value(after) - charge;
        if score > to_beat { Some(score) } else { None }
    }
}
