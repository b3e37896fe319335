//! The generate phase: rules that let each positive example's head atoms come out as it states them.
//!
//! This is FOLD, with the explicit negation `-p` in place of `abN`. In the theory, a head's defaults stand together,
//! and the rules for `-p` after them.

use super::call::{Call, RuleKind};
use super::state::GoalSearch;
use crate::engine::Halt;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{ExampleLists, without};
use crate::syntax::ast::{Literal, Sign};

/// The defaults that have been learned for one head.
struct Defaults {
    /// The place of the first in the theory.
    start: usize,
    /// For each, the included atoms that it covers.
    covers: Vec<Vec<u32>>,
}

impl GoalSearch<'_, '_> {
    /// Adds defaults for the head until they cover every atom that a positive example includes.
    pub fn generate(&mut self) -> Result<(), Halt> {
        let mut call = Call::new(self.head(), self.run.stated_atoms(self.refiner.goal), RuleKind::Default);
        let included = call.atoms.positives.clone();
        self.run.budget.doing(format!("learning rules for {}", call.head));
        let correlation = self.correlation;
        self.narrator().defaults_started(&call, correlation);
        let mut defaults = Defaults { start: self.run.learned.rules.len(), covers: Vec::new() };
        // The excluded atoms that the rules for `-p` cover so far.
        let mut explained = Vec::new();
        while !call.atoms.positives.is_empty() {
            let found = self.specialise(&call)?;
            let mut body = self.literals(&found.clause);
            if !found.covered.negatives.is_empty() {
                // `-p` may hold for no included atom at all, whichever default covers it.
                let swapped = ExampleLists {
                    positives: without(&found.covered.negatives, &explained),
                    negatives: included.clone(),
                };
                if !self.exceptions(swapped, &call.atoms.negatives, &mut explained)? {
                    self.free_choice(&found.clause, &included, defaults.start)?;
                    break;
                }
                body.push(Literal::atom(Sign::Not, self.negated_head()));
            }
            let covers = self.refiner.evaluator.covers(&found.clause, &included)?;
            self.drop_redundant(&mut defaults, &covers);
            call.atoms.positives = without(&call.atoms.positives, &found.covered.positives);
            let rule = self.safe_rule(call.head.clone(), body, &covers);
            let step = self.narrator().rule_kept(&call, &rule, &found);
            self.keep(rule, &covers, step);
            // Move it ahead of the rules for `-p`.
            self.run.learned.rules[defaults.start + defaults.covers.len()..].rotate_right(1);
            defaults.covers.push(covers);
        }
        self.narrator().call_ended();
        Ok(())
    }

    /// Drops each default that covers no atom beyond those that a new one `covers`.
    fn drop_redundant(&mut self, defaults: &mut Defaults, covers: &[u32]) {
        for place in (0..defaults.covers.len()).rev() {
            if without(&defaults.covers[place], covers).is_empty() {
                defaults.covers.remove(place);
                let dropped = self.run.learned.rules.remove(defaults.start + place);
                self.narrator().rule_dropped(&dropped.rule);
            }
        }
    }

    /// Learns rules for `-p` from the `swapped` atoms, and says whether they cover all its positives.
    /// Adds to `explained` whichever of the `excluded` atoms the new rules cover.
    fn exceptions(
        &mut self,
        swapped: ExampleLists,
        excluded: &[u32],
        explained: &mut Vec<u32>,
    ) -> Result<bool, Halt> {
        if swapped.positives.is_empty() {
            return Ok(true);
        }
        let mut call = Call::new(self.negated_head(), swapped, RuleKind::Exception);
        self.narrator().swap(&call);
        while !call.atoms.positives.is_empty() {
            let found = self.specialise(&call)?;
            if !found.covered.negatives.is_empty() {
                break;
            }
            call.atoms.positives = without(&call.atoms.positives, &found.covered.positives);
            explained.extend(self.refiner.evaluator.covers(&found.clause, &without(excluded, explained))?);
            explained.sort_unstable();
            let rule =
                self.safe_rule(call.head.clone(), self.literals(&found.clause), &found.covered.positives);
            let step = self.narrator().rule_kept(&call, &rule, &found);
            self.keep(rule, &found.covered.positives, step);
        }
        self.narrator().call_ended();
        Ok(call.atoms.positives.is_empty())
    }

    /// Replaces the head's rules, which stand from `start` on, by an even loop:
    ///
    /// ```text
    /// p(X) :- ok(X), not -p(X).
    /// -p(X) :- not p(X).
    /// ```
    ///
    /// `ok(X)` stands for those literals of `clause` that test only the head's variables and hold for every included
    /// atom.
    fn free_choice(&mut self, clause: &Clause, included: &[u32], start: usize) -> Result<(), Halt> {
        let head_variables = self.refiner.goal.types.len();
        let mut common = self.refiner.most_general();
        for condition in &clause.body {
            let shape = &condition.shape;
            if shape.new_variables() > 0 || shape.old_variables().any(|variable| variable >= head_variables) {
                continue;
            }
            let mut longer = common.clone();
            longer.push(condition.clone(), self.run.language);
            if self.refiner.evaluator.covers(&longer, included)?.len() == included.len() {
                common = longer;
            }
        }
        let head = self.head();
        let mut body = self.literals(&common);
        body.push(Literal::atom(Sign::Not, self.negated_head()));
        let for_head = self.safe_rule(head.clone(), body, included);
        let for_negation =
            self.safe_rule(self.negated_head(), vec![Literal::atom(Sign::Not, head.clone())], included);
        let dropped: Vec<_> = self.run.learned.rules.drain(start..).map(|each| each.rule).collect();
        let step = self.narrator().free_choice(&head, clause, &dropped, &[&for_head, &for_negation]);
        self.keep(for_head, included, step);
        self.keep(for_negation, &[], step);
        Ok(())
    }
}
