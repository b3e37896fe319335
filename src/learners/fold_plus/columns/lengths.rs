//! The bits to write each kind of test on one column, the column's own name included.

use crate::ilp::coverage::Form;
use crate::ilp::table::{Feature, MAX_CATEGORIES};
use crate::learners::fold_plus::description_length::choice_bits;
use crate::task::table::Kind;

pub struct Lengths {
    pub threshold: f64,
    /// By the number of values that a set names. One that names none tests whether the cell is missing.
    pub sets: Vec<f64>,
}

impl Lengths {
    /// For one of so many `features`.
    pub fn new(feature: &Feature, features: usize) -> Lengths {
        let name = libm::log2(features as f64);
        let values = f64::from(feature.values());
        let mut sets = vec![name + 1.0];
        if feature.kind == Kind::Category {
            // A set takes a bit for its sign, unless there are only two values, and one for each member after the
            // first.
            let spared_sign = if values > 2.0 { 0.0 } else { 1.0 };
            for members in 1..=feature.values().min(MAX_CATEGORIES) {
                let members = f64::from(members);
                sets.push(name + choice_bits(values, members) + members - spared_sign);
            }
        }
        // A threshold takes a bit for its direction, and lies in one of the gaps between values.
        Lengths { threshold: name + 1.0 + libm::log2((values - 1.0).max(1.0)), sets }
    }

    pub fn of(&self, form: &Form) -> f64 {
        match form {
            Form::AtMost(_) | Form::Above(_) => self.threshold,
            Form::OneOf(ranks) | Form::NoneOf(ranks) => self.sets[ranks.len()],
        }
    }
}
