//! RASPAL's hypotheses, whose rules remember the edits that made them.

use crate::ilp::brave::problem::Problem;
use crate::ilp::space::{Candidate, RuleSkeleton};
use crate::syntax::ast::Rule;

/// A rule that some edits make of a rule of the current hypothesis, or of nothing.
#[derive(Clone)]
pub struct Refinement {
    /// The rule's modes and variables, which the edits work on.
    pub skeleton: RuleSkeleton,
    pub candidate: Candidate,
    /// The rule that it would replace, by its index in the current hypothesis.
    pub origin: Option<usize>,
    /// 0 if it is that rule unchanged.
    pub edits: usize,
}

pub struct Hypothesis {
    pub refinements: Vec<Refinement>,
    pub missed: Vec<usize>,
    /// How many of the missed examples are mandatory. It is a solution if none is.
    pub missed_mandatory: usize,
    /// Its length, plus the penalties of the other missed examples.
    pub score: u64,
}

impl Hypothesis {
    pub fn new(problem: &Problem, refinements: Vec<Refinement>, missed: Vec<usize>) -> Hypothesis {
        let cost = problem.miss_cost(&missed);
        let length: u64 = refinements.iter().map(|refinement| u64::from(refinement.candidate.length)).sum();
        Hypothesis { refinements, missed, missed_mandatory: cost.mandatory, score: length + cost.penalty }
    }

    pub fn rules(&self) -> Vec<Rule> {
        self.refinements.iter().map(|refinement| refinement.candidate.rule.clone()).collect()
    }

    pub fn is_solution(&self) -> bool {
        self.missed_mandatory == 0
    }

    /// Mandatory examples count first, and then the score.
    pub fn is_better_than(&self, other: &Hypothesis) -> bool {
        (self.missed_mandatory, self.score) < (other.missed_mandatory, other.score)
    }
}
