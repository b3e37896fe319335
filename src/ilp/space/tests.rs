//! The space against every rule that can be written over a small vocabulary.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{contains, space};
use crate::check::size;
use crate::engine::Budget;
use crate::syntax::parse_rule;
use crate::task::Task;

fn task(text: &str) -> Task {
    let mut sources = crate::syntax::Sources::default();
    let parsed = crate::syntax::parse(sources.add("task", text).unwrap());
    let (task, faults) = Task::read(parsed.document, crate::learners::settings(), &Budget::default());
    assert!(parsed.errors.is_empty() && faults.is_empty(), "{text}");
    task
}

fn listed(text: &str) -> Vec<String> {
    let all = space(&task(text), &Budget::default()).unwrap();
    all.iter().map(|each| format!("{} ~ {}", each.length, each.rule)).collect()
}

fn modes(random: &mut Rng) -> String {
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let recalls = ["", "1, ", "2, "];
    format!(
        "#constant(k, 1). #set(max_body, 2). #maxv({}). #maxhl(1). #mode{}(p(var(t))). {}
         #modeb({}e(var(t), var({})){}). #modeb({}p(var(t)){}). {} {}",
        pick(&["1", "2", "3"]),
        pick(&["h", "ha"]),
        pick(&["", "#modeh(p(const(k)))."]),
        pick(&recalls),
        pick(&["t", "t", "u"]),
        pick(&["", ", (positive)", ", (anti_reflexive)"]),
        pick(&recalls),
        pick(&["", ", (positive)"]),
        pick(&["", "#modeb(1, e(const(k), var(t)))."]),
        pick(&["", "#set(constraints, no).", "#set(max_rule_length, 2)."]),
    )
}

fn every_rule() -> Vec<String> {
    let terms = ["X", "Y", "Z", "1"];
    let atoms = terms
        .iter()
        .flat_map(|x| terms.map(|y| format!("e({x},{y})")))
        .chain(terms.map(|x| format!("p({x})")));
    let literals: Vec<String> = atoms.flat_map(|atom| [format!("not {atom}"), atom]).collect();
    let pairs = (0..literals.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let bodies = pairs.map(|(a, b)| format!("{}, {}", literals[a], literals[b])).chain(literals.clone());
    let heads = ["", "p(X)", "p(1)", "0 { p(X) } 1", "1 { p(X) } 1"];
    bodies.flat_map(|body| heads.map(|head| format!("{head} :- {body}."))).chain(["p(1).".into()]).collect()
}

#[test]
fn the_space_holds_once_each_rule_that_contains_accepts_at_the_checkers_length() {
    let (rules, budget) =
        (every_rule().iter().map(|text| parse_rule(text)).collect::<Vec<_>>(), Budget::default());
    for seed in 0..25 {
        let text = modes(&mut Rng::with_seed(seed));
        let (task, mut found, mut accepted) = (task(&text), BTreeMap::new(), BTreeMap::new());
        for each in space(&task, &budget).unwrap() {
            assert_eq!(
                size(&task, std::slice::from_ref(&each.rule)).length,
                each.length as usize,
                "{}",
                each.rule
            );
            assert_eq!(found.insert(each.rule.canonical(), each.length), None, "{text}\n{}", each.rule);
        }
        for rule in &rules {
            accepted.extend(
                contains(&task, rule, &budget).unwrap().ok().map(|length| (rule.canonical(), length)),
            );
        }
        assert_eq!(found, accepted, "{text}");
    }
}

#[test]
fn a_symmetric_mode_gives_one_order_of_its_arguments() {
    let text = "#modeh(p(var(t))). #modeb(1, e(var(t), var(t)), (positive, symmetric, anti_reflexive)).";
    assert_eq!(listed(text), ["1 ~ :- e(X,Y).", "2 ~ p(X) :- e(X,Y)."]);
}

#[test]
fn weak_constraints_come_with_each_weight_and_level() {
    let text = "#modeo(1, cost(var(n)), (positive)). #weight(1). #weight(n). #maxp(2).";
    let rules = ["-X@1", "-X@2", "1@1", "1@2", "X@1", "X@2"];
    let mut found = listed(text);
    found.sort();
    assert_eq!(found, rules.map(|cost| format!("1 ~ :~ cost(X). [{cost},X]")));
}
