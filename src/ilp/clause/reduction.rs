//! Plotkin's reduction: a literal is redundant if the clause subsumes what is left without it.
//!
//! ```text
//! p(X) :- edge(X,Y), edge(X,Z), red(Z).     reduces to     p(X) :- edge(X,Z), red(Z).
//! ```

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::flat::{FlatClause, FlatLiteral, FlatTerm};
use super::subsumption::subsumes;
use crate::engine::{Budget, Halt};
use crate::ilp::bias::BodyMode;

/// The most matches that are tried for one literal. It stays if they do not show it to be redundant.
const MAX_ATTEMPTS: usize = 5000;

/// Takes out the redundant literals. The clause stays equivalent.
pub fn reduce(clause: &mut FlatClause, modes: &[BodyMode], budget: &Budget) -> Result<(), Halt> {
    anonymise_singletons(clause, modes);
    for place in (0..clause.body.len()).rev() {
        // The other components need no test, since each can map to itself.
        let component = component_of(clause, place);
        let mut rest: Vec<&FlatLiteral> = clause.body.iter().collect();
        rest.remove(place);
        let mut attempts = MAX_ATTEMPTS;
        let is_redundant = subsumes(&component, &rest, clause.head_variables, &mut attempts);
        budget.spend(MAX_ATTEMPTS - attempts + clause.body.len() * component.len() / 4)?;
        if is_redundant {
            clause.body.remove(place);
        }
    }
    anonymise_singletons(clause, modes);
    Ok(())
}

/// Writes `_` for each output variable that occurs only once.
fn anonymise_singletons(clause: &mut FlatClause, modes: &[BodyMode]) {
    let mut occurrences = FxHashMap::<usize, usize>::default();
    for variable in clause.body.iter().flat_map(FlatLiteral::variables) {
        *occurrences.entry(variable).or_default() += 1;
    }
    for literal in &mut clause.body {
        for (argument, slot) in literal.arguments.iter_mut().zip(&modes[literal.mode].slots) {
            if let Some(variable) = argument.variable()
                && variable >= clause.head_variables
                && occurrences[&variable] == 1
                && slot.takes_new
            {
                *argument = FlatTerm::Anonymous;
            }
        }
    }
}

/// The literal at `place`, and then all that variables outside the head connect to it, nearest first.
fn component_of(clause: &FlatClause, place: usize) -> Vec<&FlatLiteral> {
    let mut component = vec![&clause.body[place]];
    let mut is_taken = vec![false; clause.body.len()];
    is_taken[place] = true;
    let mut next = 0;
    while let Some(&literal) = component.get(next) {
        for variable in literal.variables().filter(|&variable| variable >= clause.head_variables) {
            for (other, is_taken) in clause.body.iter().zip(&mut is_taken) {
                if !*is_taken && other.variables().any(|own| own == variable) {
                    *is_taken = true;
                    component.push(other);
                }
            }
        }
        next += 1;
    }
    component
}

/// Keeps the `max_variables` best linked variables of a reduced clause, and only the literals over those. That can only
/// make it more general. It stays reduced.
pub fn limit_variables(
    clause: &mut FlatClause,
    max_variables: usize,
    modes: &[BodyMode],
    budget: &Budget,
) -> Result<(), Halt> {
    let mut kept: Vec<usize> = (0..clause.head_variables).collect();
    while kept.len() < max_variables
        && let Some(next) = best_linked(clause, &kept, modes)
    {
        kept.push(next);
    }
    let length_before = clause.body.len();
    clause.body.retain(|literal| literal.variables().all(|variable| kept.contains(&variable)));
    if clause.body.len() < length_before {
        clause.is_cut |= kept.len() >= max_variables;
        reduce(clause, modes, budget)?;
    }
    Ok(())
}

/// How a variable that is not kept yet stands to those that are.
#[derive(Default)]
struct Links {
    /// Whether it is an output of some literal that has a kept variable.
    is_reachable: bool,
    /// How many literals lack only this variable.
    completes: usize,
}

/// Of the variables that a literal could bring in next, the first that completes the most literals.
fn best_linked(clause: &FlatClause, kept: &[usize], modes: &[BodyMode]) -> Option<usize> {
    let mut candidates = BTreeMap::<usize, Links>::new();
    for literal in &clause.body {
        let missing = literal.variables().filter(|variable| !kept.contains(variable)).count();
        let has_kept_variable = missing < literal.variables().count();
        for (argument, slot) in literal.arguments.iter().zip(&modes[literal.mode].slots) {
            if let Some(variable) = argument.variable()
                && !kept.contains(&variable)
            {
                let links = candidates.entry(variable).or_default();
                links.is_reachable |= slot.takes_new && has_kept_variable;
                links.completes += usize::from(missing == 1);
            }
        }
    }
    let reachable = candidates.into_iter().filter(|(_, links)| links.is_reachable);
    let (best, _) = reachable.min_by_key(|(_, links)| std::cmp::Reverse(links.completes))?;
    Some(best)
}
