//! Compares the costs of two programs' answer sets, by solving both as one program.

use std::collections::BTreeMap;

use super::program::{Atom, GroundProgram, Head, Literal};
use super::solve::Solver;
use super::{Budget, Halt};
use crate::syntax::ast::Comparison;

/// An answer set of each program, as the truth of its atoms, such that each holds the literals given with it
/// and their costs compare as asked.
pub fn ordered_pair(
    sides: [(&GroundProgram, &[Literal]); 2],
    comparison: Comparison,
    budget: &Budget,
) -> Result<Option<[Vec<bool>; 2]>, Halt> {
    let mut both = GroundProgram::default();
    let moves = sides.map(|(program, _)| both.append(program));
    // For each level, the first cost less the second: a constant, and the terms that vary.
    let mut differences = BTreeMap::<i64, (i64, Vec<(Literal, i64)>)>::new();
    for (((program, required), moved), sign) in sides.into_iter().zip(moves).zip([1, -1]) {
        let moved = |literal: Literal| literal.about(moved(literal.atom()));
        required.iter().for_each(|&literal| both.add(Head::None, &[moved(literal).negated()]));
        for level in &program.levels {
            let (fixed, terms) = differences.entry(level.priority).or_default();
            *fixed += sign * level.fixed;
            terms.extend(level.terms.iter().map(|&(literal, weight)| (moved(literal), sign * weight)));
        }
    }
    let (mut equal, mut less, mut greater) = (Literal::TRUE, Vec::new(), Vec::new());
    for (fixed, terms) in differences.values().rev() {
        let [not_less, above] = [0, 1].map(|least| both.at_least(least - fixed, terms.iter().copied()));
        less.push(both.all(&[equal, not_less.negated()]));
        greater.push(both.all(&[equal, above]));
        equal = both.all(&[equal, not_less, above.negated()]);
    }
    let outcomes = [both.any(&less), equal, both.any(&greater)];
    for (outcome, order) in outcomes.into_iter().zip([-1, 0, 1]) {
        if !comparison.holds(order.cmp(&0)) {
            both.add(Head::None, &[outcome]);
        }
    }
    let mut solver = Solver::new(&both, budget)?;
    let truth = solver.solve(&[], budget)?.then(|| solver.truth());
    Ok(truth.map(|truth| {
        [0, 1].map(|side| {
            (0..sides[side].0.atoms() as u32).map(|atom| truth[moves[side](Atom(atom)).index()]).collect()
        })
    }))
}
