//! The inner loop of both phases, which finds one clause.

use super::call::{Call, Specialised};
use super::state::GoalSearch;
use crate::engine::Halt;
use crate::ilp::narration::Refinement;

impl GoalSearch<'_, '_> {
    /// Adds literals until the clause covers no negative, or none gains. Then drops those that it can do without.
    pub fn specialise(&mut self, call: &Call) -> Result<Specialised, Halt> {
        let mut clause = self.refiner.most_general();
        let mut covered = self.refiner.evaluator.bind_head(&call.atoms.positives, &call.atoms.negatives);
        self.narrator().rule_started(call, &clause, &covered);
        // Where look-ahead has chosen a pair of literals, this is the second.
        let mut follow_up = None;
        while !covered.negatives.is_empty() || follow_up.is_some() {
            let mut decision = self.choose_literal(call, &clause, &covered, follow_up.as_ref())?;
            if decision.ranking.apply_forced_choice(self.trace, &clause, self.run.language) {
                decision.follow_up = None;
            }
            let Some(best) = decision.ranking.best() else {
                self.narrator().stuck(call, &clause, &covered, &decision);
                break;
            };
            let (before, covered_before) = (clause.clone(), covered.clone());
            self.refiner.add(&mut clause, &mut covered, best.condition.clone())?;
            let refinement = Refinement {
                before: &before,
                after: &clause,
                covered_before: &covered_before,
                covered_after: &covered,
            };
            let tie_break = self.tie_break(&decision.ranking);
            self.narrator().literal_added(call, &refinement, &decision, tie_break);
            follow_up = decision.follow_up;
        }
        self.prune(call, Specialised { clause, covered: covered.examples() })
    }

    /// Drops each literal without which the clause covers no more negatives, the last first.
    fn prune(&mut self, call: &Call, mut found: Specialised) -> Result<Specialised, Halt> {
        for place in (0..found.clause.body.len()).rev() {
            let Some(shorter) = found.clause.without(place, self.run.language) else { continue };
            if call.needs_second_head && self.tests_a_head(&shorter) != self.tests_a_head(&found.clause) {
                continue;
            }
            if self.refiner.evaluator.covers(&shorter, &call.atoms.negatives)? == found.covered.negatives {
                self.narrator().literal_dropped(call, &found.clause, &shorter, place);
                found.covered.positives = self.refiner.evaluator.covers(&shorter, &call.atoms.positives)?;
                found.clause = shorter;
            }
        }
        Ok(found)
    }
}
