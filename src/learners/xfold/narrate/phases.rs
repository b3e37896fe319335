//! The steps that allowed XFOLD's two phases, and the one that ends its run.

use super::parts::amount;
use crate::ilp::outcome::Learned;
use crate::learners::xfold::pseudocode::{Line, PSEUDOCODE, TITLE};
use crate::syntax::ast::Head;
use crate::syntax::words::{agree, count, some_of};
use crate::task::Task;
use crate::trace::{Recorder, Step};

pub fn start_generate(trace: &mut Recorder, task: &Task) {
    trace.begin(TITLE, &PSEUDOCODE);
    trace.enter(false, || "generate".into());
    trace.step(|_| Step { line: Line::Generate as usize, ..Step::saying(generate_sentence(task)) });
}

/// `allowed` holds the negative examples that the rules so far allow.
pub fn start_test(trace: &mut Recorder, task: &Task, allowed: &[usize]) {
    trace.enter(false, || "test".into());
    trace.step(|_| Step { line: Line::Test as usize, ..Step::saying(test_sentence(task, allowed)) });
}

pub fn end_phase(trace: &mut Recorder) {
    trace.leave();
}

fn examples(task: &Task, numbers: &[usize]) -> String {
    some_of(numbers.iter().map(|&number| task.interpretations[number].short_name(number)), numbers.len())
}

fn generate_sentence(task: &Task) -> String {
    let heads = task.targets();
    let positives = task.interpretations.iter().filter(|example| example.positive).count();
    let which = agree(positives, "the positive example", "each of the");
    let many =
        if positives == 1 { String::new() } else { format!(" {}", count(positives, "positive example")) };
    format!(
        "First generate: find rules for {} under which {which}{many} is part of an answer set.",
        some_of(&heads, heads.len())
    )
}

fn test_sentence(task: &Task, allowed: &[usize]) -> String {
    if task.interpretations.iter().all(|example| example.positive) {
        "Now test: there is no negative example, so no constraint is needed.".into()
    } else if allowed.is_empty() {
        "Now test: the rules so far already allow no negative example, so no constraint is needed.".into()
    } else {
        let noun = agree(allowed.len(), "example", "examples");
        format!("Now test: the rules so far still allow the negative {noun} {}.", examples(task, allowed))
    }
}

pub fn finish(trace: &mut Recorder, learned: &Learned, task: &Task, allowed: &[usize]) {
    trace.step(|_| {
        let constraints = learned.rules.iter().filter(|each| matches!(each.rule.head, Head::None)).count();
        let made = format!(
            "{} and {}",
            count(learned.rules.len() - constraints, "generating rule"),
            amount(constraints, "constraint")
        );
        let rest = if allowed.is_empty() {
            String::new()
        } else {
            format!(", but nothing forbids {}", examples(task, allowed))
        };
        Step { line: Line::Return as usize, sentence: format!("Done, with {made}{rest}."), ..Step::default() }
    });
}
