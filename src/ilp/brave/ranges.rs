//! A head mode's range bounds the atoms that are assumed, so a task with no explanation in range has no solution.

use super::abduce::{Abducer, Explanation, is_explicable};
use super::problem::Problem;
use super::story::Story;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::{Ending, Proof};
use crate::syntax::Diagnostic;
use crate::syntax::words::count;

/// Says whether some window has an explanation only outside the ranges. If so, the story ends at `line`.
pub fn rule_out(story: &mut Story, line: usize, budget: &Budget) -> Result<bool, Failure> {
    let problem = story.problem;
    if problem.ranged_heads().next().is_none() {
        return Ok(false);
    }
    for window in problem.every_window() {
        if is_explicable(problem, window, budget)? {
            continue;
        }
        let smallest = Abducer::without_ranges(window).next(problem, budget)?;
        let Some(smallest) = smallest.filter(|each| problem.faults(&each.missed).unpriced == 0) else {
            continue;
        };
        let name = &problem.windows[window].name;
        story.tell(line, || (format!("No atoms within the head modes' ranges explain {name}."), None));
        story.learned.notes.extend(broken_ranges(problem, &smallest, name));
        (story.learned.ending, story.learned.proof) = (Ending::Unsatisfiable, Some(Proof::default()));
        return Ok(true);
    }
    Ok(false)
}

/// An error for each range that the `smallest` explanation of a window lies outside.
fn broken_ranges(problem: &Problem, smallest: &Explanation, window: &str) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for (place, mode, span) in problem.ranged_heads() {
        let modes =
            smallest.assumed.iter().map(|(schema, _)| problem.vocabulary.schemas[*schema as usize].mode);
        let used = modes.filter(|&own| own == Some(place)).count();
        let least = mode.least_uses.map_or(0, |least| least as usize);
        let most = mode.recall.map_or(used.max(least), |most| most as usize);
        if !(least..=most).contains(&used) {
            let text =
                format!("there is no solution: no atoms within the head modes' ranges explain {window}");
            let label = format!("the smallest explanation assumes {} of this mode", count(used, "atom"));
            let help = format!(
                "a range counts the atoms that are assumed, not the rules: widen it to `:{}-{}`",
                least.min(used),
                most.max(used)
            );
            errors.push(Diagnostic::error(span, text).label(label).help(help));
        }
    }
    errors
}
