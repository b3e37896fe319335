//! A head mode's range bounds the atoms that are assumed, so a task with no explanation in range has no solution.

use super::abduce::{Abducer, Explanation, head_ranges, is_explicable};
use super::problem::Problem;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::{Ending, Learned, Proof};
use crate::syntax::Diagnostic;
use crate::syntax::words::count;

/// The smallest explanation of the first window whose mandatory examples can be explained only outside the ranges.
pub fn explanation_out_of_range(problem: &Problem, budget: &Budget) -> Result<Option<Explanation>, Failure> {
    if head_ranges(problem).is_empty() {
        return Ok(None);
    }
    for window in problem.every_window() {
        if !is_explicable(problem, window, budget)?
            && let Some(smallest) = Abducer::without_ranges(window).next(problem, budget)?
            && problem.miss_cost(&smallest.missed).mandatory == 0
        {
            return Ok(Some(smallest));
        }
    }
    Ok(None)
}

/// The result for such a task, with an error for each range that the `smallest` explanation lies outside.
pub fn unsatisfiable(problem: &Problem, smallest: &Explanation) -> Learned {
    let window = &problem.windows[smallest.window].name;
    let mut notes = Vec::new();
    for range in head_ranges(problem) {
        let modes = smallest.assumed.iter().map(|abducible| problem.schema(abducible.schema).mode);
        let assumed = modes.filter(|&mode| mode == Some(range.mode)).count();
        let least = range.least.unwrap_or(0);
        let most = range.most.unwrap_or(assumed.max(least));
        if !(least..=most).contains(&assumed) {
            let text =
                format!("there is no solution: no atoms within the head modes' ranges explain {window}");
            let label = format!("the smallest explanation assumes {} of this mode", count(assumed, "atom"));
            let help = format!(
                "a range counts the atoms that are assumed, not the rules: widen it to `:{}-{}`",
                least.min(assumed),
                most.max(assumed)
            );
            notes.push(Diagnostic::error(range.span, text).label(label).help(help));
        }
    }
    Learned { notes, ending: Ending::Unsatisfiable, proof: Some(Proof::default()), ..Learned::default() }
}
