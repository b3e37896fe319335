//! The learners, their counts and the checker, against an evaluator that tries every binding.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::engine::Budget;
use crate::service::{File, Input, Learned, learn, no_includes};
use crate::syntax::ast::{BodyItem, Head, LiteralKind, Rule, Sign, Term, TermKind};
use crate::syntax::{Sources, parse};

const PEOPLE: usize = 6;
type Atoms = BTreeSet<String>;

struct Case {
    facts: Atoms,
    examples: Vec<(String, bool)>,
    text: String,
}

fn random_case(random: &mut Rng) -> Case {
    let mut facts = Atoms::new();
    for i in 0..PEOPLE {
        facts.extend(
            ["a", "b", "c"].into_iter().filter(|_| random.bool()).map(|name| format!("{name}(i{i})")),
        );
        facts.extend((0..random.usize(..3)).map(|_| format!("knows(i{i},i{})", random.usize(..PEOPLE))));
        facts.extend((0..random.usize(..3)).map(|_| format!("size(i{i},{})", random.usize(..4))));
        facts.insert(format!("colour(i{i},{})", ["red", "blue"][random.usize(..2)]));
    }
    let pairs = (0..PEOPLE * PEOPLE).map(|n| format!("t(i{},i{})", n / PEOPLE, n % PEOPLE));
    let atoms: Vec<String> = if random.bool() {
        (0..PEOPLE).map(|i| format!("t(i{i})")).collect()
    } else {
        pairs.step_by(random.usize(2..5)).collect()
    };
    let examples: Vec<_> =
        atoms.into_iter().enumerate().map(|(place, atom)| (atom, place == 0 || random.bool())).collect();
    let mut text: String = facts.iter().map(|fact| format!("{fact}. ")).collect();
    text.extend(
        examples
            .iter()
            .map(|(atom, positive)| format!("#example {}{atom}. ", if *positive { "" } else { "not " })),
    );
    text += &format!(
        "#set(max_body, {}). #set(max_variables, 3). #set(max_depth, {}).",
        random.usize(1..4),
        random.usize(..4)
    );
    Case { facts, examples, text }
}

fn run(text: &str, settings: &[(&str, &str)]) -> Learned {
    let settings = settings.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    let input =
        Input { files: vec![File { name: "t".into(), text: text.into() }], settings, ..Input::default() };
    learn(&input, &no_includes, true, &Budget::default()).unwrap()
}

fn rules(text: &str) -> Vec<Rule> {
    let rules = parse(Sources::default().add("t", text).unwrap()).document.program.rules;
    rules.iter().flat_map(|rule| crate::engine::ground::pools::of_rule(rule).unwrap().into_owned()).collect()
}

/// The head of each instance whose body holds, once for each binding.
fn fire(rule: &Rule, known: &Atoms) -> Vec<String> {
    let (mut rule, mut blanks) = (rule.clone(), 0);
    let mut name = |term: &Term| {
        matches!(term.kind, TermKind::Anonymous)
            .then(|| (blanks += 1, Term::variable(&format!("B{blanks}"))).1)
    };
    rule.terms_mut(&mut |term, _| term.replace(&mut name));
    let holds = |item: &BodyItem| {
        let literal = item.as_literal().unwrap();
        match &literal.kind {
            LiteralKind::Atom(atom) => known.contains(&atom.to_string()) == (literal.sign == Sign::Positive),
            LiteralKind::Comparison(left, rest) => match (left.as_number(), rest[0].1.as_number()) {
                (Some(left), Some(right)) => rest[0].0.holds(left.cmp(&right)),
                (None, Some(_)) => false,
                _ => rest[0].0.holds(left.to_string().cmp(&rest[0].1.to_string())),
            },
            LiteralKind::Boolean(truth) => *truth,
        }
    };
    let is_ground = |item: &&BodyItem| {
        Rule { head: Head::None, body: vec![(*item).clone()], ..rule.clone() }.global_variables().is_empty()
    };
    if !rule.body.iter().filter(is_ground).all(holds) {
        return Vec::new();
    }
    let Some(variable) = rule.global_variables().into_iter().next() else {
        return vec![rule.head_atoms()[0].0.to_string()];
    };
    let names = (0..PEOPLE).map(|i| format!("i{i}")).chain(["red".into(), "blue".into()]);
    let bind = |value: Term| {
        let mut rule = rule.clone();
        rule.terms_mut(&mut |term, _| {
            term.replace(&mut |term| {
                matches!(&term.kind, TermKind::Variable(v) if *v == variable).then(|| value.clone())
            })
        });
        fire(&rule, known)
    };
    names.map(|name| Term::function(&name, vec![])).chain((0..4).map(Term::number)).flat_map(bind).collect()
}

