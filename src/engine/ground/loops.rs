//! Refuses the two kinds of positive loop that would need a harder search than the solver's.
//!
//! Both are judged on the ground program, so recursion that only looks like a loop is accepted.

use rustc_hash::FxHashSet;

use crate::engine::graph::components;
use crate::engine::program::{Atom, GroundProgram};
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
