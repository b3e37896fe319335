//! The revision of one rule. As in RIPPER, it competes with an edited version of itself and with one grown afresh.

use std::slice;

use super::state::{EPSILON, Effort, Search};
use crate::engine::Halt;
use crate::ilp::coverage::{ExampleSet, ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::description_length::{RULE_BITS, body_bits};
use crate::learners::fold_plus::heuristic::Measure;

impl<D: Dataset> Search<'_, D> {
    /// The best version that was found of a rule which alone decides `examples`, or `None` if it is better dropped.
    pub fn improved(
        &mut self,
        old: &Rule<D::Test>,
        examples: &ExampleSets,
        depth: usize,
        effort: Effort,
    ) -> Result<Option<Rule<D::Test>>, Halt> {
        let effort = if old.notes.stable_on == Some(examples.counts()) { Effort::Prune } else { effort };

        // Edit its body, and then its exceptions.
        let mut rule = old.clone();
        self.hill_climb(&mut rule, examples, depth, effort)?;
        if depth < self.settings.max_depth && !rule.body.is_empty() {
            let swapped = self.covered_by(&rule.body, examples)?.swapped();
            self.revise(&mut rule.exceptions, &swapped, depth + 1, effort)?;
        }
        let mut saving = self.theory_saving(slice::from_ref(&rule), examples, depth)?;

        // Try it with no exceptions at all.
        if !rule.exceptions.is_empty() {
            let mut strict = Rule { exceptions: Vec::new(), ..rule.clone() };
            self.hill_climb(&mut strict, examples, depth, effort)?;
            let strict_saving = self.theory_saving(slice::from_ref(&strict), examples, depth)?;
            if strict_saving >= saving {
                rule = strict;
                saving = strict_saving;
            }
        }

        // Try a new rule in its place.
        if effort == Effort::Full {
            if let Some(replacement) = self.new_rule(examples, depth, saving.max(0.0))? {
                return Ok(Some(replacement));
            }
            rule.notes.stable_on = if rule == *old { Some(examples.counts()) } else { None };
        }
        Ok(if saving > 0.0 { Some(rule) } else { None })
    }

    /// A rule that is grown afresh for `examples` and pruned, if it saves more than `to_beat`.
    pub fn new_rule(
        &mut self,
        examples: &ExampleSets,
        depth: usize,
        to_beat: f64,
    ) -> Result<Option<Rule<D::Test>>, Halt> {
        let at_most = self.bits_per_error * count(&examples.positives) as f64 - 2.0 * RULE_BITS;
        if at_most <= to_beat {
            return Ok(None);
        }
        let mut rule = self.grow(examples, depth, self.bits_per_error)?;
        if rule.body.is_empty() {
            return Ok(None);
        }
        self.hill_climb(&mut rule, examples, depth, Effort::Prune)?;
        let saving = self.theory_saving(slice::from_ref(&rule), examples, depth)?;
        Ok(if saving > to_beat + EPSILON { Some(rule) } else { None })
    }

    /// Drops, replaces and adds tests, the best change first, while that saves bits. The exceptions stay.
    fn hill_climb(
        &mut self,
        rule: &mut Rule<D::Test>,
        examples: &ExampleSets,
        depth: usize,
        effort: Effort,
    ) -> Result<(), Halt> {
        // The body has no say over an example that an exception takes back.
        let examples = examples.outside(&self.any_fires(&rule.exceptions, examples)?);
        let mut climb = Climb { all: examples.all(), examples, depth, saving: 0.0 };
        climb.saving = self.body_saving(&rule.body, &climb)?;
        loop {
            let mut shorter = Vec::new();
            for place in (0..rule.body.len()).rev() {
                shorter.extend(self.data.without(&rule.body, place));
            }
            let mut better = self.best_neighbour(&shorter, &mut climb)?;
            if better.is_none() && effort == Effort::Full {
                let mut extended = Vec::new();
                for body in shorter {
                    extended.push(self.extended(body, &climb.examples)?);
                }
                if rule.body.len() < self.settings.max_body() {
                    extended.push(self.extended(rule.body.clone(), &climb.examples)?);
                }
                better = self.best_neighbour(&extended, &mut climb)?;
            }
            let Some(body) = better else { return Ok(()) };
            rule.body = body;
            rule.notes.stable_on = None;
        }
    }

    /// The best of `bodies`, if it saves more than the climb has so far. The climb then has its saving.
    fn best_neighbour(
        &mut self,
        bodies: &[Vec<D::Test>],
        climb: &mut Climb,
    ) -> Result<Option<Vec<D::Test>>, Halt> {
        let mut best = None;
        for body in bodies.iter().filter(|body| !body.is_empty()) {
            let saving = self.body_saving(body, climb)?;
            if saving > climb.saving + EPSILON {
                climb.saving = saving;
                best = Some(body);
            }
        }
        Ok(best.cloned())
    }

    fn body_saving(&mut self, body: &[D::Test], climb: &Climb) -> Result<f64, Halt> {
        let covered = climb.examples.counts_in(&self.data.covered(body, &climb.all)?);
        Ok(self.saving(covered, body_bits(self.data, body, climb.depth)))
    }

    /// `body` with the test that removes most errors.
    fn extended(&mut self, mut body: Vec<D::Test>, examples: &ExampleSets) -> Result<Vec<D::Test>, Halt> {
        let covered = self.covered_by(&body, examples)?;
        let counts = covered.counts();
        if counts.positive > 0 && counts.negative > 0 {
            let measure = Measure::Saving { bits_per_error: self.bits_per_error };
            if let Some(best) = self.extensions(&body, &covered, measure)?.into_iter().next() {
                body.extend(best.tests);
            }
        }
        Ok(self.data.simplified(&body))
    }
}

/// What the bodies of one hill climb are judged on, and the most that any has saved.
struct Climb {
    examples: ExampleSets,
    /// Their union.
    all: ExampleSet,
    depth: usize,
    saving: f64,
}
