//! Sequential covering: grows a rule by gain, cuts it back to what pays, and learns its exceptions in the same way.

use super::state::Search;
use crate::engine::Halt;
use crate::ilp::coverage::{ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::learners::fold_plus::description_length::{body_bits, marginal_error_bits, rule_bits};
use crate::learners::fold_plus::heuristic::Measure;
use crate::learners::fold_plus::narrate::Addition;
use crate::trace::Counts;

/// Covering stops once the description length is this many bits above the least that it has been, as in RIPPER.
const MAX_SURPLUS: f64 = 64.0;

/// What an error actually costs. The search may assume more, in the hope that few will be left.
#[derive(Clone, Copy)]
pub enum ErrorCost {
    /// What one more adds to the bits for those that are left, among so many examples.
    Marginal {
        examples: u64,
    },
    Fixed(f64),
}

impl ErrorCost {
    fn bits(self, errors_left: u64) -> f64 {
        match self {
            ErrorCost::Marginal { examples } => marginal_error_bits(examples, errors_left as f64),
            ErrorCost::Fixed(bits) => bits,
        }
    }
}

impl<D: Dataset> Search<'_, D> {
    /// Adds rules while each saves bits at the assumed cost of an error, and they do not lose too many at the `actual`.
    pub fn cover(
        &mut self,
        rules: &mut Vec<Rule<D::Test>>,
        examples: &ExampleSets,
        depth: usize,
        actual: ErrorCost,
    ) -> Result<(), Halt> {
        let fired = self.any_fires(rules, examples)?;
        let mut uncovered = examples.outside(&fired);
        let mut errors = examples.errors(&fired);
        let mut surplus = 0.0_f64;
        while count(&uncovered.positives) > 0 && surplus <= MAX_SURPLUS {
            self.narrator().rule_started(rules.len() + 1, &uncovered);
            let actual_bits = actual.bits(errors);
            let rule = self.grow(&uncovered, depth, actual_bits)?;
            let bits = rule_bits(self.data, &rule, depth);
            let fired = self.fires(&rule, &uncovered.all())?;
            let covered = uncovered.counts_in(&fired);
            // "Always" is no rule to keep here. The reversed drafts start from it.
            let says_always = rule.body.is_empty() && covered.negative > 0;
            if says_always || self.saving(covered, bits) <= 0.0 {
                self.narrator().rule_dropped(&rule, bits, &uncovered, &fired);
                break;
            }
            let place = rules.len();
            rules.push(rule);
            rules[place].step = self.narrator().rule_kept(rules, bits, &uncovered, &fired);

            let errors_removed = covered.positive - covered.negative;
            surplus = (surplus + bits - actual_bits * errors_removed as f64).max(0.0);
            errors -= errors_removed;
            uncovered = uncovered.outside(&fired);
        }
        Ok(())
    }

    /// One rule for `examples`, with its exceptions. An error actually costs `actual_bits`.
    pub fn grow(
        &mut self,
        examples: &ExampleSets,
        depth: usize,
        actual_bits: f64,
    ) -> Result<Rule<D::Test>, Halt> {
        let (body, covered) = self.specialise(examples, depth)?;
        let mut rule = Rule::new(body, Vec::new());
        if count(&covered.negatives) > 0 && !rule.body.is_empty() && depth < self.settings.max_depth {
            let swapped = covered.clone().swapped();
            self.narrator().swap(&swapped);
            self.cover(&mut rule.exceptions, &swapped, depth + 1, ErrorCost::Fixed(actual_bits))?;
            if self.is_traced() {
                let fired = self.fires(&rule, &examples.all())?;
                self.narrator().swap_back(&rule, examples, &covered, &fired);
            }
        }
        Ok(rule)
    }

    /// Adds tests by gain while a longer body could still save more. Returns the best body on the way, and what it
    /// covers.
    pub fn specialise(
        &mut self,
        examples: &ExampleSets,
        depth: usize,
    ) -> Result<(Vec<D::Test>, ExampleSets), Halt> {
        let mut body = Vec::new();
        let mut covered = examples.clone();
        let mut counts = covered.counts();
        let mut best = Prefix { length: 0, covered: examples.clone(), saving: f64::NEG_INFINITY };
        while counts.negative > 0 && body.len() < self.settings.max_body() {
            let at_most = self.weighted_saving(&body, Counts { negative: 0, ..counts }, depth);
            if at_most <= best.saving {
                break;
            }
            let mut ranked = self.extensions(&body, &covered, Measure::Gain)?;
            let forced = self.forced_choice(&body, &ranked);
            if let Some(place) = forced {
                ranked[..=place].rotate_right(1);
            }
            let Some(chosen) = ranked.first() else { break };
            body.extend(chosen.tests.iter().cloned());
            let narrowed = self.covered_by(&body, &covered)?;
            if self.is_traced() {
                let plot = self.data.plot(&body, &covered);
                let addition = Addition {
                    body: &body,
                    ranked: &ranked,
                    is_forced: forced.is_some(),
                    before: &covered,
                    after: &narrowed,
                };
                self.narrator().tests_added(&addition, examples, plot);
            }
            covered = narrowed;
            counts = covered.counts();
            let saving = self.weighted_saving(&body, counts, depth);
            if forced.is_some() || saving > best.saving {
                best = Prefix { length: body.len(), covered: covered.clone(), saving };
            }
        }
        self.narrator().cut_back(&body, best.length, examples, &best.covered);
        Ok((self.data.simplified(&body[..best.length]), best.covered))
    }

    /// The bits that a body saves if it covers `covered`, with the positives weighted as the strategy says.
    fn weighted_saving(&self, body: &[D::Test], covered: Counts, depth: usize) -> f64 {
        let balance = self.positive_weight * covered.positive as f64 - covered.negative as f64;
        self.bits_per_error * balance - body_bits(self.data, body, depth)
    }
}

/// The first tests of a growing body.
struct Prefix {
    length: usize,
    covered: ExampleSets,
    saving: f64,
}