/// A stratified theory settles after one round for each level of exceptions.
fn consequences(theory: &[Rule], facts: &Atoms) -> Atoms {
    (0..7).fold(facts.clone(), |known, _| {
        theory.iter().flat_map(|rule| fire(rule, &known)).chain(facts.clone()).collect()
    })
}

#[test]
fn every_learner_ends_and_the_checker_agrees_with_a_naive_evaluator() {
    let mut random = Rng::with_seed(7);
    for case in (0..60).map(|_| random_case(&mut random)) {
        for (learner, alpha) in
            [("foil", "0"), ("fold", "0"), ("fold2", "0.5"), ("fold2", "auto"), ("fold-plus", "0")]
        {
            let report = run(&case.text, &[("learner", learner), ("alpha", alpha)]).report;
            let derived = consequences(&rules(&report.theory), &case.facts);
            let missed: Vec<_> =
                case.examples.iter().filter(|(atom, positive)| derived.contains(atom) != *positive).collect();
            let reported: Vec<_> = report.uncovered.iter().map(|each| each.example.clone()).collect();
            assert_eq!(
                reported,
                missed
                    .iter()
                    .map(|(atom, positive)| format!("{}{atom}", if *positive { "" } else { "not " }))
                    .collect::<Vec<_>>(),
                "{learner}: {}\n{}",
                case.text,
                report.theory
            );
            assert!(
                matches!(learner, "foil" | "fold-plus") || missed.is_empty(),
                "{learner}: {}\n{}",
                case.text,
                report.theory
            );
        }
    }
}

