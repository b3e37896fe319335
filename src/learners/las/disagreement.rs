//! Two positive examples that share a context and disagree on an atom.
//!
//! That is no contradiction: each needs only some answer set, and `{ p }.` gives one with `p` and one without.

use super::demand::Claim;
use super::problem::Problem;
use crate::ilp::outcome::Disagreement;
use crate::syntax::ast::Term;

/// `None` unless the `items` are two such examples.
pub fn between(problem: &Problem, items: &[usize]) -> Option<Disagreement> {
    let &[first, second] = items else { return None };
    problem.items[first].interpretation.and(problem.items[second].interpretation)?;
    let demands = problem.demands(|item| items.contains(&item).then_some(None));
    let case = |item: usize| match demands.all.iter().find(|each| each.items.contains(&item))?.claim {
        Claim::Some(case) => Some(&demands.cases[case]),
        _ => None,
    };
    let (first, second) = (case(first)?, case(second)?);
    let is_denied = |(atom, holds): &&(Term, bool)| {
        second.stated.iter().any(|(own, also)| also != holds && own.to_string() == atom.to_string())
    };
    let (atom, _) = first.stated.iter().find(is_denied).filter(|_| first.context == second.context)?;
    Some(Disagreement { atom: atom.to_string(), choice: None })
}
