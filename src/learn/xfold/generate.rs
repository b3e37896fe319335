//! The generate phase: rules that let each positive example's head atoms come out as it states them.

use super::Search;
use super::admit::Purpose;
use super::narrate::Stage;
use crate::engine::Halt;
use crate::learn::refine::{Clause, without};
use crate::syntax::ast::{Head, Literal, Sign};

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
            let reach = self.refiner.covers(&found.clause, &included)?;
            for place in (0..defaults.len())
                .rev()
                .filter(|&place| without(&defaults[place], &reach).is_empty())
                .collect::<Vec<_>>()
            {
                defaults.remove(place);
                self.narrator.rule_subsumed(&self.run.learned.rules.remove(first_rule + place).rule);
            }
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

    /// Adds literals until the clause covers no negative, or none gains. Then drops those that it can do
    /// without.
    pub(super) fn specialise(&mut self, stage: &Stage) -> Result<Specialised, Halt> {
        let (mut clause, mut promised) = (self.refiner.most_general(), None);
        let mut covered = self.refiner.cover(&stage.positives, &stage.negatives);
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
            self.narrator.literal_added(stage, [&before, &clause], [&was_covered, &covered], &decision);
            promised = decision.follow_up;
        }
        let mut found = Specialised {
            clause,
            positives: covered.positives.examples(),
            negatives: covered.negatives.examples(),
        };
        for place in (0..found.clause.body.len()).rev() {
            let Some(shorter) = found.clause.without(place, self.run.language) else { continue };
            let keeps_partner =
                !stage.wants_partner || self.has_chosen(&shorter) == self.has_chosen(&found.clause);
            if keeps_partner && self.refiner.covers(&shorter, &stage.negatives)? == found.negatives {
                self.narrator.literal_dropped(stage, [&found.clause, &shorter]);
                (found.positives, found.clause) = (self.refiner.covers(&shorter, &stage.positives)?, shorter);
            }
        }
        Ok(found)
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
            explained.extend(self.refiner.covers(&found.clause, &without(excluded, explained))?);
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
                && each.shape.old_variables().all(|variable| variable < self.refiner.goal.kinds.len())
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
}
