//! A problem, the theories that are drafted for it, and which of them is preferred.

use crate::engine::Halt;
use crate::ilp::coverage::{ExampleSets, count};
use crate::learners::fold_plus::dataset::Rule;
use crate::learners::fold_plus::description_length::error_bits;
use crate::task::Settings;

/// One way to draft a theory.
#[derive(Clone, Copy)]
pub struct Strategy {
    pub name: &'static str,
    /// When a rule is cut back, what a positive counts beside a negative. Below 1, it trusts later rules to cover what
    /// this one misses.
    pub positive_weight: f64,
    /// The share of the rarer side that it expects to stay wrong. The fewer errors a theory makes, the more bits each
    /// costs, and so the more rules pay.
    pub expected_errors: f64,
}

pub const BROAD: Strategy = Strategy { name: "broad", positive_weight: 1.0, expected_errors: 0.25 };
const NARROW: Strategy = Strategy { name: "narrow", positive_weight: 0.25, expected_errors: 0.0 };
pub const STRATEGIES: [Strategy; 2] = [BROAD, NARROW];

/// A theory with no error is preferred to another while it costs at most `factor` times as much, plus `bits`. Rules
/// that single out noise cost several times what listing it would, so they do not fit in.
struct Margin {
    factor: f64,
    bits: f64,
}

const WITHOUT_NOISE: Margin = Margin { factor: 1.25, bits: 64.0 };
const WITH_NOISE: Margin = Margin { factor: 1.1, bits: 16.0 };

pub struct Problem<'a> {
    pub examples: ExampleSets,
    pub settings: &'a Settings,
    /// Whether rules for the negatives are as good an answer, as with a table's last two classes. If not, such rules
    /// become the exceptions to "always": `p :- not ab0.`
    pub is_symmetric: bool,
    pub expects_noise: bool,
}

/// A theory, and all that it takes to make it again.
#[derive(Clone)]
pub struct Hypothesis<Test> {
    pub rules: Vec<Rule<Test>>,
    /// Whether the rules describe the negatives.
    pub reversed: bool,
    pub strategy: Strategy,
    /// The bits that it was given to cover its last errors, if it did.
    pub completion_bits: Option<f64>,
    /// Why its search ended early, if it did.
    pub halt: Option<Halt>,
    pub errors: u64,
    /// The bits to write its rules.
    pub bits: f64,
}

impl Problem<'_> {
    /// The number of examples.
    pub fn size(&self) -> u64 {
        count(&self.examples.all())
    }

    /// The examples as a hypothesis sees them: its rules should cover the positives of these.
    pub fn examples_for<Test>(&self, hypothesis: &Hypothesis<Test>) -> ExampleSets {
        if hypothesis.reversed { self.examples.clone().swapped() } else { self.examples.clone() }
    }

    /// Where a hypothesis's rules will stand in the theory: 1 if they are the exceptions to "always", and else 0.
    pub fn root_depth<Test>(&self, hypothesis: &Hypothesis<Test>) -> usize {
        usize::from(hypothesis.reversed && !self.is_symmetric)
    }

    pub fn empty_hypothesis<Test>(&self, strategy: Strategy, reversed: bool) -> Hypothesis<Test> {
        let errors = count(if reversed { &self.examples.negatives } else { &self.examples.positives });
        Hypothesis {
            rules: Vec::new(),
            reversed,
            strategy,
            completion_bits: None,
            halt: None,
            errors,
            bits: 0.0,
        }
    }

    pub fn description_length<Test>(&self, hypothesis: &Hypothesis<Test>) -> f64 {
        hypothesis.bits + error_bits(self.size(), hypothesis.errors)
    }

    /// What hypotheses are ranked by: the description length, with a margin added if there is any error.
    pub fn cost<Test>(&self, hypothesis: &Hypothesis<Test>) -> f64 {
        if hypothesis.errors == 0 {
            return hypothesis.bits;
        }
        let margin = if self.expects_noise { WITH_NOISE } else { WITHOUT_NOISE };
        margin.factor * self.description_length(hypothesis) + margin.bits
    }

    /// Puts the best first.
    pub fn rank<Test>(&self, hypotheses: &mut [Hypothesis<Test>]) {
        hypotheses.sort_by(|a, b| self.cost(a).total_cmp(&self.cost(b)));
    }
}
