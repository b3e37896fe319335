//! Two positive examples that share a context and disagree on an atom.
//!
//! That is no contradiction: each needs only some answer set, and `{ p }.` gives one with `p` and one without.

use super::side_search::{SideSearch, widened};
use crate::ilp::outcome::Disagreement;
use crate::learners::las::problem::Problem;
use crate::learners::las::requirement::{Cdpi, Condition, Requirements};
use crate::syntax::directive::{Mode, ModeKind};

/// `None` unless the `examples` are two such.
pub fn find(side: &SideSearch, problem: &Problem, examples: &[usize]) -> Option<Disagreement> {
    let atom = disputed_atom(problem, examples)?;
    Some(Disagreement { atom, choice: choice_that_covers(side, problem, examples) })
}

fn disputed_atom(problem: &Problem, examples: &[usize]) -> Option<String> {
    let &[first, second] = examples else { return None };
    if examples.iter().any(|&example| problem.examples[example].interpretation.is_none()) {
        return None;
    }
    let requirements = problem.hard_requirements(examples);
    let (first, second) = (positive_cdpi(&requirements, first)?, positive_cdpi(&requirements, second)?);
    if first.context != second.context {
        return None;
    }
    for (atom, holds) in &first.stated {
        let atom = atom.to_string();
        if second.stated.iter().any(|(other, other_holds)| other_holds != holds && other.to_string() == atom)
        {
            return Some(atom);
        }
    }
    None
}

fn positive_cdpi<'a>(requirements: &'a Requirements, example: usize) -> Option<&'a Cdpi> {
    let requirement = requirements.all.iter().find(|requirement| requirement.examples.contains(&example))?;
    match requirement.condition {
        Condition::Positive(cdpi) => Some(&requirements.cdpis[cdpi]),
        _ => None,
    }
}

/// The atom of the first head mode that, if it were a choice mode too, would let a hypothesis cover the `examples`.
fn choice_that_covers(side: &SideSearch, problem: &Problem, examples: &[usize]) -> Option<String> {
    let budget = side.question_budget();
    for (mode, span) in problem.task.bias.heads() {
        let mut task = problem.task.clone();
        let choice = Mode { kind: ModeKind::ChoiceHead, recall: None, is_bare: false, ..mode.clone() };
        task.bias.modes.push((choice, *span));
        if let Some(wider) = widened(&mut task, problem, &budget)
            && side.cover_in(&wider, problem, examples, &budget).is_satisfiable()
        {
            return Some(mode.literal.to_string());
        }
    }
    None
}
