//! Tests a given hypothesis on some windows, with a meta-program that has nothing to choose.

use super::goals::{Objective, Strictness};
use super::meta_program::{Encoding, MetaProgram, Section};
use super::problem::Problem;
use crate::engine::{Budget, Failure};
use crate::syntax::ast::Rule;

/// The examples of `windows` that `hypothesis` misses, in the best answer set of each window.
pub fn missed_examples(
    problem: &Problem,
    hypothesis: &[Rule],
    windows: &[usize],
    budget: &Budget,
) -> Result<Vec<usize>, Failure> {
    let mut missed = Vec::new();
    for &index in windows {
        let window = &problem.windows[index];
        let encoding =
            Encoding { hypothesis: Section::untitled(hypothesis.to_vec()), choices: Section::default() };
        let strictness = if window.is_interpretation { Strictness::Strict } else { Strictness::Lenient };
        let objective = Objective { strictness, ..Objective::default() };
        match MetaProgram::new(problem, &[index], encoding, objective, budget)?.solve(budget)? {
            Some(answer) => {
                answer.require_optimal()?;
                missed.extend(answer.missed);
            }
            None => missed.extend(window.examples.clone()),
        }
    }
    Ok(missed)
}
