//! Subsumption, the lgg and reduction on random clauses, against trying every substitution.

use fastrand::Rng;

use super::lgg::lgg;
use super::reduction::{limit_variables, reduce};
use super::subsumption::subsumes;
use super::{FlatClause, FlatLiteral, FlatTerm};
use crate::engine::Budget;
use crate::ilp::bias::{BodyMode, BodySlot, Tested};
use crate::ilp::bottom::SaturationLimits;

/// More than any of these clauses needs.
const LIMITS: SaturationLimits = SaturationLimits { depth: 20, has_closing_layer: false, max_literals: 1000 };
/// The arity of each mode. The last slot of the last holds a range.
const ARITIES: [usize; 4] = [1, 2, 2, 2];

fn modes() -> Vec<BodyMode> {
    let slot = BodySlot { takes_new: true, ..BodySlot::input(0) };
    ARITIES.iter().map(|&arity| BodyMode::undeclared(Tested::Number, vec![slot; arity])).collect()
}

/// A clause with one variable in its head, and each literal linked to it.
fn random_clause(random: &mut Rng, length: usize, variables: usize) -> FlatClause {
    let mut clause = FlatClause { head_variables: 1, body: Vec::new(), is_cut: false };
    for _ in 0..length {
        let known: Vec<usize> = clause.body.iter().flat_map(FlatLiteral::variables).chain([0]).collect();
        let mode = random.usize(..ARITIES.len());
        let mut arguments = vec![FlatTerm::Variable(known[random.usize(..known.len())])];
        if mode == ARITIES.len() - 1 {
            arguments.push(FlatTerm::Range(random.u8(0..2).into()..=random.u8(2..4).into()));
        } else if ARITIES[mode] == 2 {
            arguments.push(FlatTerm::Variable(random.usize(..variables)));
            random.shuffle(&mut arguments);
        }
        clause.body.push(FlatLiteral { mode, arguments });
    }
    clause
}

/// Tries every map from the variables of one clause to those of the other. Each `_` of `specific` counts as a variable.
fn slowly_subsumes(general: &FlatClause, specific: &FlatClause) -> bool {
    let mut images = specific.body.clone();
    for (place, argument) in images.iter_mut().flat_map(|literal| &mut literal.arguments).enumerate() {
        if *argument == FlatTerm::Anonymous {
            *argument = FlatTerm::Variable(1000 + place);
        }
    }
    let (sources, targets) = (variables_of(&general.body), variables_of(&images));
    let covers = |(term, image): (&FlatTerm, &FlatTerm)| match (term, image) {
        (FlatTerm::Range(outer), FlatTerm::Range(inner)) => {
            outer.start() <= inner.start() && inner.end() <= outer.end()
        }
        _ => *term == FlatTerm::Anonymous || term == image,
    };
    // A substitution is a number with a digit for each variable. The head's is the highest, and is always 0.
    (0..targets.len().pow(sources.len() as u32 - 1)).any(|number| {
        let theta = |variable: usize| {
            let digit = sources.iter().rev().position(|&source| source == variable).unwrap();
            targets[number / targets.len().pow(digit as u32) % targets.len()]
        };
        general.body.iter().map(|literal| literal.renamed(theta)).all(|literal| {
            let mut alike = images.iter().filter(|image| image.mode == literal.mode);
            alike.any(|image| literal.arguments.iter().zip(&image.arguments).all(covers))
        })
    })
}

/// In ascending order, so the head's comes first.
fn variables_of(body: &[FlatLiteral]) -> Vec<usize> {
    let mut variables: Vec<usize> = body.iter().flat_map(FlatLiteral::variables).chain([0]).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

fn subsumes_within(general: &FlatClause, specific: &FlatClause, mut attempts: usize) -> bool {
    let [general, specific] = [general, specific].map(|clause| clause.body.iter().collect::<Vec<_>>());
    subsumes(&general, &specific, 1, &mut attempts)
}

#[test]
fn subsumption_agrees_with_trying_every_substitution_and_never_errs_towards_yes() {
    let mut subsuming = 0;
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let (general, specific) = (random_clause(random, 3, 4), random_clause(random, 12, 3));
        let expected = slowly_subsumes(&general, &specific);
        assert_eq!(subsumes_within(&general, &specific, usize::MAX), expected, "seed {seed}");
        assert!(expected || !subsumes_within(&general, &specific, 6), "seed {seed}");
        subsuming += usize::from(expected);
    }
    assert!((60..540).contains(&subsuming), "{subsuming} of the cases subsume");
}

#[test]
fn the_lgg_subsumes_both_clauses_and_is_subsumed_by_whatever_else_does() {
    let mut rivals = 0;
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let (left, right) = (random_clause(random, 7, 2), random_clause(random, 7, 2));
        let lgg = lgg(&left, &right, &modes(), LIMITS, &Budget::default()).unwrap();
        assert!(slowly_subsumes(&lgg, &left) && slowly_subsumes(&lgg, &right), "seed {seed}");
        for _ in 0..10 {
            let other = random_clause(random, 3, 3);
            if slowly_subsumes(&other, &left) && slowly_subsumes(&other, &right) {
                assert!(slowly_subsumes(&other, &lgg), "seed {seed}");
                rivals += 1;
            }
        }
    }
    assert!(rivals > 50, "only {rivals} other generalisations were met");
}

#[test]
fn a_reduced_clause_is_equivalent_and_has_no_redundant_literal() {
    let mut removed = 0;
    for seed in 0..300 {
        let clause = random_clause(&mut Rng::with_seed(seed), 7, 4);
        let mut reduced = clause.clone();
        reduce(&mut reduced, &modes(), &Budget::default()).unwrap();
        assert!(slowly_subsumes(&clause, &reduced) && slowly_subsumes(&reduced, &clause), "seed {seed}");
        for place in 0..reduced.body.len() {
            let mut shorter = reduced.clone();
            shorter.body.remove(place);
            assert!(!slowly_subsumes(&reduced, &shorter), "seed {seed}");
        }
        removed += clause.body.len() - reduced.body.len();
    }
    assert!(removed > 100, "only {removed} literals were redundant");
}

#[test]
fn limiting_the_variables_generalises_a_clause_and_marks_it_as_cut() {
    for seed in 0..200 {
        let mut clause = random_clause(&mut Rng::with_seed(seed), 7, 4);
        reduce(&mut clause, &modes(), &Budget::default()).unwrap();
        let mut limited = clause.clone();
        limit_variables(&mut limited, 2, &modes(), &Budget::default()).unwrap();
        assert!(variables_of(&limited.body).len() <= 2 && slowly_subsumes(&limited, &clause), "seed {seed}");
        assert_eq!(limited.is_cut, variables_of(&clause.body).len() > 2, "seed {seed}");
    }
}
