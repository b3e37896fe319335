//! The inner loop of both phases, which finds one clause for a stage.

use super::Search;
use crate::engine::Halt;
use crate::ilp::clause::Clause;
use crate::syntax::ast::Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A rule for the head.
    Default,
    /// A rule for its explicit negation, from the positive examples.
    Exception,
    /// The same from the negative examples.
    Constraint,
}

/// One covering loop: its head, and the atoms that it still has to cover and must avoid.
pub struct Stage {
    pub head: Term,
    pub positives: Vec<u32>,
    pub negatives: Vec<u32>,
    pub purpose: Purpose,
    /// A negative example that names several head atoms forbids them together, so its rule should test a
    /// second one.
    pub wants_partner: bool,
}

impl Stage {
    pub fn new(head: Term, [positives, negatives]: [Vec<u32>; 2], purpose: Purpose) -> Stage {
        Stage { head, positives, negatives, purpose, wants_partner: false }
    }

    pub fn sides(&self) -> [&[u32]; 2] {
        [&self.positives, &self.negatives]
    }

    /// Whether its positives are atoms that should be false.
    pub fn is_swapped(&self) -> bool {
        self.purpose != Purpose::Default
    }
}

/// A clause that no literal improves, and the atoms that it covers.
pub struct Specialised {
    pub clause: Clause,
    pub positives: Vec<u32>,
    pub negatives: Vec<u32>,
}

impl Search<'_, '_> {
    /// Adds literals until the clause covers no negative, or none gains. Then drops those that it can do
    /// without.
    pub(super) fn specialise(&mut self, stage: &Stage) -> Result<Specialised, Halt> {
        let (mut clause, mut promised) = (self.refiner.most_general(), None);
        let mut covered = self.refiner.evaluator.bind_head(&stage.positives, &stage.negatives);
        self.narrator.rule_started(stage, &clause, &covered);
        while !covered.negatives.is_empty() || promised.is_some() {
            let mut decision = self.decide(stage, &clause, &covered, promised.as_ref())?;
            if decision.ranking.heed(self.narrator.trace, &clause, self.run.language) {
                decision.follow_up = None;
            }
            let Some(best) = decision.ranking.best() else {
                self.narrator.stuck(stage, &clause, &covered, &decision);
                break;
            };
            let (before, was_covered) = (clause.clone(), covered.clone());
            self.refiner.add(&mut clause, &mut covered, best.condition.clone())?;
            let tie_break = self.tie_break(&decision.ranking);
            self.narrator.literal_added(
                stage,
                [&before, &clause],
                [&was_covered, &covered],
                &decision,
                tie_break,
            );
            promised = decision.follow_up;
        }
        let (positives, negatives) = (covered.positives.examples(), covered.negatives.examples());
        self.drop_idle_literals(stage, Specialised { clause, positives, negatives })
    }

    /// Drops each literal without which the clause covers no more negatives, the last first.
    fn drop_idle_literals(&mut self, stage: &Stage, mut found: Specialised) -> Result<Specialised, Halt> {
        for place in (0..found.clause.body.len()).rev() {
            let Some(shorter) = found.clause.without(place, self.run.language) else { continue };
            let keeps_partner =
                !stage.wants_partner || self.has_chosen(&shorter) == self.has_chosen(&found.clause);
            if keeps_partner && self.refiner.evaluator.covers(&shorter, &stage.negatives)? == found.negatives
            {
                self.narrator.literal_dropped(stage, [&found.clause, &shorter], place);
                (found.positives, found.clause) =
                    (self.refiner.evaluator.covers(&shorter, &stage.positives)?, shorter);
            }
        }
        Ok(found)
    }
}
