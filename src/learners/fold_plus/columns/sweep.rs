//! The best test on one column, from its histogram.
//!
//! A missing cell fails every plain test, and so passes every negated one: `not (age <= 40)` is `age > 40` together
//! with the rows that have no age. Negated tests are tried where a positive has a missing cell.

use smallvec::{SmallVec, smallvec};

use super::histograms::{Bar, Ranks, total};
use super::lengths::Lengths;
use crate::ilp::coverage::Form;
use crate::ilp::table::{Feature, MAX_CATEGORIES};
use crate::learners::fold_plus::description_length::NEGATION_BITS;
use crate::learners::fold_plus::heuristic::{Heuristic, NEGLIGIBLE, WeightedCounts};
use crate::task::table::Kind;

pub struct ScoredTest {
    pub form: Form,
    pub negated: bool,
    /// The examples that pass it.
    pub after: WeightedCounts,
    pub score: f64,
    /// For a threshold, the ranks of the two bars that it parts.
    pub around: Ranks,
}

/// `bars` count the examples that `heuristic` starts from, but for those whose cell is missing.
pub fn best_test(
    feature: &Feature,
    lengths: &Lengths,
    bars: &[Bar],
    heuristic: Heuristic,
) -> Option<ScoredTest> {
    let plain = Sweep {
        feature,
        lengths,
        bars,
        heuristic,
        known: total(bars),
        negated: false,
        missing: WeightedCounts::ZERO,
        sign_bits: 0.0,
    };
    let mut best = None;
    plain.try_all(&mut best);
    let missing = missing_cells(bars, heuristic.before);
    if missing.positive > 0.0 {
        Sweep { negated: true, missing, sign_bits: NEGATION_BITS, ..plain }.try_all(&mut best);
    }
    best
}

/// Those of `all` the examples that no bar counts.
fn missing_cells(bars: &[Bar], all: WeightedCounts) -> WeightedCounts {
    let left = bars.iter().fold(all, |left, bar| left.minus(bar.counts));
    let rounded = |count: f64| if count > NEGLIGIBLE { count } else { 0.0 };
    WeightedCounts { positive: rounded(left.positive), negative: rounded(left.negative) }
}

/// A search among the plain tests, or among the negated. Either way, it chooses which known values are to pass.
struct Sweep<'a> {
    feature: &'a Feature,
    lengths: &'a Lengths,
    bars: &'a [Bar],
    heuristic: Heuristic,
    /// The examples that have a value.
    known: WeightedCounts,
    negated: bool,
    /// The examples without a value that pass, and what the negation takes to write. Both are zero for plain tests.
    missing: WeightedCounts,
    sign_bits: f64,
}

