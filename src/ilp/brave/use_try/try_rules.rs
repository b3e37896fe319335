//! The `try` rules of one kernel clause, which derive its head wherever the chosen body literals hold.
//!
//! They form a chain with one link for each literal. A link is passed by leaving its literal out, or by satisfying it.
//! For `east(X) :- has(X,Y), short(Y).`:
//!
//! ```text
//! try(1,0,X)    :- use(1,0), train(X).
//! try(1,1,X,()) :- try(1,0,X), not use(1,1).       try(1,1,X,Y) :- try(1,0,X), use(1,1), has(X,Y).
//! try(1,2,X)    :- try(1,1,X,Y), not use(1,2).     try(1,2,X)   :- try(1,1,X,Y), use(1,2), short(Y).
//! east(X)       :- try(1,2,X).
//! ```
//!
//! A link carries only the variables that the head or a later literal has, which keeps the ground program small. A
//! variable that no chosen literal has bound yet is `()`.

use std::collections::BTreeSet;

use super::numbered::NumberedClause;
use crate::ilp::brave::kernel::HEAD;
use crate::ilp::brave::writing::{fails, holds, rule};
use crate::ilp::space::{Binds, letter};
use crate::syntax::ast::{Literal, Rule, Term};

/// A link has a rule for each subset of its variables that may arrive unbound. Beyond this many, they must be bound.
const MAX_UNBOUND: usize = 4;

/// The `try` atom that holds once the chain has passed `literal`.
struct Link {
    literal: usize,
    variables: BTreeSet<usize>,
}

impl Link {
    fn atom(&self, clause: &NumberedClause, unbound: &[usize]) -> Term {
        let mut arguments = vec![Term::number(clause.index + 1), Term::number(self.literal)];
        for variable in &self.variables {
            let empty_tuple = || Term::function("", Vec::new());
            arguments.push(if unbound.contains(variable) { empty_tuple() } else { letter(*variable) });
        }
        clause.problem.meta_atom("try", arguments)
    }
}

pub fn chain(clause: &NumberedClause) -> Vec<Rule> {
    let mut last = Link { literal: HEAD, variables: clause.variables(HEAD).iter().copied().collect() };
    let mut start = vec![holds(clause.use_atom(HEAD))];
    start.extend(last.variables.iter().map(|&variable| type_literal(clause, variable)));
    let mut rules = vec![rule(last.atom(clause, &[]), start)];

    let order = chain_order(clause);
    for (position, &literal) in order.iter().enumerate() {
        let later = &order[position + 1..];
        let mut variables = last.variables.clone();
        variables.extend(clause.variables(literal));
        variables.retain(|variable| {
            clause.is_in_head(*variable)
                || later.iter().any(|&other| clause.variables(other).contains(variable))
        });
        let next = Link { literal, variables };
        rules.push(skipping_rule(clause, &last, &next));
        rules.extend(testing_rules(clause, &last, &next, &order[position..]));
        last = next;
    }

    if let Some(head) = clause.clause.literal(clause.problem, HEAD, letter).as_atom() {
        rules.push(rule(head.clone(), [holds(last.atom(clause, &[]))]));
    }
    rules
}

fn type_literal(clause: &NumberedClause, variable: usize) -> Literal {
    holds(clause.problem.type_atom(clause.clause.variables[variable].type_id, letter(variable)))
}

/// Reaches `next` if its literal is left out. The variables that the literal would have brought stay unbound.
fn skipping_rule(clause: &NumberedClause, last: &Link, next: &Link) -> Rule {
    let unbound: Vec<usize> = next.variables.difference(&last.variables).copied().collect();
    rule(next.atom(clause, &unbound), [holds(last.atom(clause, &[])), fails(clause.use_atom(next.literal))])
}

/// Reach `next` if its literal is chosen and holds. `remaining` are the literals from that one to the end of the chain.
fn testing_rules(clause: &NumberedClause, last: &Link, next: &Link, remaining: &[usize]) -> Vec<Rule> {
    let literal = next.literal;
    let body_variables: BTreeSet<usize> =
        clause.variables(literal).iter().copied().filter(|&variable| !clause.is_in_head(variable)).collect();
    let mut conditions =
        vec![holds(clause.use_atom(literal)), clause.clause.literal(clause.problem, literal, letter)];
    for &variable in &body_variables {
        if clause.has_type_predicate(variable) {
            conditions.push(type_literal(clause, variable));
        }
    }

    // A variable arrives unbound if the literals that bind it earlier were left out. This one may then bind it,
    // provided that the modes let it, or a literal still to come, introduce that variable.
    let may_arrive_unbound = |&variable: &usize| {
        last.variables.contains(&variable)
            && clause.binds(literal, variable)
            && remaining.iter().any(|&other| clause.introduces(other, variable))
    };
    let maybe_unbound: Vec<usize> =
        body_variables.into_iter().filter(may_arrive_unbound).take(MAX_UNBOUND).collect();

    let mut rules = Vec::new();
    for unbound in subsets(&maybe_unbound) {
        let arrival = holds(last.atom(clause, &unbound));
        rules.push(rule(next.atom(clause, &[]), [arrival].into_iter().chain(conditions.iter().cloned())));
    }
    rules
}

/// In the order of binary counting: `[]`, `[a]`, `[b]`, `[a, b]`.
fn subsets(members: &[usize]) -> Vec<Vec<usize>> {
    let mut subsets = vec![Vec::new()];
    for &member in members {
        for index in 0..subsets.len() {
            subsets.push([&subsets[index][..], &[member]].concat());
        }
    }
    subsets
}

/// The body literals in the order of the chain. All that is said of one variable comes before the next is introduced,
/// so that a link carries few: `has(X,Y), short(Y), has(X,Z), shut(Z)`.
///
/// A literal that only tests a variable, as a negated one does, comes after every literal that could introduce it.
fn chain_order(clause: &NumberedClause) -> Vec<usize> {
    let paths = variable_paths(clause);
    let mut order: Vec<usize> = clause.body().collect();
    order.sort_by_cached_key(|&literal| {
        let is_test = clause.schema(literal).slots.iter().any(|slot| slot.binds != Binds::Always);
        let mut path = last_path(clause, literal, &paths);
        if is_test {
            for &variable in
                clause.variables(literal).iter().filter(|&&variable| !clause.is_in_head(variable))
            {
                for other in clause.body().filter(|&other| clause.introduces(other, variable)) {
                    path = path.max(last_path(clause, other, &paths));
                }
            }
        }
        (path, is_test)
    });
    order
}

/// For each variable, the variables that lead from the head to it, itself included. Those of the head have an empty
/// path. Sorting by path visits the variables depth first.
fn variable_paths(clause: &NumberedClause) -> Vec<Vec<usize>> {
    let mut paths = vec![Vec::new(); clause.clause.variables.len()];
    for literal in clause.body() {
        let parent = last_path(clause, literal, &paths);
        for &variable in clause.variables(literal) {
            if !clause.is_in_head(variable) && paths[variable].is_empty() {
                paths[variable] = [&parent[..], &[variable]].concat();
            }
        }
    }
    paths
}

/// The path of the literal's variable that is visited last.
fn last_path(clause: &NumberedClause, literal: usize, paths: &[Vec<usize>]) -> Vec<usize> {
    clause.variables(literal).iter().map(|&variable| &paths[variable]).max().cloned().unwrap_or_default()
}
