//! The model against its definition, on random programs with explicit negation.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{Truth, WellFounded, stages};
use crate::engine::Budget;
use crate::engine::explain::{Explainer, Node};
use crate::syntax::ast::Program;
use crate::syntax::{Sources, parse, parse_rule};

const LITERALS: [&str; 10] = ["a", "b", "c", "p(1)", "p(2)", "p(3)", "-a", "-b", "-p(1)", "-p(2)"];

type Set = BTreeSet<&'static str>;
/// A head, the positive body and the negated body.
type Plain = (&'static str, Vec<&'static str>, Vec<&'static str>);

fn program(text: &str) -> Program {
    parse(Sources::default().add("program", text).unwrap()).document.program
}

fn model(text: &str) -> WellFounded {
    WellFounded::of(&program(text), &[], &Budget::default()).unwrap_or_else(|_| panic!("{text}"))
}

fn value(model: &mut WellFounded, literal: &str) -> Truth {
    model.value(parse_rule(&format!("{literal}.")).head_atoms()[0].0)
}

fn is_opposed(literal: &str, set: &Set) -> bool {
    set.contains(&*literal.strip_prefix('-').map_or(format!("-{literal}"), String::from))
}

fn gamma(rules: &[Plain], set: &Set, is_coherent: bool) -> Set {
    let stays = |(head, _, negated): &&Plain| {
        negated.iter().all(|each| !set.contains(each)) && !(is_coherent && is_opposed(head, set))
    };
    rules.iter().fold(Set::new(), |derived, _| {
        rules
            .iter()
            .filter(stays)
            .filter(|(_, body, _)| body.iter().all(|each| derived.contains(each)))
            .map(|rule| rule.0)
            .collect()
    })
}

fn assert_consistent(node: &Node, model: &mut WellFounded) {
    if let Some(atom) = node.claim.as_literal().and_then(|literal| literal.as_atom()) {
        assert_eq!(
            (node.holds, node.is_undefined),
            (model.value(atom) == Truth::True, model.value(atom) == Truth::Undefined)
        );
    }
    node.children.iter().for_each(|child| assert_consistent(child, model));
}

#[test]
fn the_model_is_the_alternating_fixpoint_and_lies_within_every_answer_set() {
    let (mut kinds, budget) = ([0; 3], Budget::default());
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let some = |random: &mut Rng, most: usize| {
            (0..random.usize(..=most)).map(|_| LITERALS[random.usize(..10)]).collect::<Vec<_>>()
        };
        let rules: Vec<Plain> = (0..random.usize(2..13))
            .map(|_| (LITERALS[random.usize(..10)], some(random, 1), some(random, 2)))
            .collect();
        let written = |(head, body, negated): &Plain| {
            let all: Vec<String> = body
                .iter()
                .map(|each| each.to_string())
                .chain(negated.iter().map(|each| format!("not {each}")))
                .collect();
            format!("{head}{}{}.\n", if all.is_empty() { "" } else { " :- " }, all.join(", "))
        };
        let text: String = rules.iter().map(written).collect();
        let certain = LITERALS
            .iter()
            .fold(Set::new(), |certain, _| gamma(&rules, &gamma(&rules, &certain, true), false));
        let (possible, mut found, staged) =
            (gamma(&rules, &certain, true), model(&text), stages(&program(&text), &budget).unwrap());
        let is_contradictory = certain.iter().any(|literal| is_opposed(literal, &certain));
        assert_eq!(
            [found.clash.is_some(), staged.model.clash.is_some()],
            [is_contradictory; 2],
            "seed {seed}\n{text}"
        );
        kinds[if is_contradictory { 2 } else { usize::from(possible != certain) }] += 1;
        let answers = crate::solve(&text, 100).unwrap();
        assert!(!is_contradictory || answers.is_empty(), "seed {seed}\n{text}");
        for literal in LITERALS.into_iter().filter(|_| !is_contradictory) {
            let wanted = [Truth::False, Truth::Undefined, Truth::True]
                [usize::from(possible.contains(literal)) + usize::from(certain.contains(literal))];
            assert_eq!(value(&mut found, literal), wanted, "{literal}, seed {seed}\n{text}");
            assert!(answers.iter().all(|answer| wanted == Truth::Undefined
                || answer.iter().any(|each| each == literal) == (wanted == Truth::True)));
        }
        for (atom, stage) in staged.settled.iter().enumerate().filter(|_| !is_contradictory) {
            let told = stage.map_or(Truth::Undefined, |stage| [Truth::True, Truth::False][stage % 2]);
            assert_eq!(
                told,
                staged.model.truth(crate::engine::program::Atom(atom as u32)),
                "seed {seed}\n{text}"
            );
        }
        let mut explainer = Explainer::well_founded(&program(&text), &found, &budget).unwrap();
        match found.clash.clone() {
            Some(atom) => assert!(explainer.contradiction(&atom).unwrap().len() >= 2, "seed {seed}\n{text}"),
            None => {
                assert_consistent(&explainer.explain(parse_rule("a.").head_atoms()[0].0).unwrap(), &mut found)
            }
        }
    }
    assert!(kinds.iter().all(|&number| number > 300), "{kinds:?}");
}

#[test]
fn undefined_is_true_of_exactly_the_undefined_literals() {
    let mut found = model(
        "n(1..3). p(1). p(2) :- not p(2). -q :- p(2). u(X) :- undefined(p(X)). d(X) :- n(X), not undefined(p(X)). v :- undefined(-q).",
    );
    let values = ["u(1)", "u(2)", "u(3)", "d(1)", "d(2)", "d(3)", "v"]
        .map(|literal| value(&mut found, literal) == Truth::True);
    assert_eq!((values, found.undefined().len()), ([false, true, false, true, false, true, true], 2));
}

#[test]
fn a_count_is_undefined_only_if_undefined_literals_could_tip_it() {
    let mut found = model(
        "p(1). p(2) :- not p(2). n(N) :- N = 1..3, #count { X : p(X) } >= N. e :- not p(_). s :- not not p(2).",
    );
    let values = ["n(1)", "n(2)", "n(3)", "e", "s"].map(|literal| value(&mut found, literal));
    assert_eq!(values, [Truth::True, Truth::Undefined, Truth::False, Truth::False, Truth::Undefined]);
}
