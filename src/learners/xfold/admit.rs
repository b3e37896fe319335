//! Which literals may stand in a clause, given what the clause is for.

use rustc_hash::FxHashSet;

use super::Search;
use super::specialise::Purpose;
use crate::engine::Halt;
use crate::ilp::bias::Polarity;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::Covered;
use crate::ilp::refinement::Scored;
use crate::syntax::ast::{Sign, Signature};
use crate::task::dependents;

impl Search<'_, '_> {
    pub(super) fn candidates(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        purpose: Purpose,
    ) -> Result<Vec<Scored>, Halt> {
        let looping =
            if purpose == Purpose::Default { self.looping_predicates() } else { FxHashSet::default() };
        let mut candidates = self.refiner.candidates(clause, covered, true)?;
        candidates.retain(|Scored { condition, .. }| {
            let mode = &self.run.language.modes[condition.shape.mode];
            let is_allowed = match (condition.negated, purpose) {
                (true, _) if mode.polarity == Polarity::Negative => true,
                (true, Purpose::Default) => self.correlation.admits(condition),
                // A negative example's world lacks most head atoms, but that does not make them false.
                (true, Purpose::Constraint) => !self.is_chosen(condition),
                (true, Purpose::Exception) => false,
                (false, Purpose::Default) => {
                    !mode.predicate().is_some_and(|predicate| looping.contains(&predicate))
                }
                // The contrapositive of the generating rule says this much already.
                (false, _) if self.correlation.rivals().any(|row| row.literal() == *condition) => false,
                (false, Purpose::Exception) => !self.is_coincidence(condition),
                (false, Purpose::Constraint) => true,
            };
            let may_be_loose = purpose == Purpose::Constraint && !self.has_chosen(clause);
            is_allowed
                && (may_be_loose || !self.is_loose(clause, condition))
                && !self.is_own_atom(clause, condition)
        });
        Ok(candidates)
    }

    /// Whether the literal is true only through head atoms.
    pub(super) fn is_chosen(&self, condition: &Condition) -> bool {
        let predicate = self.run.language.modes[condition.shape.mode].predicate();
        predicate.is_some_and(|predicate| self.run.chosen.contains(&predicate))
    }

    pub(super) fn has_chosen(&self, clause: &Clause) -> bool {
        clause.body.iter().any(|condition| self.is_chosen(condition))
    }

    /// Whether the literal has variables, and shares none with the clause.
    pub(super) fn is_loose(&self, clause: &Clause, condition: &Condition) -> bool {
        let mut shared = condition
            .shape
            .old_variables()
            .filter(|&variable| Some(clause.types[variable]) != self.run.language.world_type());
        condition.shape.new_variables() > 0 && shared.next().is_none()
    }

    pub(super) fn has_own_predicate(&self, condition: &Condition) -> bool {
        self.run.language.modes[condition.shape.mode].predicate()
            == self.refiner.goal.template.signatures().next()
    }

    fn is_own_atom(&self, clause: &Clause, condition: &Condition) -> bool {
        let text = || clause.text_of(&Condition { negated: false, ..condition.clone() }, self.run.language);
        self.has_own_predicate(condition) && text() == self.head(false).to_string()
    }

    /// Whether an exception would test its own head at a place that the background has not led to. A few
    /// examples always have such patterns, as `q(Y,X)` is one among queens, and they mean nothing.
    fn is_coincidence(&self, condition: &Condition) -> bool {
        let is_reached =
            condition.shape.old_variables().any(|variable| variable >= self.refiner.goal.types.len());
        self.has_own_predicate(condition) && (condition.shape.new_variables() > 0 || !is_reached)
    }

    /// The predicates that a rule for this head must not need, since they need it: a positive loop derives
    /// nothing.
    fn looping_predicates(&self) -> FxHashSet<Signature> {
        let mut learned: Vec<_> = self.run.learned.rules.iter().map(|each| each.rule.clone()).collect();
        for rule in &mut learned {
            rule.body.retain(|item| item.as_literal().is_some_and(|each| each.sign == Sign::Positive));
        }
        dependents(self.run.task.rules().chain(&learned), self.refiner.goal.template.signatures().collect())
    }
}
