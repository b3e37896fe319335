//! A definition is a set of clauses for one target. This is what is asked for, and what comes back.
//!
//! "Positive" and "negative" are meant from the target's side, so for `-p` they are those of `p` swapped.

use crate::engine::Halt;
use crate::ilp::bias::Goal;
use crate::ilp::clause::Clause;
use crate::ilp::coverage::ExampleLists;
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::heuristics::laplace;
use crate::task::{Generality, Settings};
use crate::trace::Counts;

pub struct DefinitionTask<'a> {
    pub prepared: &'a Prepared<'a>,
    pub goal: &'a Goal,
    /// Whether it is to cover the goal's negative examples.
    pub is_opposite: bool,
    /// The head of its clauses, as it is shown.
    pub head: String,
    pub settings: &'a Settings,
}

pub struct Definition {
    pub clauses: Vec<EvaluatedClause>,
    /// Whether some generalisation was cut to a limit on the way.
    pub is_cut: bool,
    /// What stopped the search before it had covered every positive example, if anything did.
    pub halt: Option<Halt>,
}

#[derive(Clone)]
pub struct EvaluatedClause {
    pub clause: Clause,
    /// The examples that it covers, without the positives that an earlier clause does.
    pub covered: ExampleLists,
    /// The step of the trace that added it to its definition.
    pub step: Option<usize>,
}

impl DefinitionTask<'_> {
    pub fn examples(&self) -> ExampleLists {
        let is_positive = |&example: &u32| self.goal.positive[example as usize] != self.is_opposite;
        let (positives, negatives) = (0..self.goal.examples.len()).partition(is_positive);
        ExampleLists { positives, negatives }
    }

    pub fn generality(&self) -> Generality {
        let [for_concept, for_opposite] = self.settings.strategy;
        if self.is_opposite { for_opposite } else { for_concept }
    }
}

impl EvaluatedClause {
    pub fn new(clause: Clause, covered: ExampleLists) -> Self {
        EvaluatedClause { clause, covered, step: None }
    }

    /// How many positive examples it covers.
    pub fn positives(&self) -> usize {
        self.covered.positives.len()
    }

    /// How many negative examples it covers.
    pub fn negatives(&self) -> usize {
        self.covered.negatives.len()
    }

    pub fn is_consistent(&self) -> bool {
        self.negatives() == 0
    }

    /// Whether listing its exceptions takes no more facts than listing its positive examples would.
    pub fn is_worth_keeping(&self) -> bool {
        self.negatives() <= self.positives()
    }

    pub fn accuracy(&self) -> f64 {
        laplace(Counts { positive: self.positives() as u64, negative: self.negatives() as u64 })
    }
}
