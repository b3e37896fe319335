//! Why a task has no solution: which examples cannot be covered together, what comes nearest, and what the cause is.
//!
//! Each question is answered by a side search, and a cause is named only once it is shown.

mod disagreement;
mod empty;
mod limits;
mod side_search;

pub use self::empty::why_no_rule;
use self::side_search::{Finding, SideSearch};
use super::impossible::is_impossible;
use super::requirement::Treatment;
use super::search::Search;
use crate::engine::shrink;
use crate::ilp::outcome::{Cause, Impasse};
use crate::syntax::ast::Rule;

/// Whether a search that found no solution has met requirements that no program at all covers.
pub fn no_space_would_help(search: &Search) -> bool {
    let budget = SideSearch::after(search).question_budget();
    let Some(contradiction) = &search.bounds.contradiction else { return false };
    is_impossible(&search.problem.task.background, search.requirements, contradiction, &budget)
}

/// Explains a search that came to its end with no solution.
pub fn explain(search: &Search) -> Impasse {
    search.budget.stage("there is no solution; finding out why".into());
    let side = SideSearch::after(search);
    let (core, is_minimal) = unsatisfiable_core(search, &side);
    let nearest = nearest_miss(search, &side);
    let cause = cause(search, &side, &core);
    search.budget.stage(String::new());
    let examples = core.iter().map(|&example| &search.problem.examples[example]);
    let conflict = examples.map(|example| (example.name.clone(), example.span)).collect();
    Impasse { conflict, is_minimal, nearest, cause }
}

/// Hard examples that cannot be covered together, ascending, and whether it was shown that any fewer of them can.
fn unsatisfiable_core(search: &Search, side: &SideSearch) -> (Vec<usize>, bool) {
    let requirements = search.bounds.contradiction.as_ref().unwrap_or(&search.relevant);
    let mut core: Vec<usize> =
        requirements.iter().flat_map(|&requirement| search.requirements.examples_of(requirement)).collect();
    core.retain(|&example| search.problem.is_hard(example));
    core.sort_unstable();
    core.dedup();
    let budget = side.question_budget();
    let mut all_were_decided = true;
    let shrinking = shrink(&mut core, |rest| {
        let finding = side.cover(search.problem, rest, &budget);
        all_were_decided &= finding != Finding::Unknown;
        budget.check().map(|()| finding == Finding::Unsatisfiable)
    });
    (core, all_were_decided && shrinking.is_ok())
}

/// The hypothesis that misses the fewest hard examples, of those that the search or a side search came upon.
fn nearest_miss(search: &Search, side: &SideSearch) -> Vec<Rule> {
    let problem = search.problem;
    // An example weighs more than a whole hypothesis, so the optimum misses the fewest.
    let penalty = problem.max_length.min(1000) as u32 + 1;
    let relaxed = problem.requirements_with(|example| {
        if problem.is_hard(example) { Treatment::Penalty(penalty) } else { Treatment::LeftOut }
    });
    let (bounds, _) = side.run(problem, &relaxed, &side.question_budget());
    match (&bounds.best, &search.bounds.best) {
        (Some(relaxed), Some(own)) if own.missed_hard_examples < relaxed.missed_examples => {
            problem.written(&own.hypothesis)
        }
        (Some(best), _) | (None, Some(best)) => problem.written(&best.hypothesis),
        (None, None) => Vec::new(),
    }
}

fn cause(search: &Search, side: &SideSearch, core: &[usize]) -> Cause {
    let problem = search.problem;
    let requirements = problem.hard_requirements(core);
    let all: Vec<usize> = (0..requirements.all.len()).collect();
    if no_space_would_help(search)
        || is_impossible(&problem.task.background, &requirements, &all, &side.question_budget())
    {
        return Cause::Examples;
    }
    let cause = limits::cause(side, problem, core, search.bounds.reached_max_length);
    if matches!(cause, Cause::Modes | Cause::Untried(_))
        && let Some(disagreement) = disagreement::find(side, problem, core)
        && disagreement.choice.is_some()
    {
        return Cause::Choice(disagreement);
    }
    cause
}
