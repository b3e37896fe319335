//! fold-plus's pseudocode, and its rules as the trace writes them.

use super::space::{Rule, Space};
use crate::ilp::defaults::names_taken;

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Start,
    Choose,
    NewRule,
    Keep,
    Revise,
    Return,
    Add,
    Cut,
    Swap,
    Combine,
    Other,
}

pub const PSEUDOCODE: [(Line, &str); 14] = [
    (Line::Start, "FOLD-PLUS(positives, negatives):"),
    (Line::Other, "  in each manner, for each side:"),
    (Line::Other, "    COVER(positives, negatives)"),
    (Line::Revise, "    revise while that saves bits"),
    (Line::Choose, "  take the cheapest theory"),
    (Line::Return, "  return its rules"),
    (Line::Other, "COVER(positives, negatives):"),
    (Line::Other, "  while a new rule pays:"),
    (Line::NewRule, "    start from goal :- true"),
    (Line::Add, "    add the tests that gain most"),
    (Line::Cut, "    cut back to those that pay"),
    (Line::Swap, "    abN = COVER(swapped examples)"),
    (Line::Combine, "    add not abN to the rule"),
    (Line::Keep, "    keep it if it saves bits"),
];

/// A rule's tests, and then the denial of its exceptions, which have the number `name`.
pub fn body<S: Space>(space: &S, rule: &Rule<S::Test>, name: usize) -> Vec<String> {
    let denial = (!rule.exceptions.is_empty()).then(|| format!("not {}", space.head(Some(name), false)));
    space.texts(&rule.body).into_iter().chain(denial).collect()
}

/// Each rule and then its exceptions, which are numbered from `name`.
pub fn lines<S: Space>(space: &S, head: &str, rules: &[Rule<S::Test>], mut name: usize) -> Vec<String> {
    let mut written = Vec::new();
    for rule in rules {
        let body = body(space, rule, name);
        written.push(format!("{head}{}{}.", if body.is_empty() { "" } else { " :- " }, body.join(", ")));
        written.extend(lines(space, &space.head(Some(name), false), &rule.exceptions, name + 1));
        name += names_taken(std::slice::from_ref(rule));
    }
    written
}
