//! FOLD's three procedures: FOLD, SPECIALIZE and EXCEPTION. FOLD 2.0 runs them too, with the steps that `fold2` adds.
//!
//! Every rule covers a positive that was still open and, with its exceptions, no negative of its call. Where
//! no such clause is found the positives are listed, so each call ends.

use super::narrate::Stuck;
use super::rule::{Call, Rule, enumerate};
use super::state::GoalSearch;
use super::variant::Variant;
use crate::engine::Halt;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists, without};
use crate::ilp::refinement::{Ranking, Scores};

impl GoalSearch<'_> {
    /// Leaves in `rules` what it has found, even if it is halted.
    pub fn learn_goal(
        mut self,
        examples: ExampleLists,
        rules: &mut Vec<Rule>,
        remarks: &mut Vec<String>,
    ) -> Result<(), Halt> {
        let call = Call::for_goal(examples);
        self.narrator().start(&call);
        let mut missed = Vec::new();
        match self.variant {
            Variant::Foil => missed = self.foil(call.clone(), rules)?,
            Variant::Fold => self.fold(call.clone(), rules)?,
            Variant::Fold2 => {
                self.alpha = Some(self.choose_alpha(&call, remarks)?);
                self.fold(call.clone(), rules)?;
            }
        }
        self.narrator().finish(&call, rules, &missed);
        Ok(())
    }

    /// Adds rules until every positive is covered.
    pub fn fold(&mut self, mut call: Call, rules: &mut Vec<Rule>) -> Result<(), Halt> {
        while !call.examples.positives.is_empty() {
            self.begin_rule(&call, rules.len());
            let mut rule = self.specialise(&call)?;
            call.examples.positives = without(&call.examples.positives, &rule.notes.covers);
            rule.step = self.narrator().rule_finished(&call, &rule);
            rules.push(rule);
        }
        Ok(())
    }

    /// Adds literals to the most general clause until it covers no negative.
    fn specialise(&mut self, call: &Call) -> Result<Rule, Halt> {
        let is_fold2 = self.variant == Variant::Fold2;
        let (mut clause, mut covered) = self.most_general(call);
        let mut scores = Scores::new(self.alpha);
        let mut may_add_determinates = is_fold2;
        while !covered.negatives.is_empty() {
            let ranking = self.choose_literal(&clause, &covered, &mut scores)?;
            if ranking.best().is_some() {
                self.add_best(call, &mut clause, &mut covered, &ranking)?;
                continue;
            }
            if may_add_determinates {
                may_add_determinates = false;
                if self.add_determinates(call, &mut clause, &mut covered, &ranking)? {
                    continue;
                }
            }
            let is_default = clause.length() > 0
                || (is_fold2 && self.make_default(call, &mut clause, &mut covered, &ranking)?);
            if !is_default {
                self.narrator().stuck(call, &clause, &covered, &ranking, Stuck::NoFirstLiteral);
                return Ok(enumerate(&covered));
            }
            if !covered.negatives.is_empty() {
                return self.exception(call, &clause, &covered, &ranking);
            }
        }
        Ok(self.strict_rule(&clause, &covered))
    }

    /// Learns the negatives that are still covered as exceptions, or else lists the positives.
    fn exception(
        &mut self,
        call: &Call,
        clause: &Clause,
        covered: &Covered,
        ranking: &Ranking,
    ) -> Result<Rule, Halt> {
        if call.depth >= self.refiner.settings.max_depth {
            self.narrator().stuck(call, clause, covered, ranking, Stuck::TooDeep);
            return Ok(enumerate(covered));
        }
        let is_full = clause.length() >= self.refiner.settings.max_body();
        let why = if is_full { Stuck::BodyFull } else { Stuck::NoGain };
        self.narrator().stuck(call, clause, covered, ranking, why);

        let mut swapped = call.swapped(covered);
        if self.variant == Variant::Fold {
            let ranking = self.rank_first_literals(&swapped)?;
            if ranking.best().is_none() {
                self.narrator().no_pattern(&swapped, &ranking);
                return Ok(enumerate(covered));
            }
        }
        let name = self.names.next_exception();
        swapped.exception = Some(name.clone());
        self.narrator().swap(&swapped);
        let mut rule = self.strict_rule(clause, covered);
        self.fold(swapped, &mut rule.exceptions)?;
        rule.notes.abnormality = Some(name);
        self.narrator().swap_back(call, &rule, covered);
        Ok(rule)
    }
}
