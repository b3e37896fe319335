//! A task's literals, as the tests of fold-plus.

use super::lengths::Lengths;
use super::lookahead::Lookahead;
use crate::engine::Halt;
use crate::ilp::bias::Polarity;
use crate::ilp::clause::safety::Names;
use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::{ComponentCache, ExampleSet, ExampleSets, Sampler};
use crate::ilp::narration;
use crate::ilp::refinement::{ExampleCounts, Refiner};
use crate::learners::fold_plus::dataset::{Dataset, Extension};
use crate::learners::fold_plus::heuristic::{Heuristic, WeightedCounts};
use crate::syntax::ast::Term;
use crate::trace::{Chip, Plot};

/// For one goal.
pub struct TaskData<'a> {
    refiner: Refiner<'a>,
    lengths: Lengths,
    sampler: Sampler,
    counts: ExampleCounts,
    components: ComponentCache,
    /// Whether some mode compares two variables.
    has_comparison: bool,
    /// The names that the goal's exceptions will be drawn from.
    names: Names,
}

impl<'a> TaskData<'a> {
    pub fn new(refiner: Refiner<'a>, positives: &[u32], names: Names) -> Self {
        let has_comparison = refiner.language.modes.iter().any(|mode| {
            mode.predicate().is_none()
                && mode.polarity != Polarity::Negative
                && mode.slots.iter().all(|slot| slot.takes_old)
        });
        TaskData {
            lengths: Lengths::new(&refiner, positives),
            sampler: Sampler::new(refiner.goal.positive.len()),
            counts: ExampleCounts::default(),
            components: ComponentCache::default(),
            has_comparison,
            names,
            refiner,
        }
    }

    fn clause(&self, body: &[Condition]) -> Clause {
        Clause::with_body(self.refiner.goal, body, self.refiner.language)
    }

    /// Whether a test gives its variables values. A negated one does not, nor does a comparison.
    fn binds(&self, test: &Condition) -> bool {
        !test.negated && self.refiner.language.modes[test.shape.mode].predicate().is_some()
    }

    fn has_only_head_variables(&self, test: &Condition) -> bool {
        test.shape.new_variables() == 0
            && test.shape.old_variables().all(|old| old < self.refiner.goal.types.len())
    }
}

impl Dataset for TaskData<'_> {
    type Test = Condition;

    fn covered(&mut self, body: &[Condition], within: &ExampleSet) -> Result<ExampleSet, Halt> {
        self.components.covered(body, within, &mut self.refiner.evaluator)
    }

    fn extensions(
        &mut self,
        body: &[Condition],
        covered: &ExampleSets,
        heuristic: Heuristic,
    ) -> Result<Vec<Extension<Condition>>, Halt> {
        let lookahead = Lookahead {
            refiner: &mut self.refiner,
            counts: &mut self.counts,
            components: &mut self.components,
            lengths: &self.lengths,
            has_comparison: self.has_comparison,
            body,
            heuristic,
            weights: WeightedCounts::ONE,
            work: 0,
        };
        lookahead.extensions(covered, &self.sampler)
    }

    fn bits(&self, body: &[Condition]) -> f64 {
        self.lengths.of_tests(body)
    }

    /// Each variable of the head needs a guard unless a test binds it. An exception's head has only those that it
    /// tests.
    fn guard_bits(&self, body: &[Condition], is_default: bool) -> f64 {
        let mut bits = 0.0;
        for (variable, guard) in self.lengths.guards.iter().enumerate() {
            let is_in_head = is_default || body.iter().any(|test| test.shape.uses(variable));
            if is_in_head && !body.iter().any(|test| test.shape.uses(variable) && self.binds(test)) {
                bits += guard;
            }
        }
        bits
    }

    /// A mode that is declared with `not` stays as it was declared.
    fn as_exception(&self, test: &Condition) -> Option<Condition> {
        let takes_either_sign = self.refiner.language.modes[test.shape.mode].polarity == Polarity::Either;
        if test.negated && takes_either_sign && self.has_only_head_variables(test) {
            Some(Condition { negated: false, ..test.clone() })
        } else {
            None
        }
    }

    fn without(&self, body: &[Condition], place: usize) -> Option<Vec<Condition>> {
        Some(self.clause(body).without(place, self.refiner.language)?.body)
    }

    fn simplified(&self, body: &[Condition]) -> Vec<Condition> {
        self.clause(body).pruned(self.refiner.language).body
    }

    fn texts(&self, body: &[Condition]) -> Vec<String> {
        self.clause(body).texts(self.refiner.language)
    }

    /// A task's problem is never symmetric, so no default is reversed.
    fn default_head(&self, _reversed: bool) -> String {
        Clause::head(self.refiner.goal).to_string()
    }

    fn exception_head(&self, number: usize) -> String {
        let mut names = self.names.clone();
        for _ in 0..number {
            names.next_exception();
        }
        let arguments = (0..self.refiner.goal.types.len()).map(Clause::variable).collect();
        Term::function(&names.next_exception(), arguments).to_string()
    }

    fn chip(&self, example: u32) -> Chip {
        narration::chip(self.refiner.language, self.refiner.goal, example)
    }

    fn plot(&mut self, body: &[Condition], covered: &ExampleSets) -> Option<Plot> {
        let (last, earlier) = body.split_last().filter(|(last, _)| last.threshold.is_some())?;
        let bindings = self.refiner.bindings(earlier, &covered.listed()).ok()?;
        self.refiner.plot(last, &bindings)
    }
}
