//! Whether a limit on the space is why there is no solution: the task is searched again with limits raised.

use std::convert::Infallible;

use super::side_search::{Finding, SideSearch, widened};
use crate::engine::{Budget, shrink};
use crate::ilp::outcome::Cause;
use crate::learners::las::problem::Problem;
use crate::task::{Limit, Task};

/// A longer rule often needs more of all these at once.
const RULE_SIZE: [Limit; 3] = [Limit::Body, Limit::Variables, Limit::RuleLength];

/// Raises each limit alone, and then those on a rule's size together. `core` has examples that cannot all be covered.
pub fn cause(side: &SideSearch, problem: &Problem, core: &[usize], reached_max_length: bool) -> Cause {
    let (task, budget) = (problem.task, side.question_budget());
    let solve_with = |raises: &[(Limit, usize)]| solve_with(raises, side, problem, core, &budget);
    let has_modes = !task.bias.modes.is_empty();
    let mut limits = Vec::new();
    if reached_max_length {
        limits.push(Limit::Length);
    }
    if has_modes {
        limits.extend(RULE_SIZE);
        limits.extend([Limit::MostHead, Limit::WeakLength, Limit::Levels]);
    }
    let mut untried = Vec::new();
    for (limit, value) in raised(task, &limits, 1) {
        match solve_with(&[(limit, value)]) {
            Finding::Satisfiable(length) if limit == Limit::Length => {
                return Cause::Limits(vec![(limit, length as usize)]);
            }
            Finding::Satisfiable(_) => return Cause::Limits(vec![(limit, value)]),
            Finding::Unsatisfiable => {}
            Finding::Unknown => untried.push(limit),
        }
    }
    if !untried.is_empty() {
        return Cause::Untried(untried);
    }
    if !has_modes {
        return Cause::Rules;
    }
    for steps in [1, 2] {
        let mut raises = raised(task, &RULE_SIZE, steps);
        match solve_with(&raises) {
            Finding::Satisfiable(_) => {
                let Ok(()) =
                    shrink(&mut raises, |fewer| Ok::<_, Infallible>(solve_with(fewer).is_satisfiable()));
                return Cause::Limits(raises);
            }
            Finding::Unsatisfiable => {}
            Finding::Unknown => break,
        }
    }
    Cause::Modes
}

/// Each of the `limits` that can go so many `steps` higher, with its value then. The limit on a hypothesis' length is
/// doubled instead, or lifted if the task has no modes.
fn raised(task: &Task, limits: &[Limit], steps: usize) -> Vec<(Limit, usize)> {
    let mut raises = Vec::new();
    for &limit in limits {
        let (_, highest) = limit.range();
        let value = match limit {
            Limit::Length if task.bias.modes.is_empty() => highest,
            Limit::Length => (2 * task.max_length().min(highest)).max(1),
            _ => task.space_limit(limit).saturating_add(steps),
        };
        if value <= highest {
            raises.push((limit, value));
        }
    }
    raises
}

/// Whether the task has a solution under higher limits. The `core` is tried first, since that is quicker.
fn solve_with(
    raises: &[(Limit, usize)],
    side: &SideSearch,
    problem: &Problem,
    core: &[usize],
    budget: &Budget,
) -> Finding {
    let mut task = problem.task.clone();
    for &(limit, value) in raises {
        task.settings.limits.set(limit, value);
    }
    let Some(wider) = widened(&mut task, problem, budget) else { return Finding::Unknown };
    if wider.rules.len() == problem.rules.len() && wider.max_length == problem.max_length {
        return Finding::Unsatisfiable;
    }
    let finding = side.cover_in(&wider, problem, core, budget);
    if !finding.is_satisfiable() {
        return finding;
    }
    let hard: Vec<usize> = (0..wider.examples.len()).filter(|&example| wider.is_hard(example)).collect();
    side.cover(&wider, &hard, budget)
}
