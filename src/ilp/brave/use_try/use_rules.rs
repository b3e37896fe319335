//! The rules over the `use` atoms of one kernel clause: which of its literals may be chosen together, and at what cost.

use std::collections::BTreeSet;

use super::numbered::NumberedClause;
use crate::ilp::brave::kernel::{HEAD, introduces};
use crate::ilp::brave::writing::{
    Summand, choice, constraint, fails, forbid_sum, holds, level, rule, weak_constraint,
};
use crate::syntax::ast::{Comparison, Rule};
use crate::task::{Limit, Role};

/// A program whose answer sets are the subclauses that the bias allows, and the empty choice.
pub fn legal_choices(clause: &NumberedClause) -> Vec<Rule> {
    [choices(clause), input_constraints(clause), safety_constraints(clause), limits(clause)].concat()
}

/// A literal costs its weight. In a rule under revision, one that the rule has is free to keep, and costs that to lose.
pub fn costs(numbered: &NumberedClause) -> Vec<Rule> {
    let NumberedClause { problem, clause, .. } = numbered;
    let mut rules = Vec::new();
    for literal in 0..clause.literals.len() {
        let used = numbered.use_atom(literal);
        let change = if clause.kept.contains(&literal) { fails(used) } else { holds(used) };
        let priority = problem.vocabulary.mode(numbered.schema(literal)).and_then(|mode| mode.priority);
        rules.push(weak_constraint(change, clause.weight(problem, literal), level(priority)));
    }
    rules
}

/// The head may be chosen, and with it any body literals. A rule under revision keeps those that it has.
fn choices(numbered: &NumberedClause) -> Vec<Rule> {
    let head = numbered.use_atom(HEAD);
    let (kept, optional): (Vec<usize>, Vec<usize>) =
        numbered.body().partition(|literal| numbered.clause.kept.contains(literal));
    let mut rules = vec![choice([head.clone()], [])];
    if !optional.is_empty() {
        rules.push(choice(
            optional.into_iter().map(|literal| numbered.use_atom(literal)),
            [holds(head.clone())],
        ));
    }
    for literal in kept {
        rules.push(rule(numbered.use_atom(literal), [holds(head.clone())]));
    }
    rules
}

/// A chosen literal needs each input that the head does not give from another chosen literal. With `has(X,Y)` as
/// literal 1, `short(Y)` as literal 2 and `Y` as variable 2:
///
/// ```text
/// known(R,2) :- use(R,1).     :- use(R,2), not known(R,2).
/// ```
fn input_constraints(clause: &NumberedClause) -> Vec<Rule> {
    let known = |variable: usize| clause.problem.numbered_atom("known", &[clause.index + 1, variable + 1]);
    let all_inputs: BTreeSet<usize> = clause.body().flat_map(|literal| inputs(clause, literal)).collect();
    let mut rules = Vec::new();
    for literal in clause.body() {
        let used = holds(clause.use_atom(literal));
        let mut conditions = vec![used.clone()];
        for input in inputs(clause, literal) {
            rules.push(constraint([used.clone(), fails(known(input))]));
            conditions.push(holds(known(input)));
        }
        for &variable in &all_inputs {
            if clause.introduces(literal, variable) {
                rules.push(rule(known(variable), conditions.clone()));
            }
        }
    }
    rules
}

/// The variables that a body literal must get from other body literals.
fn inputs(clause: &NumberedClause, literal: usize) -> BTreeSet<usize> {
    let is_input = |&variable: &usize| {
        if clause.is_in_head(variable) {
            let is_output_of_head = clause.slots(HEAD, variable).all(|slot| slot.role == Role::Output);
            is_output_of_head && clause.slots(literal, variable).any(|slot| slot.role == Role::Input)
        } else {
            clause.slots(literal, variable).any(|slot| !introduces(slot))
        }
    };
    clause.variables(literal).iter().copied().filter(is_input).collect()
}

/// A head variable whose type is only a label gets no type atom, so some chosen literal must bind it.
fn safety_constraints(clause: &NumberedClause) -> Vec<Rule> {
    let mut rules = Vec::new();
    for &variable in clause.variables(HEAD) {
        if clause.has_type_predicate(variable) {
            continue;
        }
        let mut unsafe_choice = vec![holds(clause.use_atom(HEAD))];
        for literal in clause.body() {
            if clause.binds(literal, variable) {
                unsafe_choice.push(fails(clause.use_atom(literal)));
            }
        }
        rules.push(constraint(unsafe_choice));
    }
    rules
}

/// The limits on a rule's literals and variables, and the modes' recalls, where this clause could pass them.
fn limits(clause: &NumberedClause) -> Vec<Rule> {
    let vocabulary = &clause.problem.vocabulary;
    let at_most = |most: usize, literals: &[usize]| {
        let summands = literals.iter().map(|&literal| Summand::keyed(literal, clause.use_atom(literal)));
        forbid_sum(summands, Comparison::Greater, most)
    };
    let mut rules = Vec::new();

    let body: Vec<usize> = clause.body().collect();
    let max_body = vocabulary.limit(Limit::Body).min(vocabulary.limit(Limit::RuleLength) - 1);
    if body.len() > max_body {
        rules.push(at_most(max_body, &body));
    }

    let mut variables = BTreeSet::new();
    let mut occurrences = Vec::new();
    for literal in 0..=body.len() {
        for &variable in clause.variables(literal) {
            variables.insert(variable);
            occurrences.push(Summand::keyed(variable, clause.use_atom(literal)));
        }
    }
    let max_variables = vocabulary.limit(Limit::Variables);
    if variables.len() > max_variables {
        rules.push(forbid_sum(occurrences, Comparison::Greater, max_variables));
    }

    for (index, mode) in vocabulary.modes.all.iter().enumerate() {
        let Some(recall) = mode.recall else { continue };
        let of_mode: Vec<usize> =
            clause.body().filter(|&literal| clause.schema(literal).mode == Some(index)).collect();
        if of_mode.len() > recall as usize {
            rules.push(at_most(recall as usize, &of_mode));
        }
    }
    rules
}
