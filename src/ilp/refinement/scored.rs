//! A candidate for a clause's next condition, with its counts and its score.

use super::heuristics::gain;
use crate::ilp::clause::Condition;
use crate::trace::Counts;

#[derive(Clone)]
pub struct Scored {
    pub condition: Condition,
    /// The bindings that the clause would have with it.
    pub after: Counts,
    /// The positive bindings from before that survive it.
    pub kept: u64,
    pub gain: f64,
    /// Its score in the last round, where scores are cumulative.
    pub previous: f64,
    /// What it is ranked by. Zero unless the gain is above zero.
    pub score: f64,
}

impl Scored {
    pub fn new(condition: Condition, before: Counts, after: Counts, kept: u64) -> Self {
        let gain = gain(before, after, kept);
        Scored { condition, after, kept, gain, previous: 0.0, score: gain.max(0.0) }
    }
}
