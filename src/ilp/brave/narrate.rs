//! The steps and phrases that the narrators of brave induction share. With the trace off, no step is built.

use super::kernel::KernelClause;
use super::meta_program::MetaProgram;
use super::problem::Problem;
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, grouped, list, some_of};
use crate::trace::{Recorder, Step, Table};

const MAX_ROWS: usize = 8;
const MAX_PROGRAM_LINES: usize = 150;

/// Writes steps into a trace, each at a line of the learner's pseudocode.
pub struct StepWriter<'a> {
    problem: &'a Problem<'a>,
    pub trace: &'a mut Recorder,
    /// The whole text of the latest meta-program, for the user to save. It is kept only beside a trace.
    pub meta_program: Option<String>,
}

/// A step that shows a hypothesis, and how it fares on the examples.
pub struct HypothesisStep<'a> {
    pub rules: &'a [Rule],
    /// How many of the examples the learner has come to.
    pub seen: usize,
    pub missed: &'a [usize],
}

impl<'a> StepWriter<'a> {
    pub fn begin(
        problem: &'a Problem<'a>,
        title: &str,
        pseudocode: &[&str],
        trace: &'a mut Recorder,
    ) -> Self {
        trace.begin(title, pseudocode);
        StepWriter { problem, trace, meta_program: None }
    }

    pub fn tell(&mut self, line: usize, build: impl FnOnce() -> Step) {
        self.trace.step(|_| Step { line, ..build() });
    }

    pub fn keep_program(&mut self, program: &MetaProgram) {
        if self.trace.is_on() {
            self.meta_program = Some(program.text(usize::MAX));
        }
    }

    /// Shows the start of each section of a meta-program, and keeps the whole.
    pub fn show_program(&mut self, line: usize, program: &MetaProgram, sentence: impl FnOnce() -> String) {
        self.keep_program(program);
        self.tell(line, || {
            let lines = program.text(MAX_ROWS).lines().take(MAX_PROGRAM_LINES).map(String::from).collect();
            Step { program: Some(lines), ..Step::saying(sentence()) }
        });
    }

    /// Returns the number of the step.
    pub fn show_hypothesis(
        &mut self,
        line: usize,
        shown: HypothesisStep,
        build: impl FnOnce() -> Step,
    ) -> Option<usize> {
        let examples = &self.problem.examples;
        self.trace.step(|trace| {
            let verdicts = trace.verdicts(
                shown.seen,
                shown.missed.iter().copied(),
                |example| examples[example].chip.positive,
                |example| examples[example].chip.clone(),
            );
            let rules = shown.rules.iter().map(Rule::to_string).collect();
            Step { line, hypothesis: Some(rules), examples: Some(verdicts), ..build() }
        })
    }

    pub fn deduced(&mut self, line: usize, ground: &[KernelClause]) {
        let problem = self.problem;
        self.tell(line, || {
            let sentence = format!(
                "Each assumed atom becomes a head. Its body is every literal that the modes allow and that \
                 is true beside it, which gives {}.",
                count(ground.len(), "ground rule")
            );
            let rows = ground.iter().map(|clause| [code(clause.ground_rule(problem))]);
            Step { table: table("The ground kernel set", ["Rule"], rows), ..Step::saying(sentence) }
        });
    }

    pub fn no_explanation_in_range(&mut self, line: usize, window: usize) {
        let name = &self.problem.windows[window].name;
        self.tell(line, || Step::saying(format!("No atoms within the head modes' ranges explain {name}.")));
    }
}

/// A table of the first few of `rows`, if there are any. The caption counts the rest.
pub fn table<const N: usize>(
    caption: &str,
    columns: [&str; N],
    rows: impl ExactSizeIterator<Item = [String; N]>,
) -> Option<Table> {
    let caption = match rows.len() {
        0 => return None,
        1..=MAX_ROWS => caption.into(),
        all => format!("{caption}: {MAX_ROWS} of {}", grouped(all)),
    };
    Some(Table {
        caption,
        columns: columns.map(String::from).into(),
        rows: rows.take(MAX_ROWS).map(Vec::from).collect(),
        marked: Vec::new(),
    })
}

pub fn code(text: impl std::fmt::Display) -> String {
    format!("`{text}`")
}

/// "adds 1 rule and drops 2 rules", from each verb and its number of rules.
pub fn changes_phrase(changes: &[(&str, usize)]) -> String {
    let mut phrases = Vec::new();
    for &(verb, rules) in changes {
        if rules > 0 {
            phrases.push(format!("{verb} {}", count(rules, "rule")));
        }
    }
    if phrases.is_empty() { "changes nothing".into() } else { list(phrases, "and") }
}

/// "covers every example", or what is missed.
pub fn coverage_phrase(problem: &Problem, missed: &[usize]) -> String {
    if missed.is_empty() {
        return "covers every example".into();
    }
    let name = |&example: &usize| {
        let chip = &problem.examples[example].chip;
        format!("{}{}", if chip.positive { "" } else { "not " }, chip.label)
    };
    let names = some_of(missed.iter().map(name), missed.len());
    let cost = problem.miss_cost(missed);
    if cost.mandatory == 0 {
        format!("pays {} for {names}", cost.penalty)
    } else {
        format!("misses {}, {names}", count(missed.len(), "example"))
    }
}
