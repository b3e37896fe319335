//! The search may negate a test outright, which is easier to find. A finished theory says "unless" instead.
//!
//! `fly :- bird, not penguin.` becomes `fly :- bird, not ab0.` and `ab0 :- penguin.`

use super::state::Search;
use crate::engine::Halt;
use crate::ilp::coverage::ExampleSets;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::narrate::Change;

impl<D: Dataset> Search<'_, D> {
    pub fn rephrase(&mut self, rules: &mut [Rule<D::Test>], examples: &ExampleSets) -> Result<(), Halt> {
        for place in 0..rules.len() {
            let new = self.rephrased(&rules[place], self.root_depth);
            if new != rules[place] {
                let old = std::mem::replace(&mut rules[place], new);
                self.record(Change::Rephrase, &[old], rules, place, examples)?;
            }
        }
        Ok(())
    }

    fn rephrased(&self, rule: &Rule<D::Test>, depth: usize) -> Rule<D::Test> {
        // A default may be left with an empty body, but an exception may not.
        let keeps_a_test = rule.body.iter().any(|test| self.data.as_exception(test).is_none());
        let may_move = depth < self.settings.max_depth && (depth == 0 || keeps_a_test);
        let mut new = Rule::new(Vec::new(), Vec::new()).made_at(rule.step);
        for test in &rule.body {
            match self.data.as_exception(test) {
                Some(exception) if may_move => new.exceptions.push(Rule::new(vec![exception], Vec::new())),
                _ => new.body.push(test.clone()),
            }
        }
        for exception in &rule.exceptions {
            new.exceptions.push(self.rephrased(exception, depth + 1));
        }
        new
    }
}
