use fastrand::Rng;

use crate::engine::Budget;
use crate::service::{self, File, Input, Learned, no_includes};

const STRATEGIES: [&str; 4] = ["mgs-mgs", "mgs-lgs", "lgs-mgs", "lgs-lgs"];

fn input(text: &str, settings: &[(&str, &str)]) -> Input {
    let settings = settings.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    Input { files: vec![File { name: "task".into(), text: text.into() }], settings, ..Input::default() }
}

fn learn(text: &str, strategy: &str) -> Learned {
    let input = input(text, &[("learner", "live"), ("strategy", strategy)]);
    service::learn(&input, &no_includes, true, &Budget::default())
        .unwrap_or_else(|why| panic!("{text}\n{why:?}"))
}

/// The true literals of a program, which must not be contradictory.
fn truths(text: &str) -> Vec<String> {
    let solved = service::solve(
        &input(text, &[("semantics", "wfsx")]),
        &no_includes,
        service::Mode::Each(1),
        None,
        &Budget::default(),
    );
    let valuation = solved.unwrap().valuation.unwrap();
    assert!(valuation.contradiction.is_none(), "{text}");
    valuation.certain
}

#[test]
fn every_strategy_classifies_each_example_as_given_and_never_contradicts_itself() {
    for seed in 0..120 {
        let random = &mut Rng::with_seed(seed);
        let mut background = String::from(
            "n(1..8). a(0). b(0). -b(9). odd(X) :- a(X), not odd(X), not b(X). c(X) :- n(X), not odd(X).\n",
        );
        for one in 1..=8 {
            let other = random.u8(1..9);
            let facts = [
                format!("a({one})"),
                format!("{}b({one})", ["", "-"][random.usize(..2)]),
                format!("e({one},{other})"),
                format!("size({one},{})", random.u8(20..24)),
                format!("hue({one},{})", ["red", "blue"][random.usize(..2)]),
            ];
            background.extend(facts.into_iter().filter(|_| random.u8(..3) > 0).map(|fact| fact + ". "));
        }
        let classes = if seed % 3 == 0 { &["p", "q", "r"][..] } else { &["p", "-p"] };
        let literals: Vec<String> = (1..=6)
            .map(|one| {
                format!(
                    "{}({one})",
                    classes[if one <= classes.len() { one - 1 } else { random.usize(..classes.len()) }]
                )
            })
            .collect();
        let mut task = background.clone()
            + &literals
                .iter()
                .map(|each| format!("#example {}.\n", each.replace('-', ["not ", "-"][seed as usize % 2])))
                .collect::<String>();
        if seed % 4 == 0 {
            task.extend(
                classes
                    .iter()
                    .filter(|name| !name.starts_with('-'))
                    .map(|name| format!("#modeh({name}(+n)). ")),
            );
            task += "#modeb(a(+n)). #modeb(not odd(+n)). #modeb(e(+n, -n)). #modeb(not hue(+n, #hue)). #modeb(size(+n, -size)).";
        }
        for strategy in STRATEGIES {
            let report = learn(&task, strategy).report;
            let certain = truths(&(background.clone() + &report.theory));
            assert!(
                literals.iter().all(|each| certain.contains(each)),
                "seed {seed}, {strategy}\n{task}\n{}",
                report.theory
            );
            assert_eq!(
                (report.uncovered.len(), report.three_valued.unwrap().accuracy3),
                (0, 1.0),
                "seed {seed}, {strategy}"
            );
        }
    }
}

#[test]
fn the_least_general_clause_keeps_what_a_pair_shares_and_is_reduced() {
    let task = "parent(a,b; b,c; b,d; e,f; f,g). male(a; e; c). #modeh(grand(+p, +p)). #modeb(parent(+p, -p)). #modeb(male(+p)).
        #example grand(a,c; a,d; e,g). #example not grand(a,b; b,c; a,g).";
    let first = |strategy| {
        learn(task, strategy)
            .report
            .theory
            .lines()
            .find(|line| line.starts_with("grand_pos"))
            .unwrap()
            .to_owned()
    };
    assert_eq!(first("lgs-mgs"), "grand_pos(X,Y) :- male(X), parent(X,Z), parent(Z,Y).");
    assert_eq!(first("mgs-mgs"), "grand_pos(X,Y) :- male(X), male(Y).");
}

#[test]
fn a_generalisation_that_grows_too_large_is_cut_and_says_so() {
    let mut random = Rng::with_seed(1);
    let edges: String = (0..300).map(|_| format!("e({},{}). ", random.u8(..40), random.u8(..40))).collect();
    let learned = learn(
        &format!(
            "{edges} #modeh(p(+n)). #modeb(e(+n, -n)). #example p(0..3). #example not p(4..6). #maxv(3)."
        ),
        "lgs-lgs",
    );
    assert!(learned.messages.iter().any(|each| each.text.contains("limit of 300 literals or 3 variables")));
    assert_eq!(learned.report.uncovered, []);
}
