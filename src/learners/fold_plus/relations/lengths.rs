//! The bits to write a task's literals.

use rustc_hash::FxHashSet;

use crate::ilp::clause::{Argument, Condition, Shape};
use crate::ilp::refinement::Refiner;
use crate::learners::fold_plus::description_length::sign_bits;

/// What it costs to leave a head variable to a list of the examples' individuals, which says nothing of others.
const DOMAIN_BITS: f64 = 24.0;
/// An argument that is `_`, or a variable that the clause has already.
const OLD_VARIABLE_BITS: f64 = 1.5;
const NEW_VARIABLE_BITS: f64 = 2.0;

pub struct Lengths {
    /// To name a mode.
    mode: f64,
    /// For each slot of each mode, to name one of its values.
    values: Vec<Vec<f64>>,
    /// For each head variable, an atom that only binds it.
    pub guards: Vec<f64>,
}

/// The bits to pick one of so many.
fn pick_bits(choices: usize) -> f64 {
    libm::log2(choices.max(1) as f64)
}

fn value_bits(refiner: &Refiner, mode: usize) -> Vec<f64> {
    let instances = refiner.evaluator.coverage.instances(mode);
    let mut bits = Vec::new();
    for (place, slot) in refiner.language.modes[mode].slots.iter().enumerate() {
        let values = if slot.takes_constant || slot.takes_threshold {
            instances.rows().map(|row| row[place]).collect::<FxHashSet<_>>().len()
        } else {
            1
        };
        bits.push(pick_bits(values));
    }
    bits
}

impl Lengths {
    /// A head variable's type can guard it if that holds of all the `positives`.
    pub fn new(refiner: &Refiner, positives: &[u32]) -> Lengths {
        let Refiner { language, goal, .. } = *refiner;
        let modes = language.modes.len();
        let guard = |variable| match language.type_of(goal, variable, positives) {
            Some(_) => pick_bits(2 * modes.max(1)),
            None => DOMAIN_BITS,
        };
        Lengths {
            mode: pick_bits(modes),
            values: (0..modes).map(|mode| value_bits(refiner, mode)).collect(),
            guards: (0..goal.types.len()).map(guard).collect(),
        }
    }

    pub fn of_shape(&self, shape: &Shape) -> f64 {
        let mut arguments = 0.0;
        for (argument, &value) in shape.arguments.iter().zip(&self.values[shape.mode]) {
            arguments += match argument {
                Argument::Constant => value,
                Argument::Threshold => 1.0 + value,
                Argument::New => NEW_VARIABLE_BITS,
                Argument::Old(_) | Argument::Anonymous => OLD_VARIABLE_BITS,
            };
        }
        // One argument is nearly always the head's, and so is free.
        self.mode + (arguments - OLD_VARIABLE_BITS).max(0.0)
    }

    pub fn of_tests(&self, tests: &[Condition]) -> f64 {
        tests.iter().map(|test| self.of_shape(&test.shape) + sign_bits(test.negated)).sum()
    }
}
