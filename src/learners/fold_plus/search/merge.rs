//! The revision that replaces rules which share a test by one default with exceptions.
//!
//! `fly :- bird, sparrow.` and `fly :- bird, gull.` may become `fly :- bird, not ab0.` and `ab0 :- penguin.`

use super::cover::ErrorCost;
use super::state::{EPSILON, Effort, Search};
use crate::engine::Halt;
use crate::ilp::coverage::ExampleSets;
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::narrate::Change;

impl<D: Dataset> Search<'_, D> {
    /// Merges wherever that saves bits, and says whether it did anywhere.
    pub fn merge(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        examples: &ExampleSets,
        depth: usize,
    ) -> Result<bool, Halt> {
        if depth >= self.settings.max_depth {
            return Ok(false);
        }
        let before = rules.len();
        let mut tried = Vec::new();
        let tests: Vec<D::Test> = rules.iter().flat_map(|rule| rule.body.clone()).collect();
        for test in &tests {
            let (group, others): (Vec<_>, Vec<_>) =
                rules.iter().cloned().partition(|rule| rule.body.contains(test));
            let Some(body) = self.shared_body(&group) else { continue };
            if group.len() < 2 || tried.contains(&body) {
                continue;
            }
            tried.push(body.clone());
            let decided = examples.outside(&self.any_fires(&others, examples)?);
            let merged = self.trial(|search| search.with_exceptions(body, &decided, depth))?;
            let saving = self.theory_saving(std::slice::from_ref(&merged), &decided, depth)?;
            if saving > self.theory_saving(&group, &decided, depth)? + EPSILON {
                let place = rules.iter().position(|rule| rule.body.contains(test)).unwrap_or(0);
                *rules = others;
                rules.insert(place, merged);
                self.record(Change::Merge, &group, rules, place, &decided)?;
            }
        }
        Ok(rules.len() < before)
    }

    /// The tests that all of `group` have, if there are any and they can stand without the rest.
    fn shared_body(&self, group: &[Rule<D::Test>]) -> Option<Vec<D::Test>> {
        let is_shared = |test: &D::Test| group.iter().all(|rule| rule.body.contains(test));
        let mut body = group.first()?.body.clone();
        while let Some(place) = body.iter().rposition(|test| !is_shared(test)) {
            body = self.data.without(&body, place)?;
        }
        if body.is_empty() { None } else { Some(body) }
    }

    /// The default with this body, and the exceptions that pay on `examples`.
    fn with_exceptions(
        &mut self,
        body: Vec<D::Test>,
        examples: &ExampleSets,
        depth: usize,
    ) -> Result<Rule<D::Test>, Halt> {
        let swapped = self.covered_by(&body, examples)?.swapped();
        let mut exceptions = Vec::new();
        self.cover(&mut exceptions, &swapped, depth + 1, ErrorCost::Fixed(self.bits_per_error))?;
        self.revise(&mut exceptions, &swapped, depth + 1, Effort::Prune)?;
        Ok(Rule::new(body, exceptions))
    }
}
