//! The generate phase: rules that let each positive example's head atoms come out as it states them.

use super::Search;
use super::specialise::{Purpose, Stage};
use crate::engine::Halt;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::without;
use crate::syntax::ast::{Head, Literal, Sign};

impl Search<'_, '_> {
    pub(super) fn generate(&mut self) -> Result<(), Halt> {
        let [included, excluded] = self.run.stated(self.refiner.goal);
        let (head, first_rule) = (self.head(false), self.run.learned.rules.len());
        self.run.budget.doing(format!("learning rules for {head}"));
        self.narrator.head(&head, [&included, &excluded], self.correlation);
        let mut stage = Stage::new(head, [included.clone(), excluded], Purpose::Default);
        // What each default was needed for, and the excluded atoms that the rules for `-p` explain.
        let (mut defaults, mut explained) = (Vec::<Vec<u32>>::new(), Vec::new());
        while !stage.positives.is_empty() {
            let found = self.specialise(&stage)?;
            let mut body = found.clause.literals(self.run.language).concat();
            if !found.negatives.is_empty() {
                // `-p` may hold for no included atom at all, whichever rule covers it.
                let swapped = Stage::new(
                    self.head(true),
                    [without(&found.negatives, &explained), included.clone()],
                    Purpose::Exception,
                );
                body.push(Literal::atom(Sign::Not, swapped.head.clone()));
                if !self.exceptions(swapped, &stage.negatives, &mut explained)? {
                    self.free_choice(&found.clause, &included, first_rule)?;
                    break;
                }
            }
            let reach = self.refiner.evaluator.covers(&found.clause, &included)?;
            self.drop_subsumed(&mut defaults, &reach, first_rule);
            stage.positives = without(&stage.positives, &found.positives);
            let rule = self.rule(Head::Atom(stage.head.clone()), body, &reach);
            let step = self.narrator.rule_kept(&stage, &rule, &found);
            self.keep(rule, &reach, step);
            // Defaults stand before the rules for their exceptions.
            self.run.learned.rules[first_rule + defaults.len()..].rotate_right(1);
            defaults.push(reach);
        }
        self.narrator.trace.leave();
        Ok(())
    }

    /// Drops each default that covers no atom beyond `reach`. `defaults` holds what each covers, and their rules
    /// start at `first_rule`.
    fn drop_subsumed(&mut self, defaults: &mut Vec<Vec<u32>>, reach: &[u32], first_rule: usize) {
        for place in (0..defaults.len()).rev() {
            if without(&defaults[place], reach).is_empty() {
                defaults.remove(place);
                self.narrator.rule_subsumed(&self.run.learned.rules.remove(first_rule + place).rule);
            }
        }
    }

    /// Learns `-p` for the negatives that a default still covers, and says whether that explains them all.
    /// Adds to `explained` whichever of the `excluded` atoms the new rules cover.
    fn exceptions(
        &mut self,
        mut stage: Stage,
        excluded: &[u32],
        explained: &mut Vec<u32>,
    ) -> Result<bool, Halt> {
        if stage.positives.is_empty() {
            return Ok(true);
        }
        self.narrator.swap(&stage);
        while !stage.positives.is_empty() {
            let found = self.specialise(&stage)?;
            if !found.negatives.is_empty() {
                break;
            }
            stage.positives = without(&stage.positives, &found.positives);
            explained.extend(self.refiner.evaluator.covers(&found.clause, &without(excluded, explained))?);
            explained.sort_unstable();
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

    /// Replaces the head's rules by an even loop, under those tests of the head's own variables in `clause`
    /// that hold for every included atom.
    fn free_choice(&mut self, clause: &Clause, included: &[u32], first_rule: usize) -> Result<(), Halt> {
        let (mut common, language) = (self.refiner.most_general(), self.run.language);
        for condition in clause.body.iter().filter(|each| {
            each.shape.new_variables() == 0
                && each.shape.old_variables().all(|variable| variable < self.refiner.goal.types.len())
        }) {
            let mut longer = common.clone();
            longer.push(condition.clone(), language);
            if self.refiner.evaluator.covers(&longer, included)?.len() == included.len() {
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
}
