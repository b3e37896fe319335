//! Revision: changes one rule at a time, wherever that makes the whole theory cheaper.
//!
//! An example that another rule covers stays covered, whatever becomes of this one. So each rule is judged on the rest,
//! the examples that it alone decides.

use super::state::{Effort, Search};
use crate::engine::Halt;
use crate::ilp::coverage::{ExampleSet, ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::description_length::marginal_error_bits;
use crate::learners::fold_plus::narrate::Change;

/// Revision is usually stable after two or three passes.
pub const MAX_PASSES: usize = 6;

impl<D: Dataset> Search<'_, D> {
    /// Revises until nothing changes. In each pass, an error costs what the errors so far imply.
    pub fn revise_until_stable(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        examples: &ExampleSets,
        effort: Effort,
    ) -> Result<(), Halt> {
        for _ in 0..MAX_PASSES {
            let errors = examples.errors(&self.any_fires(rules, examples)?);
            self.bits_per_error = marginal_error_bits(count(&examples.all()), errors as f64);
            if !self.revise(rules, examples, self.root_depth, effort)? {
                break;
            }
        }
        Ok(())
    }

    /// One pass over a list of rules. Says whether it changed any.
    pub fn revise(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        examples: &ExampleSets,
        depth: usize,
        effort: Effort,
    ) -> Result<bool, Halt> {
        let all = examples.all();
        let mut by_earlier = examples.none();
        let mut place = 0;
        let mut has_changed = false;
        for by_later in self.covered_after_each(rules, examples)? {
            let decided = examples.outside(&(&by_earlier | &by_later));
            let old = rules[place].clone();
            let Some(new) = self.trial(|search| search.improved(&old, &decided, depth, effort))? else {
                rules.remove(place);
                self.record(Change::Drop, &[old], rules, place, &decided)?;
                has_changed = true;
                continue;
            };
            rules[place] = new;
            by_earlier.union_with(&self.fires(&rules[place], &all)?);
            if rules[place] != old {
                self.record(Change::Rewrite, &[old], rules, place, &decided)?;
                has_changed = true;
            }
            place += 1;
        }
        if effort == Effort::Full {
            has_changed |= self.add_rules(rules, examples.outside(&by_earlier), depth)?;
            if !has_changed {
                has_changed = self.merge(rules, examples, depth)?;
            }
        }
        Ok(has_changed)
    }

    /// For each rule, the examples that the rules after it cover.
    fn covered_after_each(
        &mut self,
        rules: &[Rule<D::Test>],
        examples: &ExampleSets,
    ) -> Result<Vec<ExampleSet>, Halt> {
        let all = examples.all();
        let mut by_later = vec![examples.none(); rules.len()];
        for place in (1..rules.len()).rev() {
            by_later[place - 1] = &self.fires(&rules[place], &all)? | &by_later[place];
        }
        Ok(by_later)
    }

    /// Adds rules for the examples that are still `uncovered`, while they save bits. Says whether it added any.
    fn add_rules(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        mut uncovered: ExampleSets,
        depth: usize,
    ) -> Result<bool, Halt> {
        let before = rules.len();
        while let Some(rule) = self.trial(|search| search.new_rule(&uncovered, depth, 0.0))? {
            let fired = self.fires(&rule, &uncovered.all())?;
            let place = rules.len();
            rules.push(rule);
            self.record(Change::Add, &[], rules, place, &uncovered)?;
            uncovered = uncovered.outside(&fired);
        }
        Ok(rules.len() > before)
    }
}