#[test]
fn a_candidates_counts_are_its_bindings_or_for_fold_plus_its_examples() {
    let (mut random, mut checked) = (Rng::with_seed(8), 0);
    for (case, learner) in
        (0..80).map(|_| random_case(&mut random)).zip(["foil", "fold-plus"].into_iter().cycle())
    {
        let trace = run(&case.text, &[("learner", learner)]).trace.unwrap();
        for step in trace.steps.iter().filter(|step| step.call == Some(1)) {
            let (Some(choice), Some(clause)) = (&step.choice, &step.clause) else { continue };
            for candidate in choice.candidates.iter().filter(|_| clause.head.starts_with('t')) {
                let body = [
                    &clause.body[..clause.body.len() - clause.added],
                    std::slice::from_ref(&candidate.literal),
                ]
                .concat();
                let mut heads =
                    fire(&rules(&format!("{} :- {}.", clause.head, body.join(", ")))[0], &case.facts);
                if choice.charges {
                    heads = heads.into_iter().collect::<Atoms>().into_iter().collect();
                }
                let count = |side: bool| {
                    heads.iter().filter(|&head| case.examples.contains(&(head.clone(), side))).count() as u64
                };
                assert_eq!(
                    (candidate.after.positive, candidate.after.negative),
                    (count(true), count(false)),
                    "{body:?}: {}",
                    case.text
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 500);
}

#[test]
fn the_sweep_finds_the_best_of_all_thresholds() {
    let mut random = Rng::with_seed(9);
    for _ in 0..300 {
        let spread = random.i32(2..60);
        let rows: Vec<(i32, bool)> = (0..random.usize(2..12))
            .map(|row| (random.i32(0..spread), row == 0 || (row > 1 && random.bool())))
            .collect();
        let line = |(row, &(value, positive)): (usize, &(i32, bool))| {
            format!("w(i{row},{value}). #example {}t(i{row}).", if positive { "" } else { "not " })
        };
        let text: String = rows.iter().enumerate().map(line).collect();
        let share =
            |rows: &[&(i32, bool)]| (rows.iter().filter(|row| row.1).count() as f64, rows.len() as f64);
        let (all_positive, all) = share(&rows.iter().collect::<Vec<_>>());
        let gain = |cut: i32, above: bool| match share(
            &rows.iter().filter(|row| (row.0 > cut) == above).collect::<Vec<_>>(),
        ) {
            (0.0, _) => 0.0,
            (kept, covered) => kept * (kept / covered / (all_positive / all)).log2(),
        };
        let best = (0..spread).flat_map(|cut| [gain(cut, true), gain(cut, false)]).fold(0.0, f64::max);
        let choice = run(&text, &[("learner", "fold")]).trace.unwrap().steps[2].choice.clone().unwrap();
        assert!((choice.candidates[0].score - best).abs() < 1e-9, "{text}");
    }
}

#[test]
fn a_literal_keeps_alpha_times_its_last_score() {
    let uncles = include_str!("../../../www/gallery/uncles.las");
    let steps = run(uncles, &[]).trace.unwrap().steps;
    let sibling = |step: usize| {
        steps[step]
            .choice
            .clone()
            .unwrap()
            .candidates
            .into_iter()
            .find(|each| each.literal == "sibling(X,Z)")
            .unwrap()
    };
    assert_eq!(sibling(3).score, sibling(3).gain + 0.2 * sibling(2).score);
    assert_eq!(run(uncles, &[]).report.conditions, 3);
    assert!(run(uncles, &[("alpha", "0")]).report.conditions > 3);
}

#[test]
fn tasks_of_each_shape_give_the_expected_theory() {
    for (task, theory) in [
        // Every individual is a bird, so no first literal gains.
        ("b(a;c;d). p(d). #example f(a;c). #closed_world.", "f(X) :- b(X), not ab0(X).\nab0(X) :- p(X).\n"),
        // The task has taken the name ab0.
        (
            "b(a;c;d). ab0(d). k(e). #example f(a;c). #closed_world.",
            "f(X) :- b(X), not ab1(X).\nab1(X) :- ab0(X).\n",
        ),
        ("t(1..40). #example hot(31;35). #example not hot(10;20).", "hot(X) :- t(X), X > 25.\n"),
        ("w(a,1.5; b,2.25; c,4). #example g(b;c). #example not g(a).", "g(X) :- w(X,A), A > 1.87.\n"),
        // Numbers that name individuals, beside numbers that measure them.
        ("w(1,1; 2,5; 3,1; 4,6; 5,2; 6,6). #example g(2;4;6). #closed_world.", "g(X) :- w(X,A), A > 3.\n"),
        ("r(a,red,1; b,red,2; c,blue,1). #example g(a;b). #closed_world.", "g(X) :- r(X,red,_).\n"),
        (
            "n(a;b). k(a). j(b). #modeh(is(+n,#c)). #modeb(k(+n)). #modeb(j(+n)). #example is(a,x; b,y). \
             #closed_world.",
            "is(X,x) :- k(X).\nis(X,y) :- j(X).\n",
        ),
        (
            "h(at(a,1); at(b,2)). #modeh(g(+t)). #modeb(h(at(+t,#p))). #example g(a). #example not g(b).",
            "g(X) :- h(at(X,1)).\n",
        ),
        ("b(a). c(d). #example -f(d). #example not -f(a).", "-f(X) :- c(X).\n"),
        ("o(1,11; 2,12; 3,13). d(11;13). c(12). #example w(1;3). #closed_world.", "w(X) :- o(X,Y), d(Y).\n"),
        (
            "o(1,11; 2,12; 3,13). d(11;13). #modeh(w(+p)). #modeb(o(+p,-q)). #modeb(d(+q)). #example \
             w(1;3). #closed_world.",
            "w(X) :- o(X,Y), d(Y).\n",
        ),
        (
            "r(a;b). g(c;d). #example s(a,stop; b,stop; c,go; d,go). #closed_world.",
            "s(X,stop) :- r(X).\ns(X,go) :- g(X).\n",
        ),
        (
            "b(a;c;d). p(d). #modeh(f(+b)). #modeb(p(+b)). #example f(a;c). #closed_world.",
            "f(X) :- b(X), not ab0(X).\nab0(X) :- p(X).\n",
        ),
        // What depends on the target is no candidate.
        ("sky(X) :- f(X). f(z). b(a;z). c(d). #example f(a;z). #closed_world.", "f(X) :- b(X).\n"),
    ] {
        let report = run(task, &[("learner", "fold2")]).report;
        assert_eq!((&*report.theory, report.uncovered.len()), (theory, 0), "{task}");
    }
}
