//! Refuses the kinds of positive loop that would need a harder search than the solver's.
//!
//! Hazards are judged on the ground program, so recursion that only looks like a loop is accepted.

use rustc_hash::FxHashSet;

use super::clause::{Clause, Goal, Kind};
use crate::engine::graph::components;
use crate::engine::program::{Atom, GroundProgram};
use crate::syntax::ast::Sign;
use crate::syntax::{Diagnostic, Span};

pub enum Hazard {
    /// No two of these atoms of a disjunctive head may share a loop.
    HeadCycle(Vec<Atom>),
    /// The aggregate may not share a loop with an atom from each side.
    NotMonotone { aggregate: Atom, sides: [Vec<Atom>; 2] },
}

pub fn refuse(program: &GroundProgram, hazards: &[(Hazard, Span)]) -> Result<(), Diagnostic> {
    if hazards.is_empty() {
        return Ok(());
    }
    let mut edges = program.positive_edges();
    for (hazard, _) in hazards {
        if let Hazard::NotMonotone { aggregate, sides } = hazard {
            edges.extend(sides.iter().flatten().map(|atom| (aggregate.0, atom.0)));
        }
    }
    let components = components(program.atoms(), &edges);
    let component = |atom: &Atom| components.of[atom.index()];
    for (hazard, span) in hazards {
        match hazard {
            Hazard::HeadCycle(atoms) => {
                let distinct: FxHashSet<&Atom> = atoms.iter().collect();
                if atoms.iter().map(component).collect::<FxHashSet<_>>().len() < distinct.len() {
                    return Err(Diagnostic::error(*span, "disjunction with a head cycle is not supported")
                        .label("two atoms of this head each help to derive the other")
                        .help("where any non-empty choice will do, write `1 { a; b }`"));
                }
            }
            Hazard::NotMonotone { aggregate, sides } => {
                if sides.iter().all(|side| side.iter().any(|atom| component(atom) == component(aggregate))) {
                    return Err(Diagnostic::error(
                        *span,
                        "recursion through a non-monotone aggregate is not supported",
                    )
                    .label(
                        "this depends on the rule's own head, and more true atoms can make it true or false",
                    )
                    .help("use a lower bound over positive weights, or test the aggregate in a constraint"));
                }
            }
        }
    }
    Ok(())
}

/// Refuses a disjunction whose conditions depend positively on its own atoms. Such atoms can support
/// themselves, so grounding would not even find them, and this is judged on predicates.
pub fn refuse_recursive_conditions(clauses: &[&Clause], predicates: usize) -> Result<(), Diagnostic> {
    let (mut edges, mut suspects) = (Vec::new(), Vec::new());
    for (clause, goal) in clauses.iter().flat_map(|clause| clause.body.iter().map(move |goal| (clause, goal)))
    {
        match (goal, &clause.head) {
            (Goal::Aggregate(disjuncts), _) if disjuncts.kind == Kind::Disjuncts => {
                // Each element ends with its atom.
                let parts = disjuncts.elements.iter().filter_map(|element| element.condition.split_last());
                let heads: Vec<u32> = parts.clone().flat_map(|(atom, _)| positive_predicates(atom)).collect();
                for condition in parts.flat_map(|(_, condition)| condition).flat_map(positive_predicates) {
                    suspects.extend(heads.iter().map(|&head| ((head, condition), clause.span)));
                }
            }
            (_, Some(head)) => {
                edges.extend(positive_predicates(goal).into_iter().map(|used| (head.predicate.0, used)))
            }
            _ => {}
        }
    }
    edges.extend(suspects.iter().map(|&(edge, _)| edge));
    let component = components(predicates, &edges).of;
    match suspects
        .into_iter()
        .find(|&((head, condition), _)| component[head as usize] == component[condition as usize])
    {
        Some((_, span)) => Err(Diagnostic::error(
            span,
            "non-monotone recursion through the condition of a disjunction is not supported",
        )
        .help("state the condition with a predicate that does not depend on this head")),
        None => Ok(()),
    }
}

fn positive_predicates(goal: &Goal) -> Vec<u32> {
    let mut found = Vec::new();
    if matches!(goal, Goal::Atom(Sign::Positive, _))
        || matches!(goal, Goal::Aggregate(each) if each.sign == Sign::Positive)
    {
        goal.predicates(&mut |predicate| found.push(predicate.0));
    }
    found
}
