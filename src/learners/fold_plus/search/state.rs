//! The search for one theory: what it holds, and the measures that all its phases use.
//!
//! A rule's `depth` is 0 for a default, 1 for its exceptions, and so on. Each level is learned from the examples that
//! the body above it covers, swapped.

use super::hypothesis::{Hypothesis, Problem};
use crate::engine::{Budget, Halt};
use crate::ilp::coverage::{ExampleSet, ExampleSets};
use crate::learners::fold_plus::dataset::{Dataset, Extension, Rule};
use crate::learners::fold_plus::description_length::{marginal_error_bits, theory_bits};
use crate::learners::fold_plus::heuristic::{Heuristic, Measure};
use crate::learners::fold_plus::narrate::{Change, Narration, Narrator, Revision};
use crate::task::Settings;
use crate::trace::{Counts, Recorder};

/// A saving smaller than this is rounding.
pub const EPSILON: f64 = 1e-3;

/// What revision may do.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    /// Only drop tests, exceptions and rules.
    Prune,
    /// Also replace and add tests, regrow and merge rules, and add rules and exceptions.
    Full,
}

pub struct Search<'a, D> {
    pub data: &'a mut D,
    pub budget: &'a Budget,
    pub settings: &'a Settings,
    /// The depth of the rules that it learns: 1 if they are the exceptions to "always", and else 0.
    pub root_depth: usize,
    /// When a rule is cut back, what a positive counts beside a negative.
    pub positive_weight: f64,
    /// What the search assumes that an error costs. Each phase sets it.
    pub bits_per_error: f64,
    /// Set during an attempt that may come to nothing, and so is not traced.
    is_trial: bool,
    trace: &'a mut Recorder,
    narration: Narration,
}

impl<'a, D: Dataset> Search<'a, D> {
    pub fn new(
        data: &'a mut D,
        problem: &'a Problem,
        hypothesis: &Hypothesis<D::Test>,
        trace: &'a mut Recorder,
        budget: &'a Budget,
    ) -> Self {
        let root_depth = problem.root_depth(hypothesis);
        Search {
            data,
            budget,
            settings: problem.settings,
            root_depth,
            positive_weight: hypothesis.strategy.positive_weight,
            bits_per_error: 0.0,
            is_trial: false,
            trace,
            narration: Narration::new(problem.examples.all(), hypothesis.reversed, root_depth),
        }
    }

    /// Sets the cost of an error to what it would be if this share of the rarer side were wrong.
    pub fn expect_errors(&mut self, examples: &ExampleSets, share: f64) {
        let Counts { positive, negative } = examples.counts();
        self.bits_per_error = marginal_error_bits(positive + negative, share * positive.min(negative) as f64);
    }

    /// The bits that a rule saves, if it covers `covered` and takes `bits` to write.
    pub fn saving(&self, covered: Counts, bits: f64) -> f64 {
        self.bits_per_error * (covered.positive as f64 - covered.negative as f64) - bits
    }

    /// The bits that `rules` save on `examples`, beside having no rule.
    pub fn theory_saving(
        &mut self,
        rules: &[Rule<D::Test>],
        examples: &ExampleSets,
        depth: usize,
    ) -> Result<f64, Halt> {
        let fired = self.any_fires(rules, examples)?;
        Ok(self.saving(examples.counts_in(&fired), theory_bits(self.data, rules, depth)))
    }

    /// Those of `examples` that a body covers.
    pub fn covered_by(&mut self, body: &[D::Test], examples: &ExampleSets) -> Result<ExampleSets, Halt> {
        Ok(examples.within(&self.data.covered(body, &examples.all())?))
    }

    /// Those of `within` that a rule's body covers, and none of its exceptions takes back.
    pub fn fires(&mut self, rule: &Rule<D::Test>, within: &ExampleSet) -> Result<ExampleSet, Halt> {
        self.budget.spend((1 + rule.conditions()) * (1 + within.len() / 4000))?;
        rule.fires(within, &mut |body, within| self.data.covered(body, within))
    }

    pub fn any_fires(&mut self, rules: &[Rule<D::Test>], examples: &ExampleSets) -> Result<ExampleSet, Halt> {
        let all = examples.all();
        let mut fired = examples.none();
        for rule in rules {
            fired.union_with(&self.fires(rule, &all)?);
        }
        Ok(fired)
    }

    /// What could follow `body`, which covers `covered`. The best by `measure` comes first.
    pub fn extensions(
        &mut self,
        body: &[D::Test],
        covered: &ExampleSets,
        measure: Measure,
    ) -> Result<Vec<Extension<D::Test>>, Halt> {
        let counts = covered.counts();
        self.budget.spend(500 + (counts.positive + counts.negative) as usize / 8)?;
        self.data.extensions(body, covered, Heuristic::new(measure, counts))
    }

    /// Does `work` as an attempt, which leaves no steps and takes no forced choice.
    pub fn trial<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_trial = std::mem::replace(&mut self.is_trial, true);
        let result = work(self);
        self.is_trial = was_trial;
        result
    }

    pub fn is_traced(&self) -> bool {
        !self.is_trial && self.trace.is_on()
    }

    pub fn narrator(&mut self) -> Narrator<'_, D> {
        let is_silent = !self.is_traced();
        Narrator { trace: self.trace, data: self.data, narration: &mut self.narration, is_silent }
    }

    /// The place among `ranked` of the extension of `body` that the user has chosen for the next step.
    pub fn forced_choice(&self, body: &[D::Test], ranked: &[Extension<D::Test>]) -> Option<usize> {
        if !self.is_traced() {
            return None;
        }
        // One that keeps no positive cannot be chosen.
        let text = |each: &Extension<D::Test>| {
            if each.after.positive > 0.0 { Some(self.data.extension_text(body, each)) } else { None }
        };
        self.trace.forced_choice(ranked.iter().map(text))
    }

    /// Traces a change that has been made to `rules`: the `old` ones have gone, and unless they were just dropped,
    /// the one at `place` is new. The change was judged on `examples`.
    pub fn record(
        &mut self,
        change: Change,
        old: &[Rule<D::Test>],
        rules: &mut [Rule<D::Test>],
        place: usize,
        examples: &ExampleSets,
    ) -> Result<(), Halt> {
        if !self.is_traced() {
            return Ok(());
        }
        let new = if change == Change::Drop { &[] } else { &rules[place..=place] };
        let old_fired = self.any_fires(old, examples)?;
        let new_fired = self.any_fires(new, examples)?;
        let step = self.narrator().revised(
            rules,
            &Revision { change, place, old, new, old_fired, new_fired },
            examples,
        );
        if change != Change::Drop {
            rules[place].step = step;
        }
        Ok(())
    }
}
