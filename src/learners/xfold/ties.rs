//! XFOLD's order among literals that have the same score.

use std::cmp::Reverse;

use super::state::GoalSearch;
use crate::ilp::clause::Condition;
use crate::ilp::coverage::Covered;
use crate::ilp::refinement::{Ranking, Scored, Scores};
use crate::task::Ties;

/// The lowest is preferred. The fields are compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Preference {
    repeated_variables: usize,
    /// How many of the rule's variables it uses.
    shared_variables: Reverse<usize>,
    negated: bool,
    new_variables: usize,
}

impl Preference {
    pub fn of(condition: &Condition) -> Preference {
        let mut shared: Vec<usize> = condition.shape.old_variables().collect();
        let occurrences = shared.len();
        shared.sort_unstable();
        shared.dedup();
        Preference {
            repeated_variables: occurrences - shared.len(),
            shared_variables: Reverse(shared.len()),
            negated: condition.negated,
            new_variables: condition.shape.new_variables(),
        }
    }
}

impl GoalSearch<'_, '_> {
    /// Of literals that tie, those of the goal's own predicate come last.
    pub fn rank(&self, candidates: Vec<Scored>, covered: &Covered) -> Ranking {
        let mut ranking = Scores::default().rank(candidates, covered.counts(), self.run.settings.ties);
        ranking.break_ties_by(|condition| (self.has_own_predicate(condition), Preference::of(condition)));
        ranking
    }

    /// Where the best two candidates tie, what puts the winner first, as in "it is not negated".
    pub fn tie_break(&self, ranking: &Ranking) -> Option<&'static str> {
        let mut tied = ranking.tied().map(|each| &each.condition);
        let (winner, runner_up) = (tied.next()?, tied.next()?);
        let (own, other) = (Preference::of(winner), Preference::of(runner_up));
        let reason = if self.has_own_predicate(winner) != self.has_own_predicate(runner_up) {
            "does not test the head's predicate"
        } else if own.repeated_variables != other.repeated_variables {
            "repeats fewer variables"
        } else if own.shared_variables != other.shared_variables {
            "uses more of the rule's variables"
        } else if own.negated != other.negated {
            "is not negated"
        } else if own.new_variables != other.new_variables {
            "has fewer new variables"
        } else {
            match self.run.settings.ties {
                Ties::First => "comes first",
                Ties::Last => "comes last",
            }
        };
        Some(reason)
    }
}
