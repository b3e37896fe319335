//! Chooses FOLD 2.0's alpha by cross-validation on the training examples.

use super::narrate::Narrator;
use super::search::{Call, Rule, Search};
use crate::engine::Halt;
use crate::ilp::coverage::without;
use crate::ilp::refinement::Refiner;
use crate::trace::Recorder;

const ALPHAS: [f64; 5] = [0.0, 0.2, 0.5, 0.8, 1.0];
const FOLDS: usize = 5;

impl Search<'_> {
    /// The alpha that classifies most held-out examples rightly, and the smallest of those that tie.
    pub fn choose_alpha(&mut self, call: &Call, remarks: &mut Vec<String>) -> Result<f64, Halt> {
        let (mut silent, mut names) = (Recorder::default(), self.names.clone());
        let Refiner { language, goal, .. } = self.refiner;
        let narrator = Narrator { trace: &mut silent, language, goal, learner: self.narrator.learner };
        let mut trial = Search { refiner: self.refiner.fresh(), narrator, names: &mut names, alpha: None };
        let mut right = [0; ALPHAS.len()];
        for (alpha, right) in ALPHAS.into_iter().zip(&mut right) {
            trial.alpha = Some(alpha);
            for fold in 0..FOLDS {
                let held_out =
                    |side: &[u32]| side.iter().copied().skip(fold).step_by(FOLDS).collect::<Vec<_>>();
                let (positives, negatives, mut rules) =
                    (held_out(&call.positives), held_out(&call.negatives), Vec::new());
                let training = Call {
                    positives: without(&call.positives, &positives),
                    negatives: without(&call.negatives, &negatives),
                    ..call.clone()
                };
                trial.fold(training, &mut rules)?;
                *right += positives.len() - trial.uncovered(&rules, positives)?.len()
                    + trial.uncovered(&rules, negatives)?.len();
            }
        }
        let best = (0..ALPHAS.len()).rev().max_by_key(|&place| right[place]).unwrap_or(0);
        self.narrator.alpha_chosen(call, &ALPHAS, &right, best);
        remarks.push(format!("Cross-validation chose alpha = {}.", ALPHAS[best]));
        Ok(ALPHAS[best])
    }

    /// Those of `examples` that no rule covers.
    fn uncovered(&mut self, rules: &[Rule], mut examples: Vec<u32>) -> Result<Vec<u32>, Halt> {
        for rule in rules {
            let Some(clause) = &rule.body else { continue };
            let covered = self.refiner.evaluator.covers(clause, &examples)?;
            examples = without(&examples, &self.uncovered(&rule.exceptions, covered)?);
        }
        Ok(examples)
    }
}
