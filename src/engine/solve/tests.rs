//! The solver against the definition of stable models.

use fastrand::Rng;

use super::{Lit, Solver};
use crate::engine::Budget;
use crate::engine::definition::{Set, holds, stable_models, weigh};
use crate::engine::program::{Atom, GroundProgram, Head, Level, Literal};
use crate::syntax::ast::Sign;

fn literal(random: &mut Rng, atoms: u32) -> Literal {
    let sign = [Sign::Positive, Sign::Positive, Sign::Positive, Sign::Not, Sign::Not, Sign::NotNot]
        [random.usize(..6)];
    Atom(random.u32(1..=atoms)).with(sign)
}

fn random_program(random: &mut Rng) -> GroundProgram {
    let mut program = GroundProgram::default();
    let atoms = random.u32(1..8);
    (0..atoms).for_each(|_| _ = program.new_atom());
    for _ in 0..random.usize(..14) {
        let mut body: Vec<Literal> = (0..random.usize(..3)).map(|_| literal(random, atoms)).collect();
        if random.u8(..4) == 0 && program.sums.len() < 3 {
            let terms: Vec<_> =
                (0..random.usize(1..6)).map(|_| (literal(random, atoms), random.i64(-1..4))).collect();
            let sum = program.at_least(random.i64(1..5), terms.into_iter());
            body.extend((sum.atom() != Atom::TRUE).then(|| if random.bool() { sum } else { sum.negated() }));
        }
        let atom = Atom(random.u32(1..=atoms));
        let head = match random.u8(..10) {
            0 if !body.is_empty() => Head::None,
            0..4 => Head::Choice(atom),
            _ => Head::Atom(atom),
        };
        program.add(head, &body);
    }
    for priority in 0..random.i64(0..3) {
        let terms = (0..random.usize(..5)).map(|_| (literal(random, atoms), random.i64(1..5))).collect();
        program.levels.push(Level { priority, fixed: random.i64(-2..2), terms });
    }
    program
}

fn current(solver: &Solver) -> Set {
    solver.truth().into_iter().enumerate().map(|(atom, holds)| u32::from(holds) << atom).sum()
}

fn enumerate(solver: &mut Solver, assumptions: &[Lit]) -> Vec<Set> {
    let (budget, mut found) = (Budget::default(), Vec::new());
    let mut more = solver.solve(assumptions, &budget).unwrap();
    while more {
        found.push(current(solver));
        more = solver.solve_again(&budget).unwrap();
    }
    found.sort();
    found
}

fn for_random_programs(seed: u64, check: impl Fn(&GroundProgram, Vec<Set>, Solver, &mut Rng)) {
    let mut random = Rng::with_seed(seed);
    for _ in 0..4000 {
        let program = random_program(&mut random);
        let stable = stable_models(&program);
        check(&program, stable, Solver::new(&program, &Budget::default()).unwrap(), &mut random);
    }
}

#[test]
fn every_answer_set_is_found_once() {
    for_random_programs(1, |program, stable, mut solver, _| {
        assert_eq!(enumerate(&mut solver, &[]), stable, "{program:?}")
    });
}

#[test]
fn optimisation_leaves_exactly_the_cheapest_answer_sets() {
    for_random_programs(2, |program, mut stable, mut solver, _| {
        let cost =
            |set| program.levels.iter().map(|l| l.fixed + weigh(&l.terms, set, set)).collect::<Vec<_>>();
        let (least, mut last) = (stable.iter().map(|&set| cost(set)).min(), None);
        let remember = |solver: &Solver| last = Some(solver.cost(&program.levels));
        let optimal = solver.optimise(&program.levels, &[], &Budget::default(), remember).unwrap();
        assert_eq!(last, least, "{program:?}");
        stable.retain(|&set| Some(cost(set)) == least);
        assert_eq!(
            optimal.map(|assumptions| enumerate(&mut solver, &assumptions)).unwrap_or_default(),
            stable
        );
    });
}

#[test]
fn assumptions_cores_and_added_clauses_agree_with_filtering() {
    for_random_programs(3, |program, mut stable, mut solver, random| {
        for _ in 0..4 {
            let some: Vec<_> =
                (0..random.usize(1..4)).map(|_| literal(random, program.atoms() as u32 - 1)).collect();
            let lits: Vec<Lit> = some.iter().map(|&literal| solver.lit(literal)).collect();
            let allowed = |stable: &[Set], literals: &[Literal]| -> Vec<Set> {
                stable.iter().copied().filter(|&set| literals.iter().all(|&l| holds(l, set, set))).collect()
            };
            assert_eq!(enumerate(&mut solver, &lits), allowed(&stable, &some), "{program:?}");
            if !solver.solve(&lits, &Budget::default()).unwrap() {
                let core: Vec<_> =
                    some.iter().copied().filter(|&l| solver.core().contains(&solver.lit(l))).collect();
                assert!(solver.core().iter().all(|lit| lits.contains(lit)));
                assert!(allowed(&stable, &core).is_empty(), "{program:?}");
            }
            let possible = some.iter().map(|&literal| !allowed(&stable, &[literal]).is_empty()).collect();
            let expected = (!stable.is_empty()).then_some(possible);
            assert_eq!(solver.possible(&lits, &[], &Budget::default()).unwrap(), expected);
            solver.add_clause(&lits);
            stable.retain(|&set| some.iter().any(|&literal| holds(literal, set, set)));
        }
    });
}
