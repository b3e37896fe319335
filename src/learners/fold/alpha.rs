//! FOLD 2.0's alpha: as it is set, or chosen by cross-validation on the training examples.

use super::rule::{Body, Call, Rule};
use super::state::GoalSearch;
use crate::engine::Halt;
use crate::ilp::coverage::{ExampleLists, without};
use crate::task::Alpha;
use crate::trace::Recorder;

const ALPHAS: [f64; 5] = [0.0, 0.2, 0.5, 0.8, 1.0];
/// The number of parts that the examples are dealt into.
const PARTS: usize = 5;

impl GoalSearch<'_> {
    /// Under `auto`, the alpha that classifies most held-out examples rightly, and the smallest of those that tie.
    pub fn choose_alpha(&mut self, call: &Call, remarks: &mut Vec<String>) -> Result<f64, Halt> {
        if let Alpha::Fixed(alpha) = self.refiner.settings.alpha {
            return Ok(alpha);
        }
        // The trials leave no steps in the trace, and use up no names.
        let mut silent = Recorder::default();
        let mut names = self.names.clone();
        let mut trial = GoalSearch::new(self.variant, self.refiner.fresh(), &mut names, &mut silent);
        let mut right = [0; ALPHAS.len()];
        let mut best = 0;
        for (place, alpha) in ALPHAS.into_iter().enumerate() {
            trial.alpha = Some(alpha);
            right[place] = trial.cross_validate(&call.examples)?;
            if right[place] > right[best] {
                best = place;
            }
        }
        self.narrator().alpha_chosen(call, &ALPHAS, &right, best);
        remarks.push(format!("Cross-validation chose alpha = {}.", ALPHAS[best]));
        Ok(ALPHAS[best])
    }

    /// How many examples are classified rightly by rules that were learned without them.
    fn cross_validate(&mut self, examples: &ExampleLists) -> Result<usize, Halt> {
        let mut right = 0;
        for part in 0..PARTS {
            let hold_out = |all: &[u32]| all.iter().copied().skip(part).step_by(PARTS).collect();
            let held_out = ExampleLists {
                positives: hold_out(&examples.positives),
                negatives: hold_out(&examples.negatives),
            };
            let training = ExampleLists {
                positives: without(&examples.positives, &held_out.positives),
                negatives: without(&examples.negatives, &held_out.negatives),
            };
            let mut rules = Vec::new();
            self.fold(Call::for_goal(training), &mut rules)?;
            right += held_out.positives.len() - self.uncovered(&rules, held_out.positives)?.len();
            right += self.uncovered(&rules, held_out.negatives)?.len();
        }
        Ok(right)
    }

    /// Those of `examples` that no rule covers. They are held out, so no list of noise names them.
    fn uncovered(&mut self, rules: &[Rule], mut examples: Vec<u32>) -> Result<Vec<u32>, Halt> {
        for rule in rules {
            let Body::Clause(clause) = &rule.body else { continue };
            let by_body = self.refiner.evaluator.covers(clause, &examples)?;
            let by_rule = self.uncovered(&rule.exceptions, by_body)?;
            examples = without(&examples, &by_rule);
        }
        Ok(examples)
    }
}
