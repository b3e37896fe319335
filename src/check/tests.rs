//! Orderings, and the example that tells two theories apart, against a list of all the answer sets.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::engine::Budget;
use crate::service::{File, Input, compare, no_includes};
use crate::syntax::ast::Head;
use crate::syntax::parse_rule;
use crate::{Task, solve};

const ATOMS: [&str; 4] = ["a", "b", "c", "d"];

fn program(random: &mut Rng) -> String {
    let rule = |_| {
        let [head, first, second] = [0; 3].map(|_| ATOMS[random.usize(..4)]);
        match random.u8(..6) {
            0..3 => format!("{{ {head} }}.\n"),
            3 => format!(":- {first}, not {second}.\n"),
            4 => format!("{head} :- not {first}.\n"),
            _ => format!("{head} :- {first}, {second}.\n"),
        }
    };
    (0..3).map(rule).collect()
}

fn answer_sets(program: &str) -> BTreeSet<Vec<String>> {
    solve(program, usize::MAX).unwrap().into_iter().collect()
}

#[test]
fn an_ordering_is_covered_as_its_pairs_of_answer_sets_say() {
    let mut random = Rng::with_seed(5);
    for _ in 0..400 {
        let (rules, contexts) = (program(&mut random), [0; 2].map(|_| program(&mut random)));
        let weak: Vec<_> = (0..4)
            .map(|_| (ATOMS[random.usize(..4)], random.i64(-1..3), random.usize(..2), random.u8(..2)))
            .collect();
        let costs = |context: &String| -> Vec<[i64; 2]> {
            let cost = |answer: Vec<String>| {
                let paid = weak.iter().filter(|(atom, ..)| answer.contains(&atom.to_string()));
                let tuples: BTreeSet<_> =
                    paid.map(|&(_, weight, level, tuple)| (weight, level, tuple)).collect();
                [1, 0].map(|level| tuples.iter().filter(|each| each.1 == level).map(|each| each.0).sum())
            };
            answer_sets(&format!("{rules}{context} :- a.")).into_iter().map(cost).collect()
        };
        let (firsts, seconds, comparison) = (costs(&contexts[0]), costs(&contexts[1]), random.usize(..6));
        let holds = |(a, b)| [a < b, a <= b, a == b, a != b, a > b, a >= b][comparison];
        let pairs = || firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b)));
        let theory: String =
            weak.iter().map(|(atom, w, level, tuple)| format!(":~ {atom}. [{w}@{level},{tuple}]")).collect();
        for (kind, is_covered) in [("brave", pairs().any(holds)), ("cautious", pairs().all(holds))] {
            let text = format!(
                "{rules} #pos(x, {{}}, {{a}}, {{ {} }}). #pos(y, {{}}, {{a}}, {{ {} }}). #{kind}_ordering(o, x, y, {}).",
                contexts[0],
                contexts[1],
                ["<", "<=", "=", "!=", ">", ">="][comparison]
            );
            let verdict = Task::new(&text).check(&theory).unwrap();
            assert_eq!(!verdict.uncovered().contains(&"o"), is_covered, "{text}\n{theory}");
        }
    }
}

fn separators(theories: &[String; 2]) -> Vec<(usize, String)> {
    let input = Input { files: vec![File::default()], ..Input::default() };
    let files = theories.clone().map(|text| File { name: "theory".into(), text });
    let grid = compare(&input, &files, [0, 1], &no_includes, &Budget::default()).unwrap();
    let examples = grid.difference.unwrap().examples;
    for example in &examples {
        let solves = |side: usize| Task::new(&example.text).check(&theories[side]).unwrap().score().is_some();
        assert!(
            solves(example.covered_by) && !solves(1 - example.covered_by),
            "{theories:?}\n{}",
            example.text
        );
        assert!(!example.frameworks.is_empty());
    }
    examples.into_iter().map(|example| (example.covered_by, example.text)).collect()
}

#[test]
fn theories_with_different_answer_sets_are_told_apart_both_ways() {
    let mut random = Rng::with_seed(6);
    for _ in 0..200 {
        let shared = program(&mut random);
        let theories = [0; 2].map(|_| shared.clone() + program(&mut random).lines().next().unwrap());
        let found = separators(&theories);
        assert!(answer_sets(&theories[0]) == answer_sets(&theories[1]) || found.len() == 2, "{theories:?}");
    }
}

#[test]
fn a_context_or_an_ordering_shows_what_answer_sets_alone_cannot() {
    let first = |theories: [&str; 2]| {
        separators(&theories.map(String::from)).into_iter().next().map(|(_, text)| text)
    };
    assert_eq!(first(["p :- q.", ""]).unwrap(), "#pos({p}, {}, { q. }).");
    assert!(first(["{ p }. :~ p. [1@1]", "{ p }."]).unwrap().contains("#brave_ordering"));
    assert_eq!(first(["{ p }. :~ p. [1@1]", "{ p }. :~ p. [5@2]"]), None);
}

#[test]
fn the_tighter_of_two_bounds_on_a_choice_counts() {
    for (text, bounds) in [
        ("1 { a; b; c }.", (1, 3)),
        ("1 >= { a; b; c } <= 2.", (0, 1)),
        ("2 <= { a; b; c } >= 1.", (2, 3)),
        ("2 = { a; b; c } <= 3.", (2, 2)),
    ] {
        let Head::Choice(choice) = parse_rule(text).head else { panic!("{text}") };
        assert_eq!(super::choice_bounds(&choice), Some(bounds), "{text}");
    }
}
