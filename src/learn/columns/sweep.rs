//! The best test on one column, from the counts of its values.

use smallvec::{SmallVec, smallvec};

use super::index::{Feature, Form};
use crate::learn::plus::{Judge, choice_bits};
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
    pub after: [f64; 2],
    pub score: f64,
    /// For a threshold, the ranks of the two groups that it parts.
    pub around: Option<(u32, u32)>,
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
        let most = if feature.kind == Kind::Category { feature.ends.len() } else { 1 };
        Lengths {
            threshold: naming + 1.0 + libm::log2((values - 1.0).max(1.0)),
            sets: (0..most).map(set).collect(),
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

/// `groups` ascend, and hold the known values that some example has.
pub fn best_test(feature: &Feature, lengths: &Lengths, groups: &[Group], judge: Judge) -> Option<Best> {
    let known = groups.iter().map(|group| group.counts).fold([0.0; 2], plus);
    let is_known = judge.score(known, lengths.sets[0], f64::MIN).map(|score| Best {
        form: Form::NoneOf(smallvec![]),
        after: known,
        score,
        around: None,
    });
    let others = match feature.kind {
        Kind::Category => {
            [false, true].map(|negated| best_set(feature, lengths, groups, known, judge, negated))
        }
        _ => [best_threshold(feature, lengths, groups, known, judge), None],
    };
    others
        .into_iter()
        .chain([is_known])
        .flatten()
        .reduce(|best, next| if next.score > best.score + 1e-9 { next } else { best })
}

fn best_threshold(
    feature: &Feature,
    lengths: &Lengths,
    groups: &[Group],
    known: [f64; 2],
    judge: Judge,
) -> Option<Best> {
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
                && let Some(score) = judge.score(after, lengths.threshold, top)
            {
                (best, top) = (Some((is_above, after, pair)), score);
            }
        }
    }
    best.map(|(is_above, after, pair)| {
        let cut = feature.cut(pair[0].high, pair[1].low);
        let form = if is_above { Form::Above(cut) } else { Form::AtMost(cut) };
        Best { form, after, score: top, around: Some((pair[0].low, pair[1].high)) }
    })
}

/// Starts from the best single value, and takes each other, the most fitting first, that raises the score.
fn best_set(
    feature: &Feature,
    lengths: &Lengths,
    groups: &[Group],
    known: [f64; 2],
    judge: Judge,
    negated: bool,
) -> Option<Best> {
    if negated && feature.values() <= 2 {
        return None;
    }
    let mut others: SmallVec<[&Group; 16]> =
        groups.iter().filter(|group| !feature.is_pooled(group.low)).collect();
    let with =
        |after, group: &Group| if negated { minus(after, group.counts) } else { plus(after, group.counts) };
    let (start, mut first, mut score) = (if negated { known } else { [0.0; 2] }, None, f64::MIN);
    for (place, group) in others.iter().enumerate() {
        if let Some(own) = judge.score(with(start, group), lengths.sets[1], score) {
            (first, score) = (Some(place), own);
        }
    }
    let first = others.remove(first?);
    let (mut ranks, mut after): (SmallVec<_>, _) = (smallvec![first.low as u8], with(start, first));
    let fitting = usize::from(negated);
    others.retain(|group| group.counts[fitting] > 0.0 && feature.values() > 3);
    let odds = |group: &Group| group.counts[fitting] / (group.counts[1 - fitting] + 0.5);
    others.sort_by(|a, b| odds(b).total_cmp(&odds(a)));
    for group in others {
        if let Some(own) = judge.score(with(after, group), lengths.sets[ranks.len() + 1], score) {
            (after, score) = (with(after, group), own);
            ranks.push(group.low as u8);
        }
    }
    ranks.sort_unstable();
    Some(Best {
        form: if negated { Form::NoneOf(ranks) } else { Form::OneOf(ranks) },
        after,
        score,
        around: None,
    })
}
