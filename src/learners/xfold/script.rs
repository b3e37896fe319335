//! XFOLD's pseudocode, and the steps that open its two phases and end its run.

use crate::ilp::outcome::Learned;
use crate::syntax::ast::Head;
use crate::syntax::words::{agree, count, some_of};
use crate::task::Task;
use crate::trace::{Recorder, Step};

/// The lines of [`PSEUDOCODE`] that steps stand on.
#[derive(Clone, Copy)]
pub enum Line {
    Generate = 0,
    Correlate = 1,
    Rule = 2,
    Swap = 3,
    Keep = 4,
    Choice = 5,
    Test = 6,
    Contrapositive = 7,
    Forbid = 8,
    Shift = 9,
    Return = 10,
    Add = 12,
    Stuck = 13,
    Drop = 14,
}

const PSEUDOCODE: [&str; 15] = [
    "generate: for each head p:",
    "  correlate p with each literal",
    "  SPECIALIZE p until it is covered",
    "  if stuck: swap, and learn -p",
    "  keep the rule, with not -p if so",
    "  if stuck again: p is a choice",
    "test: for each head p:",
    "  take the contrapositive",
    "  SPECIALIZE -p on #neg worlds",
    "  shift -p into the body",
    "return the rules",
    "SPECIALIZE(clause):",
    "  add the best literal, repeatedly",
    "  stop if none gains",
    "  drop literals that do nothing",
];

pub fn begin(trace: &mut Recorder) {
    trace.begin("XFOLD", &PSEUDOCODE);
}

pub fn enter_generate(trace: &mut Recorder, task: &Task) {
    trace.enter(false, || "generate".into());
    trace.step(|_| Step { line: Line::Generate as usize, ..Step::saying(generate_phase(task)) });
}

/// `open` holds the negative examples that are still possible.
pub fn enter_test(trace: &mut Recorder, task: &Task, open: &[usize]) {
    trace.enter(false, || "test".into());
    trace.step(|_| Step { line: Line::Test as usize, ..Step::saying(test_phase(task, open)) });
}

/// "no rule", "1 rule", "2 rules".
pub fn amount(number: usize, noun: &str) -> String {
    if number == 0 { format!("no {noun}") } else { count(number, noun) }
}

fn examples(task: &Task, numbers: &[usize]) -> String {
    some_of(numbers.iter().map(|&number| task.interpretations[number].short_name(number)), numbers.len())
}

fn generate_phase(task: &Task) -> String {
    let (heads, positives) =
        (task.targets(), task.interpretations.iter().filter(|example| example.positive).count());
    let which = agree(positives, "the positive example", "each of the");
    let many =
        if positives == 1 { String::new() } else { format!(" {}", count(positives, "positive example")) };
    format!(
        "First generate: find rules for {} under which {which}{many} is part of an answer set.",
        some_of(&heads, heads.len())
    )
}

fn test_phase(task: &Task, open: &[usize]) -> String {
    match (task.interpretations.iter().all(|example| example.positive), open.len()) {
        (true, _) => "Now test: there is no negative example, so no constraint is needed.".into(),
        (_, 0) => {
            "Now test: the rules so far already allow no negative example, so no constraint is needed.".into()
        }
        (_, left) => format!(
            "Now test: the rules so far still allow the negative {} {}.",
            agree(left, "example", "examples"),
            examples(task, open)
        ),
    }
}

pub fn finish(trace: &mut Recorder, learned: &Learned, task: &Task, open: &[usize]) {
    trace.step(|_| {
        let constraints = learned.rules.iter().filter(|each| matches!(each.rule.head, Head::None)).count();
        let made = format!(
            "{} and {}",
            count(learned.rules.len() - constraints, "generating rule"),
            amount(constraints, "constraint")
        );
        let rest = if open.is_empty() {
            String::new()
        } else {
            format!(", but nothing forbids {}", examples(task, open))
        };
        Step { line: Line::Return as usize, sentence: format!("Done, with {made}{rest}."), ..Step::default() }
    });
}
