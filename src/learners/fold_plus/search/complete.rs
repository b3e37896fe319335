//! Completion: covers a theory's last errors, though that does not pay, so that data without noise gets an exact
//! theory.

use super::cover::ErrorCost;
use super::revise::MAX_PASSES;
use super::state::{Effort, Search};
use crate::engine::Halt;
use crate::ilp::coverage::ExampleSets;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::narrate::Change;

/// If an error costs so many bits, no shorter theory is worth one.
const PROHIBITIVE: f64 = 1e6;
/// If a positive counts for so little, a rule gives up any number of them to be rid of a negative.
const SLIGHT_WEIGHT: f64 = 1e-3;

impl<D: Dataset> Search<'_, D> {
    /// Tries to leave no error, with exceptions and rules that take about `bits` in all.
    pub fn complete(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        examples: &ExampleSets,
        bits: f64,
    ) -> Result<(), Halt> {
        let depth = self.root_depth;
        let errors = examples.errors(&self.any_fires(rules, examples)?);
        // Revision will shorten what is added here, so it may cost twice as much at first.
        let allowance = ErrorCost::Fixed(2.0 * bits / errors as f64);
        self.bits_per_error = PROHIBITIVE;
        self.positive_weight = SLIGHT_WEIGHT;

        // Add exceptions for the negatives that are covered, and give up if one stays.
        if depth < self.settings.max_depth {
            for place in 0..rules.len() {
                let old = rules[place].clone();
                let swapped = self.covered_by(&old.body, examples)?.swapped();
                self.trial(|search| {
                    search.cover(&mut rules[place].exceptions, &swapped, depth + 1, allowance)
                })?;
                if rules[place] != old {
                    self.record(Change::Rewrite, &[old], rules, place, examples)?;
                }
                if examples.counts_in(&self.fires(&rules[place], &examples.all())?).negative > 0 {
                    return Ok(());
                }
            }
        }

        // Add rules for the positives that are not.
        let before = rules.len();
        let mut fired = self.any_fires(rules, examples)?;
        self.trial(|search| search.cover(rules, examples, depth, allowance))?;
        for place in before..rules.len() {
            self.record(Change::Add, &[], &mut rules[..=place], place, &examples.outside(&fired))?;
            fired.union_with(&self.fires(&rules[place], &examples.all())?);
        }

        if examples.errors(&fired) == 0 {
            for _ in 0..MAX_PASSES {
                if !self.revise(rules, examples, depth, Effort::Full)? {
                    break;
                }
            }
        }
        Ok(())
    }
}
