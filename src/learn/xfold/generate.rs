//! The generate phase: rules that let each positive example's head atoms come out as it states them.

use rustc_hash::FxHashSet;

use super::Search;
use super::choose::Purpose;
use super::narrate::Stage;
use crate::engine::Halt;
use crate::learn::background::dependents;
use crate::learn::refine::{Clause, Covered, without};
use crate::syntax::ast::{Head, Literal, Sign, Signature};

/// A clause that no literal improves, and the atoms that it covers.
pub struct Specialised {
    pub clause: Clause,
    pub positives: Vec<u32>,
    pub negatives: Vec<u32>,
}

impl Search<'_, '_> {
    pub(super) fn generate(&mut self) -> Result<(), Halt> {
        let [included, excluded] = self.run.stated(self.refiner.goal);
        let (head, first_rule) = (self.head(false), self.run.learned.rules.len());
        self.run.budget.doing(format!("learning rules for {head}"));
        self.narrator.head(&head, [&included, &excluded], self.correlation);
        let mut stage =
            Stage { head, positives: included.clone(), negatives: excluded, purpose: Purpose::Default };
        while !stage.positives.is_empty() {
            let found = self.specialise(&stage)?;
            let mut body = found.clause.literals(self.run.language).concat();
            if !found.negatives.is_empty() {
                // `-p` may hold for no included atom at all, whichever rule covers it.
                let swapped = Stage {
                    head: self.head(true),
                    positives: found.negatives.clone(),
                    negatives: included.clone(),
                    purpose: Purpose::Exception,
                };
                body.push(Literal::atom(Sign::Not, swapped.head.clone()));
                if !self.exceptions(swapped)? {
                    self.free_choice(&found.clause, &included, first_rule)?;
                    break;
                }
            }
            stage.positives = without(&stage.positives, &found.positives);
            let rule = self.rule(Head::Atom(stage.head.clone()), body, &found.positives);
            let step = self.narrator.rule_kept(&stage, &rule, &found);
            let place = first_rule
                + self.run.learned.rules[first_rule..]
                    .iter()
                    .take_while(|each| each.rule.head_atoms()[0].0.to_string() == stage.head.to_string())
                    .count();
            self.keep(rule, &found.positives, step);
            self.run.learned.rules[place..].rotate_right(1);
        }
        self.narrator.trace.leave();
        Ok(())
    }

    /// Adds literals until the clause covers no negative, or none gains. Then drops those that it can do without.
    pub(super) fn specialise(&mut self, stage: &Stage) -> Result<Specialised, Halt> {
        let mut clause = self.refiner.most_general();
        let mut covered = Covered {
            positives: self.refiner.bindings(&stage.positives),
            negatives: self.refiner.bindings(&stage.negatives),
        };
        self.narrator.rule_started(stage, &clause, &covered);
        while !covered.negatives.is_empty() {
            let decision = self.decide(&clause, &covered, stage.purpose)?;
            let Some(best) = decision.ranking.best() else {
                self.narrator.stuck(stage, &clause, &covered, &decision);
                break;
            };
            let (before, was_covered) = (clause.clone(), covered.clone());
            self.refiner.add(&mut clause, &mut covered, best.condition.clone())?;
            self.narrator.literal_added(stage, [&before, &clause], [&was_covered, &covered], &decision);
        }
        let mut found = Specialised {
            clause,
            positives: covered.positives.examples(),
            negatives: covered.negatives.examples(),
        };
        for place in (0..found.clause.body.len()).rev() {
            let Some(shorter) = found.clause.without(place, self.run.language) else { continue };
            if self.refiner.covers(&shorter, &stage.negatives)? == found.negatives {
                self.narrator.literal_dropped(stage, [&found.clause, &shorter]);
                (found.positives, found.clause) = (self.refiner.covers(&shorter, &stage.positives)?, shorter);
            }
        }
        Ok(found)
    }

    /// Learns `-p` for the negatives that a default still covers, and says whether that explains them all.
    fn exceptions(&mut self, mut stage: Stage) -> Result<bool, Halt> {
        self.narrator.swap(&stage);
        while !stage.positives.is_empty() {
            let found = self.specialise(&stage)?;
            if !found.negatives.is_empty() {
                break;
            }
            stage.positives = without(&stage.positives, &found.positives);
            let rule = self.rule(
                Head::Atom(stage.head.clone()),
                found.clause.literals(self.run.language).concat(),
                &found.positives,
            );
            let step = self.narrator.rule_kept(&stage, &rule, &found);
            self.keep(rule, &found.positives, step);
        }
        self.narrator.trace.leave();
        Ok(stage.positives.is_empty())
    }

    /// Replaces the head's rules by an even loop, under those literals of `clause` that hold for every included atom.
    fn free_choice(&mut self, clause: &Clause, included: &[u32], first_rule: usize) -> Result<(), Halt> {
        let (mut common, language) = (self.refiner.most_general(), self.run.language);
        for condition in clause.body.iter().filter(|each| {
            each.shape.old_variables().all(|variable| variable < self.refiner.goal.kinds.len())
        }) {
            let mut longer = common.clone();
            longer.push(condition.clone(), language);
            if self.refiner.covers(&longer, included)?.len() == included.len() {
                common = longer;
            }
        }
        let [head, opposite] = [false, true].map(|opposite| self.head(opposite));
        let body =
            [common.literals(language).concat(), vec![Literal::atom(Sign::Not, opposite.clone())]].concat();
        let rules = [
            self.rule(Head::Atom(head.clone()), body, included),
            self.rule(Head::Atom(opposite), vec![Literal::atom(Sign::Not, head.clone())], included),
        ];
        let dropped: Vec<_> = self.run.learned.rules.drain(first_rule..).map(|each| each.rule).collect();
        let step = self.narrator.free_choice(&head, clause, &dropped, &rules);
        rules.into_iter().zip([included, &[]]).for_each(|(rule, covers)| self.keep(rule, covers, step));
        Ok(())
    }

    /// The predicates that a rule for this head must not need, since they need it: a positive loop derives nothing.
    pub(super) fn looping_predicates(&self) -> FxHashSet<Signature> {
        let mut learned: Vec<_> = self.run.learned.rules.iter().map(|each| each.rule.clone()).collect();
        learned.iter_mut().for_each(|rule| {
            rule.body.retain(|item| item.as_literal().is_some_and(|each| each.sign == Sign::Positive))
        });
        let contexts = self.run.task.interpretations.iter().flat_map(|example| &example.context.rules);
        let rules = self.run.task.background.rules.iter().chain(contexts).chain(&learned);
        dependents(rules, self.refiner.goal.template.signatures().collect())
    }
}
