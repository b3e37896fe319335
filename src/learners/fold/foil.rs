//! FOIL: FOLD's two loops with negated literals in place of exceptions.

use super::narrate::Stuck;
use super::search::{Call, Rule, Search};
use crate::engine::Halt;
use crate::ilp::coverage::without;
use crate::ilp::refinement::Scores;

impl Search<'_> {
    /// Returns the positives that no rule could cover.
    pub fn foil(&mut self, mut call: Call, rules: &mut Vec<Rule>) -> Result<Vec<u32>, Halt> {
        let mut missed = Vec::new();
        while !call.positives.is_empty() {
            self.begin_rule(&call, rules.len());
            let (mut clause, mut covered) = self.most_general(&call);
            while !covered.negatives.is_empty() {
                let ranking = self.decide(&clause, &covered, &mut Scores::default())?;
                if ranking.best().is_none() {
                    self.narrator.stuck(&call, &clause, &covered, &ranking, Stuck::ForGood);
                    break;
                }
                self.add_best(&call, &mut clause, &mut covered, &ranking)?;
            }
            let mut rule = self.strict(&clause, &covered);
            call.positives = without(&call.positives, &rule.notes.covers);
            if covered.negatives.is_empty() {
                rule.step = self.narrator.rule_finished(&call, &rule);
                rules.push(rule);
            } else {
                self.narrator.trace.leave();
                missed.extend(rule.notes.covers);
            }
        }
        missed.sort_unstable();
        Ok(missed)
    }
}