impl Sweep<'_> {
    /// Leaves in `best` whichever test scores highest, and the earliest of those that tie.
    fn try_all(&self, best: &mut Option<ScoredTest>) {
        let mut consider = |test: Option<ScoredTest>| {
            if let Some(test) = test
                && best.as_ref().is_none_or(|best| test.score > best.score + 1e-9)
            {
                *best = Some(test);
            }
        };
        if self.feature.kind == Kind::Category {
            consider(self.best_set(Listing::Passing));
            consider(self.best_set(Listing::Failing));
        } else {
            consider(self.best_threshold());
        }
        consider(self.presence());
    }

    /// The score of a test that these of the known examples pass, if it is above `to_beat`.
    #[inline]
    fn score(&self, passing: WeightedCounts, bits: f64, to_beat: f64) -> Option<f64> {
        self.heuristic.score(passing.plus(self.missing), bits + self.sign_bits, to_beat)
    }

    /// The test that passes the known values of `form`, which `passing` counts.
    fn test(&self, form: Form, passing: WeightedCounts, score: f64) -> ScoredTest {
        let form = if self.negated { form.opposite() } else { form };
        ScoredTest {
            form,
            negated: self.negated,
            after: passing.plus(self.missing),
            score,
            around: Ranks::NONE,
        }
    }

    /// The test that the cell has a value, or, negated, that it has none.
    fn presence(&self) -> Option<ScoredTest> {
        let passing = if self.negated { WeightedCounts::ZERO } else { self.known };
        let score = self.score(passing, self.lengths.sets[0], f64::MIN)?;
        let form = if self.negated { Form::OneOf(smallvec![]) } else { Form::NoneOf(smallvec![]) };
        Some(self.test(form, passing, score))
    }

    /// Tries `<=` and `>` in each gap between two bars.
    fn best_threshold(&self) -> Option<ScoredTest> {
        let bits = self.lengths.threshold;
        let mut best = None;
        let mut top = f64::MIN;
        let mut below = WeightedCounts::ZERO;
        for (gap, pair) in self.bars.windows(2).enumerate() {
            let (lower, upper) = (pair[0].counts, pair[1].counts);
            below = below.plus(lower);
            // Only a boundary point can be best. If the nearest bar that passes has no positive, or the nearest that
            // fails has no negative, the next gap does at least as well, provided that there is one.
            if lower.positive > 0.0
                && (upper.negative > 0.0 || gap + 2 == self.bars.len())
                && let Some(score) = self.score(below, bits, top)
            {
                best = Some(Split { gap, is_above: false, passing: below });
                top = score;
            }
            let above = self.known.minus(below);
            if upper.positive > 0.0
                && (lower.negative > 0.0 || gap == 0)
                && let Some(score) = self.score(above, bits, top)
            {
                best = Some(Split { gap, is_above: true, passing: above });
                top = score;
            }
        }
        let Split { gap, is_above, passing } = best?;
        let (lower, upper) = (self.bars[gap], self.bars[gap + 1]);
        let cut = self.feature.cut(lower.high, upper.low);
        let form = if is_above { Form::Above(cut) } else { Form::AtMost(cut) };
        Some(ScoredTest {
            around: Ranks { low: lower.low, high: upper.high },
            ..self.test(form, passing, top)
        })
    }

    /// Lists the best single category, and then each other, the purest first, that raises the score.
    fn best_set(&self, listing: Listing) -> Option<ScoredTest> {
        // With two categories, `is not a` would only repeat `is b`.
        let is_written_as_none_of = (listing == Listing::Failing) != self.negated;
        if is_written_as_none_of && self.feature.values() <= 2 {
            return None;
        }
        let mut others: SmallVec<[&Bar; 16]> =
            self.bars.iter().filter(|bar| bar.low <= MAX_CATEGORIES).collect();
        let mut passing = if listing == Listing::Failing { self.known } else { WeightedCounts::ZERO };
        let mut first = None;
        let mut top = f64::MIN;
        for (place, bar) in others.iter().enumerate() {
            if let Some(score) = self.score(listing.with(passing, bar), self.lengths.sets[1], top) {
                first = Some(place);
                top = score;
            }
        }
        let first = others.remove(first?);
        let mut ranks: SmallVec<_> = smallvec![first.low];
        passing = listing.with(passing, first);

        // With three categories, listing two would only repeat the opposite test on the third.
        if self.feature.values() > 3 {
            others.retain(|bar| listing.odds(bar) > 0.0);
            others.sort_by(|a, b| listing.odds(b).total_cmp(&listing.odds(a)));
            for bar in others {
                let with_bar = listing.with(passing, bar);
                if let Some(score) = self.score(with_bar, self.lengths.sets[ranks.len() + 1], top) {
                    ranks.push(bar.low);
                    passing = with_bar;
                    top = score;
                }
            }
        }
        ranks.sort_unstable();
        let form = if listing == Listing::Failing { Form::NoneOf(ranks) } else { Form::OneOf(ranks) };
        Some(self.test(form, passing, top))
    }
}

/// A threshold between the bar at `gap` and the next.
struct Split {
    gap: usize,
    is_above: bool,
    passing: WeightedCounts,
}

/// Which categories a set names.
#[derive(Clone, Copy, PartialEq)]
enum Listing {
    Passing,
    Failing,
}

impl Listing {
    /// What passes once the category of `bar` is listed too.
    fn with(self, passing: WeightedCounts, bar: &Bar) -> WeightedCounts {
        match self {
            Listing::Passing => passing.plus(bar.counts),
            Listing::Failing => passing.minus(bar.counts),
        }
    }

    /// The examples that listing a category would put right, for each that it would put wrong.
    fn odds(self, bar: &Bar) -> f64 {
        match self {
            Listing::Passing => bar.counts.positive / (bar.counts.negative + 0.5),
            Listing::Failing => bar.counts.negative / (bar.counts.positive + 0.5),
        }
    }
}
