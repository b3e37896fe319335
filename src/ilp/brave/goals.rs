//! The examples in a meta-program. Those that must be covered make up a goal, and each other one has a cost.
//!
//! ```text
//! goal :- flies(tweety), not flies(polly).     missed(3) :- not flies(woody).
//! :- not goal.                                 :~ missed(3). [5@1, missed(3)]
//! ```

use super::problem::Problem;
use super::writing::{choice, constraint, fails, holds, level, rule, weak_constraint};
use crate::engine::{Budget, Halt};
use crate::syntax::ast::{Rule, Term};

/// What becomes of the mandatory examples.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Strictness {
    /// Every answer set covers them.
    #[default]
    Strict,
    /// They may be missed, at a cost above all others.
    Lenient,
}

/// How missed examples count against an answer set. By default, its cost is the score of its hypothesis.
#[derive(Clone, Copy, Default)]
pub struct Objective {
    pub strictness: Strictness,
    /// Whether costs of a higher priority are settled first.
    pub heeds_priorities: bool,
    /// Whether any penalty is worse than every cost of the encoding.
    pub puts_examples_first: bool,
}

pub fn goal_atom(problem: &Problem) -> Term {
    problem.meta_atom("goal", [])
}

/// The meta-program numbers the examples from 1.
pub fn missed_atom(problem: &Problem, example: usize) -> Term {
    problem.numbered_atom("missed", &[example + 1])
}

pub struct GoalWriter<'a> {
    pub problem: &'a Problem<'a>,
    pub objective: Objective,
}

impl GoalWriter<'_> {
    fn may_miss(&self, example: usize) -> bool {
        self.objective.strictness == Strictness::Lenient || self.problem.examples[example].penalty.is_some()
    }

    /// The window's one example, if it is a `#pos` example that may be missed. Its `missed` atom is a free choice.
    pub fn optional_interpretation(&self, window: usize) -> Option<usize> {
        let window = &self.problem.windows[window];
        let example = window.examples.start;
        if window.is_interpretation && self.may_miss(example) { Some(example) } else { None }
    }

    /// The goal of a window, and the rules that derive `missed` for its `#example` atoms.
    pub fn goal_rules(&self, window: usize, budget: &Budget) -> Result<Vec<Rule>, Halt> {
        let problem = self.problem;
        let window = &problem.windows[window];
        let mut rules = Vec::new();
        let mut required = Vec::new();
        for index in window.examples.clone() {
            budget.spend(20)?;
            let example = &problem.examples[index];
            if window.is_interpretation || !self.may_miss(index) {
                required.extend(example.literals.iter().cloned());
                continue;
            }
            for atom in example.literals.iter().filter_map(|literal| literal.as_atom().cloned()) {
                let opposite = if example.chip.positive { fails(atom) } else { holds(atom) };
                rules.push(rule(missed_atom(problem, index), [opposite]));
            }
        }
        if !required.is_empty() {
            rules.push(rule(goal_atom(problem), required));
            rules.push(constraint([fails(goal_atom(problem))]));
        }
        Ok(rules)
    }

    /// The choice to miss each optional `#pos` example, and the cost of every example that may be missed.
    pub fn penalty_rules(&self, windows: &[usize]) -> Vec<Rule> {
        let mut rules = Vec::new();
        for &window in windows {
            if let Some(example) = self.optional_interpretation(window) {
                rules.push(choice([missed_atom(self.problem, example)], []));
            }
        }
        for &window in windows {
            for example in self.problem.windows[window].examples.clone() {
                if self.may_miss(example) {
                    rules.push(self.penalty_rule(example));
                }
            }
        }
        rules
    }

    /// An example costs its penalty at its own level. A mandatory one costs 1 at a level above all others.
    fn penalty_rule(&self, index: usize) -> Rule {
        let problem = self.problem;
        let example = &problem.examples[index];
        let level_of = |priority| if self.objective.heeds_priorities { level(priority) } else { 1 };
        let mode_levels = problem.vocabulary.modes.all.iter().map(|mode| level_of(mode.priority));
        let top_mode_level = mode_levels.max().unwrap_or(1);
        let offset = if self.objective.puts_examples_first { top_mode_level } else { 0 };
        let missed = holds(missed_atom(problem, index));
        match example.penalty {
            Some(penalty) => weak_constraint(missed, penalty, offset + level_of(Some(example.priority))),
            None => {
                let top_level = top_mode_level.max(level_of(Some(problem.highest_priority)));
                weak_constraint(missed, 1, offset + top_level + 1)
            }
        }
    }
}
