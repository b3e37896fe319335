//! Why the optimal hypothesis has no rule, which is seldom what the user hoped for.

use super::disagreement;
use super::side_search::{Finding, SideSearch};
use crate::engine::shrink;
use crate::learners::las::search::Search;
use crate::syntax::words::some_of;

/// The reason, and what was shown to change it.
pub fn why_no_rule(search: &Search) -> String {
    let score = search.bounds.lower;
    if score == 0 {
        return "No rule is needed: the background alone covers every example that counts. To learn one, add an \
                example that the background gets wrong."
            .into();
    }
    let advice = advice(search);
    format!("No rule pays for itself: the examples that the background misses cost only {score}. {advice}")
}

/// Higher penalties are advised only if some hypothesis covers all the examples.
fn advice(search: &Search) -> String {
    let (problem, side) = (search.problem, SideSearch::after(search));
    let budget = side.question_budget();
    let cover = |examples: &[usize]| side.cover(problem, examples, &budget);
    let mut examples: Vec<usize> = (0..problem.examples.len()).collect();
    examples.retain(|&example| problem.examples[example].penalty != Some(0));
    match cover(&examples) {
        Finding::Satisfiable(length) => format!("To have them covered, raise the prices above {length}."),
        Finding::Unknown => {
            "A short search did not show whether higher prices would get them covered.".into()
        }
        Finding::Unsatisfiable => {
            // If time runs out, the examples that are left still cannot be covered together.
            let _ =
                shrink(&mut examples, |rest| budget.check().map(|()| cover(rest) == Finding::Unsatisfiable));
            let names =
                some_of(examples.iter().map(|&example| &problem.examples[example].name), examples.len());
            let together = if examples.len() > 1 { " together" } else { "" };
            let remedy = match disagreement::find(&side, problem, &examples) {
                Some(disagreement) => disagreement.to_string(),
                None => "Look at the examples, the modes and the limits.".into(),
            };
            format!("Whatever the prices, no hypothesis that was searched covers {names}{together}. {remedy}")
        }
    }
}
