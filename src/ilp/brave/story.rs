//! The steps that the brave learners have in common, and their result.

use super::meta::Meta;
use super::problem::{Faults, Problem};
use crate::engine::{Failure, Halt};
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, grouped, list, some_of};
use crate::trace::{Recorder, Step, Table};

const MAX_ROWS: usize = 8;
const MAX_PROGRAM_LINES: usize = 150;

pub struct Story<'a> {
    pub problem: &'a Problem<'a>,
    pub trace: &'a mut Recorder,
    pub learned: Learned,
}

/// The first few of `rows`. The caption counts the rest.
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
pub fn summary(deeds: &[(&str, usize)]) -> String {
    let done: Vec<_> = deeds
        .iter()
        .filter(|each| each.1 > 0)
        .map(|&(verb, rules)| format!("{verb} {}", count(rules, "rule")))
        .collect();
    if done.is_empty() { "changes nothing".into() } else { list(done, "and") }
}

fn texts(rules: &[Rule]) -> Vec<String> {
    rules.iter().map(Rule::to_string).collect()
}

impl<'a> Story<'a> {
    pub fn begin(
        problem: &'a Problem<'a>,
        title: &str,
        pseudocode: &[&str],
        trace: &'a mut Recorder,
    ) -> Self {
        trace.begin(title, pseudocode);
        Story { problem, trace, learned: Learned::default() }
    }

    /// Records a step at a line of the pseudocode. `build` runs only if there is a trace.
    pub fn tell(&mut self, line: usize, build: impl FnOnce() -> (String, Option<Table>)) {
        self.trace.step(|_| {
            let (sentence, table) = build();
            Step { line, sentence, table, ..Step::default() }
        });
    }

    /// Keeps a meta-program for saving.
    pub fn keep(&mut self, meta: &Meta) {
        self.learned.meta_program = self.trace.is_on().then(|| meta.text(usize::MAX));
    }

    /// Records a step that shows a meta-program, and keeps it.
    pub fn show(&mut self, line: usize, meta: &Meta, sentence: impl FnOnce() -> String) {
        self.keep(meta);
        self.trace.step(|_| Step {
            line,
            sentence: sentence(),
            program: Some(meta.text(MAX_ROWS).lines().take(MAX_PROGRAM_LINES).map(String::from).collect()),
            ..Step::default()
        });
    }

    /// Makes `rules` the hypothesis, and shows how it fares on the first `seen` items.
    pub fn adopt(
        &mut self,
        line: usize,
        rules: &[Rule],
        (seen, missed): (usize, &[usize]),
        build: impl FnOnce() -> Step,
    ) {
        let items = &self.problem.items;
        let step = self.trace.step(|trace| {
            let examples = trace.verdicts(
                seen,
                missed.iter().copied(),
                |item| items[item].chip.positive,
                |item| items[item].chip.clone(),
            );
            Step { line, hypothesis: Some(texts(rules)), examples: Some(examples), ..build() }
        });
        let earlier = std::mem::take(&mut self.learned.rules);
        let made = |rule: &Rule| {
            earlier.iter().find(|old| old.rule.to_string() == rule.to_string()).map_or(step, |old| old.step)
        };
        self.learned.rules = rules
            .iter()
            .map(|rule| LearnedRule { rule: rule.clone(), step: made(rule), covers: None })
            .collect();
    }

    /// "covers every example", or what is missed.
    pub fn coverage(&self, missed: &[usize]) -> String {
        let name = |&item: &usize| {
            let chip = &self.problem.items[item].chip;
            format!("{}{}", if chip.positive { "" } else { "not " }, chip.label)
        };
        match self.problem.faults(missed) {
            _ if missed.is_empty() => "covers every example".into(),
            Faults { unpriced: 0, prices } => {
                format!("pays {prices} for {}", some_of(missed.iter().map(name), missed.len()))
            }
            _ => format!(
                "misses {}, {}",
                count(missed.len(), "example"),
                some_of(missed.iter().map(name), missed.len())
            ),
        }
    }

    pub fn finish(self, halt: Option<Halt>) -> Learned {
        Learned { ending: halt.map_or(self.learned.ending, Ending::Halted), ..self.learned }
    }

    /// Ends a search that revises its hypothesis. If a limit cut it short, the last hypothesis stands.
    pub fn conclude(mut self, outcome: Result<(), Failure>) -> Result<Learned, Failure> {
        match outcome {
            Ok(()) => Ok(self.finish(None)),
            Err(Failure::Limit(halt, why)) => {
                self.learned.notes.push(why);
                Ok(self.finish(Some(halt)))
            }
            Err(invalid) => Err(invalid),
        }
    }
}
