//! The best test on one column, from the counts of its values.

use smallvec::{SmallVec, smallvec};

use crate::ilp::coverage::Form;
use crate::ilp::table::{Feature, MAX_CATEGORIES};
use crate::learners::fold_plus::cost::{DENIAL_BITS, choice_bits};
use crate::learners::fold_plus::space::Judge;
use crate::task::table::Kind;

/// The wanted and unwanted examples whose values have the ranks from `low` to `high`.
#[derive(Clone, Copy)]
pub struct Group {
    pub low: u32,
    pub high: u32,
    pub counts: [f64; 2],
}

pub struct Best {
    pub form: Form,
    pub denied: bool,
    pub after: [f64; 2],
    pub score: f64,
    /// For a threshold, the ranks of the two groups that it parts.
    pub around: Option<(u32, u32)>,
}

impl Best {
    fn new(form: Form, after: [f64; 2], score: f64) -> Best {
        Best { form, denied: false, after, score, around: None }
    }
}

/// The bits to write each kind of test on one column, the column's own name included.
pub struct Lengths {
    threshold: f64,
    /// By the number of values named.
    sets: Vec<f64>,
}

impl Lengths {
    pub fn new(feature: &Feature, features: usize) -> Lengths {
        let (naming, values) = (libm::log2(features as f64), f64::from(feature.values()));
        // A set takes a bit for its sign, unless there are only two values, and one for each further member.
        let set = |named: usize| match named {
            0 => naming + 1.0,
            _ => {
                naming + choice_bits(values, named as f64) + named as f64
                    - if values > 2.0 { 0.0 } else { 1.0 }
            }
        };
        let most =
            if feature.kind == Kind::Category { feature.values().min(MAX_CATEGORIES) as usize } else { 0 };
        Lengths {
            threshold: naming + 1.0 + libm::log2((values - 1.0).max(1.0)),
            sets: (0..=most).map(set).collect(),
        }
    }

    pub fn of(&self, form: &Form) -> f64 {
        match form {
            Form::AtMost(_) | Form::Above(_) => self.threshold,
            Form::OneOf(ranks) | Form::NoneOf(ranks) => self.sets[ranks.len()],
        }
    }
}

pub fn plus(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0] - b[0], (a[1] - b[1]).max(0.0)]
}

/// `groups` ascend, and hold the known values that some example has. `missing` counts the other examples.
pub fn best_test(
    feature: &Feature,
    lengths: &Lengths,
    groups: &[Group],
    missing: [f64; 2],
    judge: Judge,
) -> Option<Best> {
    let known = groups.iter().map(|group| group.counts).fold([0.0; 2], plus);
    let way = |denied: bool| {
        // A denial passes the missing values too, with those that the opposite form would pass.
        let (extra, more) = if denied { (missing, DENIAL_BITS) } else { ([0.0; 2], 0.0) };
        let score =
            |after: [f64; 2], bits: f64, to_beat: f64| judge.score(plus(after, extra), bits + more, to_beat);
        let sweep = Sweep { feature, lengths, groups, known, score };
        let (form, after) =
            if denied { (Form::OneOf(smallvec![]), [0.0; 2]) } else { (Form::NoneOf(smallvec![]), known) };
        let presence = score(after, lengths.sets[0], f64::MIN).map(|score| Best::new(form, after, score));
        let others = match feature.kind {
            Kind::Category => [false, true].map(|negated| sweep.best_set(negated, denied)),
            _ => [sweep.best_threshold(), None],
        };
        others.into_iter().chain([presence]).flatten().map(move |best| match denied {
            true => Best { form: best.form.opposite(), denied, after: plus(best.after, extra), ..best },
            false => best,
        })
    };
    let ways = [false, true].into_iter().filter(|&denied| !denied || missing[0] > 0.0);
    ways.flat_map(way).reduce(|best, next| if next.score > best.score + 1e-9 { next } else { best })
}

struct Sweep<'a, F> {
    feature: &'a Feature,
    lengths: &'a Lengths,
    groups: &'a [Group],
    known: [f64; 2],
    /// Takes the counts that a test leaves, its bits, and the score to beat.
    score: F,
}

impl<F: Fn([f64; 2], f64, f64) -> Option<f64>> Sweep<'_, F> {
    fn best_threshold(&self) -> Option<Best> {
        let Sweep { feature, lengths, groups, known, .. } = *self;
        let (mut below, mut best, mut top) = ([0.0; 2], None, f64::MIN);
        for (place, pair) in groups.windows(2).enumerate() {
            below = plus(below, pair[0].counts);
            // A test that could take in more wanted examples for free, or shed unwanted ones, cannot be the best.
            let sides = [
                (false, below, pair[0], pair[1], place + 2 == groups.len()),
                (true, minus(known, below), pair[1], pair[0], place == 0),
            ];
            for (is_above, after, inside, outside, is_last) in sides {
                if inside.counts[0] > 0.0
                    && (outside.counts[1] > 0.0 || is_last)
                    && let Some(score) = (self.score)(after, lengths.threshold, top)
                {
                    (best, top) = (Some((is_above, after, pair)), score);
                }
            }
        }
        best.map(|(is_above, after, pair)| {
            let cut = feature.cut(pair[0].high, pair[1].low);
            let form = if is_above { Form::Above(cut) } else { Form::AtMost(cut) };
            Best { around: Some((pair[0].low, pair[1].high)), ..Best::new(form, after, top) }
        })
    }

    /// Starts from the best single value, and takes each other, the most fitting first, that raises the score.
    fn best_set(&self, negated: bool, denied: bool) -> Option<Best> {
        let Sweep { feature, lengths, groups, known, .. } = *self;
        // Of two values, the test that is written names one.
        if negated != denied && feature.values() <= 2 {
            return None;
        }
        let mut others: SmallVec<[&Group; 16]> =
            groups.iter().filter(|group| group.low <= MAX_CATEGORIES).collect();
        let with = |after, group: &Group| {
            if negated { minus(after, group.counts) } else { plus(after, group.counts) }
        };
        let (start, mut first, mut score) = (if negated { known } else { [0.0; 2] }, None, f64::MIN);
        for (place, group) in others.iter().enumerate() {
            if let Some(own) = (self.score)(with(start, group), lengths.sets[1], score) {
                (first, score) = (Some(place), own);
            }
        }
        let first = others.remove(first?);
        let (mut ranks, mut after): (SmallVec<_>, _) = (smallvec![first.low], with(start, first));
        let fitting = usize::from(negated);
        others.retain(|group| group.counts[fitting] > 0.0 && feature.values() > 3);
        let odds = |group: &Group| group.counts[fitting] / (group.counts[1 - fitting] + 0.5);
        others.sort_by(|a, b| odds(b).total_cmp(&odds(a)));
        for group in others {
            if let Some(own) = (self.score)(with(after, group), lengths.sets[ranks.len() + 1], score) {
                (after, score) = (with(after, group), own);
                ranks.push(group.low);
            }
        }
        ranks.sort_unstable();
        Some(Best::new(if negated { Form::NoneOf(ranks) } else { Form::OneOf(ranks) }, after, score))
    }
}
