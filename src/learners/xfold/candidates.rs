//! Which literals may stand in a clause, given the kind of rule that it is for.

use rustc_hash::FxHashSet;

use super::call::RuleKind;
use super::state::GoalSearch;
use crate::engine::Halt;
use crate::ilp::bias::Polarity;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::Covered;
use crate::ilp::refinement::Scored;
use crate::syntax::ast::{Sign, Signature};
use crate::task::dependents;

impl GoalSearch<'_, '_> {
    pub fn candidates(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        kind: RuleKind,
    ) -> Result<Vec<Scored>, Halt> {
        let looping =
            if kind == RuleKind::Default { self.looping_predicates() } else { FxHashSet::default() };
        // A constraint may bring in its second head atom before the literal that links it to the first.
        let may_be_unlinked = kind == RuleKind::Constraint && !self.tests_a_head(clause);
        let mut candidates = self.refiner.candidates(clause, covered, true)?;
        candidates.retain(|Scored { condition, .. }| {
            let is_allowed = if condition.negated {
                self.allows_negated(condition, kind)
            } else {
                self.allows_positive(condition, kind, &looping)
            };
            is_allowed
                && (may_be_unlinked || !self.is_unlinked(clause, condition))
                && !self.is_own_atom(clause, condition)
        });
        Ok(candidates)
    }

    fn allows_negated(&self, condition: &Condition, kind: RuleKind) -> bool {
        if self.run.language.modes[condition.shape.mode].polarity == Polarity::Negative {
            return true;
        }
        match kind {
            RuleKind::Default => self.correlation.admits(condition),
            RuleKind::Exception => false,
            // A negative example's world lacks most head atoms, but that does not make them false.
            RuleKind::Constraint => !self.depends_on_head(condition),
        }
    }

    fn allows_positive(&self, condition: &Condition, kind: RuleKind, looping: &FxHashSet<Signature>) -> bool {
        // `red(X) :- not blue(X).` has the contrapositive `-red(X) :- blue(X).`, so that need not be learned.
        let is_contrapositive =
            || self.correlation.exclusive_heads().any(|other| other.literal() == *condition);
        match kind {
            RuleKind::Default => !self.predicate(condition).is_some_and(|own| looping.contains(&own)),
            RuleKind::Exception => !is_contrapositive() && !self.is_coincidence(condition),
            RuleKind::Constraint => !is_contrapositive(),
        }
    }

    /// A comparison has none.
    fn predicate(&self, condition: &Condition) -> Option<Signature> {
        self.run.language.modes[condition.shape.mode].predicate()
    }

    /// Whether the literal is of a head's predicate, or of one that the background derives from a head.
    pub fn depends_on_head(&self, condition: &Condition) -> bool {
        self.predicate(condition).is_some_and(|own| self.run.head_dependents.contains(&own))
    }

    /// Whether some literal of the body depends on a head.
    pub fn tests_a_head(&self, clause: &Clause) -> bool {
        clause.body.iter().any(|condition| self.depends_on_head(condition))
    }

    /// Whether the literal has variables, and shares none with the clause but the world.
    pub fn is_unlinked(&self, clause: &Clause, condition: &Condition) -> bool {
        let is_world = |variable: usize| Some(clause.types[variable]) == self.run.language.world_type();
        condition.shape.new_variables() > 0 && condition.shape.old_variables().all(is_world)
    }

    /// Whether the literal has the predicate of the goal.
    pub fn has_own_predicate(&self, condition: &Condition) -> bool {
        self.predicate(condition) == self.refiner.goal.template.signatures().next()
    }

    /// Whether the literal is the goal's very atom, or its negation.
    fn is_own_atom(&self, clause: &Clause, condition: &Condition) -> bool {
        if !self.has_own_predicate(condition) {
            return false;
        }
        let atom = Condition { negated: false, ..condition.clone() };
        clause.text_of(&atom, self.run.language) == self.head().to_string()
    }

    /// Whether an exception would test its own head at a place that the background has not led to. A few
    /// examples always have such patterns, as `q(Y,X)` is one among queens, and they mean nothing.
    fn is_coincidence(&self, condition: &Condition) -> bool {
        let uses_body_variable =
            condition.shape.old_variables().any(|variable| variable >= self.refiner.goal.types.len());
        self.has_own_predicate(condition) && (condition.shape.new_variables() > 0 || !uses_body_variable)
    }

    /// The predicates that depend on the goal through the background, or through the positive literals of learned
    /// rules. A default must not test them: after `p :- q.`, the rule `q :- p.` would derive nothing.
    fn looping_predicates(&self) -> FxHashSet<Signature> {
        let mut learned: Vec<_> = self.run.learned.rules.iter().map(|each| each.rule.clone()).collect();
        for rule in &mut learned {
            rule.body.retain(|item| item.as_literal().is_some_and(|each| each.sign == Sign::Positive));
        }
        dependents(self.run.task.rules().chain(&learned), self.refiner.goal.template.signatures().collect())
    }
}
