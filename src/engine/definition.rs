//! Stable models by their definition, for tests: guess a set of atoms, take the reduct, compare its least model.

use super::program::{GroundProgram, Head, Literal};

/// A set of atoms, as bits. Bit 0 is the atom that is always true.
pub type Set = u32;

/// Whether `literal` holds in the reduct by `guess`, given what is `derived`.
pub fn holds(literal: Literal, guess: Set, derived: Set) -> bool {
    let set = if literal.support().is_some() { derived } else { guess };
    (set >> literal.atom().0 & 1 == 1) != literal.is_negative()
}

/// The sum of the weights of the literals that hold.
pub fn weigh(terms: &[(Literal, i64)], guess: Set, derived: Set) -> i64 {
    terms.iter().filter(|&&(literal, _)| holds(literal, guess, derived)).map(|(_, weight)| weight).sum()
}

/// In ascending order. It tries every set, so the program must have few atoms.
pub fn stable_models(program: &GroundProgram) -> Vec<Set> {
    (1..1 << program.atoms()).step_by(2).filter(|&guess| is_stable(program, guess)).collect()
}

fn is_stable(program: &GroundProgram, guess: Set) -> bool {
    let mut derived = 1;
    for _ in 0..=program.atoms() {
        for (head, body) in program.rules() {
            match head {
                _ if !body.iter().all(|&literal| holds(literal, guess, derived)) => {}
                Head::None => return false,
                Head::Atom(atom) => derived |= 1 << atom.0,
                Head::Choice(atom) => derived |= 1 << atom.0 & guess,
            }
        }
        for sum in &program.sums {
            derived |= u32::from(weigh(&sum.terms, guess, derived) >= sum.bound) << sum.head.0;
        }
    }
    derived == guess
}
