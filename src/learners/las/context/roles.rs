//! What each atom of a ground program stands for.

use crate::engine::ground::Ground;
use crate::engine::program::Atom;

#[derive(Clone, Copy, PartialEq)]
pub enum AtomRole {
    /// An atom of the user's program, such as `p(1)`, that is not a fact.
    Ordinary,
    /// The grounder's name for a formula, such as a conditional literal. Ground rules of its own define it.
    Formula,
    /// The grounder's name for the weight constraint of this number.
    Sum(u32),
    /// The tuple of a weak constraint. An answer set that has it pays the weight.
    Cost { level: i64, weight: i64 },
    /// It is in no body and is not shown, or it is [`Atom::TRUE`].
    Unused,
}

pub fn atom_roles(ground: &Ground) -> Vec<AtomRole> {
    let Ground { program, database, .. } = ground;
    let mut roles = vec![AtomRole::Unused; program.atoms()];
    for relation in database.visible() {
        for atom in &relation.atoms {
            roles[atom.index()] = AtomRole::Ordinary;
        }
    }
    for (_, body) in program.rules() {
        for literal in body {
            roles[literal.atom().index()] = AtomRole::Ordinary;
        }
    }
    for (term, _) in program.sums.iter().flat_map(|sum| &sum.terms) {
        roles[term.atom().index()] = AtomRole::Ordinary;
    }
    for atom in &program.auxiliary {
        roles[atom.index()] = AtomRole::Formula;
    }
    for (number, sum) in (0..).zip(&program.sums) {
        roles[sum.head.index()] = AtomRole::Sum(number);
    }
    for level in &program.levels {
        for &(term, weight) in &level.terms {
            let weight = if term.is_negative() { -weight } else { weight };
            roles[term.atom().index()] = AtomRole::Cost { level: level.priority, weight };
        }
    }
    roles[Atom::TRUE.index()] = AtomRole::Unused;
    roles
}
