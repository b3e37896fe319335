//! The narrator, and its steps about hypotheses and bounds.

use std::rc::Rc;

use crate::learners::las::bounds::{Evaluation, SearchBounds};
use crate::learners::las::nogood::Rules;
use crate::learners::las::problem::Problem;
use crate::learners::las::requirement::Requirements;
use crate::syntax::words::{agree, count, some_of};
use crate::trace::{Bounds, Chip, Examples, Recorder, Step, Table};

/// The lines of the pseudocode that a step can be at.
#[derive(Clone, Copy)]
pub enum Line {
    Space = 0,
    Cheapest = 3,
    Exhausted = 4,
    Return = 5,
    Refute = 6,
    Conclude = 7,
}

const PSEUDOCODE: [&str; 8] = [
    "build the space of candidate rules",
    "start with no relevant example",
    "repeat:",
    "  H = the cheapest for the relevant",
    "  if there is none: no solution",
    "  if the bounds meet: return the best",
    "  find an example that H misses",
    "  make it relevant, and learn from it",
];

/// The most rules in a table.
pub const MAX_LISTED: usize = 6;

pub struct Narrator<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) requirements: &'a Requirements<'a>,
    trace: &'a mut Recorder,
    /// How the hypothesis of this round fares.
    coverage: Option<Rc<Examples>>,
    /// The step at which each hypothesis was tried.
    tried: Vec<(Rules, usize)>,
}

impl<'a> Narrator<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        requirements: &'a Requirements<'a>,
        trace: &'a mut Recorder,
    ) -> Self {
        Narrator { problem, requirements, trace, coverage: None, tried: Vec::new() }
    }

    /// Whether it is worth working out what is only told.
    pub fn is_on(&self) -> bool {
        self.trace.is_on()
    }

    /// The step at which a hypothesis was tried, for the result to link its rules to.
    pub fn step_of(&self, hypothesis: &[u32]) -> Option<usize> {
        self.tried.iter().find(|(rules, _)| **rules == *hypothesis).map(|&(_, step)| step)
    }

    pub(super) fn tell(
        &mut self,
        line: Line,
        hypothesis: Option<&[u32]>,
        bounds: &SearchBounds,
        step: Step,
    ) -> Option<usize> {
        self.trace.step(|_| Step {
            line: line as usize,
            hypothesis: hypothesis
                .map(|rules| self.problem.written(rules).iter().map(ToString::to_string).collect()),
            examples: if hypothesis.is_some() { self.coverage.clone() } else { None },
            bounds: Some(Bounds { round: bounds.rounds, lower: bounds.lower, upper: bounds.upper() }),
            ..step
        })
    }

    /// The examples behind some requirements, by name, and their number.
    pub(super) fn names(&self, requirements: &[usize]) -> (String, usize) {
        let mut examples: Vec<usize> = requirements
            .iter()
            .flat_map(|&requirement| &self.requirements.all[requirement].examples)
            .copied()
            .collect();
        examples.dedup();
        (
            some_of(examples.iter().map(|&example| &self.problem.examples[example].label), examples.len()),
            examples.len(),
        )
    }

    /// The first few of `rules` with their lengths, if there are any.
    pub(super) fn rules_table(&self, caption: String, rules: impl Iterator<Item = usize>) -> Option<Table> {
        let row = |rule: usize| {
            vec![format!("`{}`", self.problem.rules[rule].rule), self.problem.lengths[rule].to_string()]
        };
        let rows: Vec<_> = rules.take(MAX_LISTED).map(row).collect();
        if rows.is_empty() {
            return None;
        }
        Some(Table { caption, columns: vec!["Rule".into(), "Length".into()], rows, marked: Vec::new() })
    }

    pub fn begin(&mut self) {
        self.trace.begin("las", &PSEUDOCODE);
        let (size, examples) = (self.problem.rules.len(), count(self.problem.examples.len(), "example"));
        let sentence = format!(
            "The space holds {}. A hypothesis is a set of them, and its score is its length plus the prices of \
             what it misses among {examples}.",
            count(size, "rule")
        );
        let caption = if size > MAX_LISTED { "Some of the space" } else { "The space" };
        let table = self.rules_table(caption.into(), (0..size).step_by(size.div_ceil(MAX_LISTED).max(1)));
        self.tell(Line::Space, None, &SearchBounds::default(), Step { sentence, table, ..Step::default() });
    }

    fn show_coverage(&mut self, evaluation: &Evaluation) {
        let (examples, requirements) = (&self.problem.examples, self.requirements);
        let missed = evaluation
            .uncovered
            .iter()
            .flat_map(|&requirement| &requirements.all[requirement].examples)
            .copied();
        let chip = |example: usize| {
            let example = &examples[example];
            let atom = example.atom.as_ref().map(ToString::to_string);
            Chip {
                label: atom.clone().unwrap_or_else(|| example.label.clone()),
                atom: atom.unwrap_or_default(),
                positive: example.positive,
                interpretation: example.interpretation,
            }
        };
        self.coverage =
            Some(self.trace.verdicts(examples.len(), missed, |example| examples[example].positive, chip));
    }

    pub fn tried(&mut self, evaluation: &Evaluation, relevant: &[usize], bounds: &SearchBounds) {
        if !self.trace.is_on() {
            return;
        }
        self.trace.leave();
        self.trace.enter(false, || format!("round {}", bounds.rounds));
        self.show_coverage(evaluation);
        let found = self.why_chosen(&evaluation.hypothesis, relevant, bounds);
        let fares = self.how_it_fares(evaluation);
        let step = self.tell(
            Line::Cheapest,
            Some(&evaluation.hypothesis),
            bounds,
            Step::saying(format!("{found} {fares}")),
        );
        if let Some(step) = step {
            self.tried.push((evaluation.hypothesis.clone(), step));
        }
    }

    fn why_chosen(&self, hypothesis: &[u32], relevant: &[usize], bounds: &SearchBounds) -> String {
        let (names, number) = self.names(relevant);
        let length = self.problem.length(hypothesis);
        let paid = bounds.lower.saturating_sub(length);
        if number == 0 && hypothesis.is_empty() {
            "No example is relevant yet, so the cheapest hypothesis is the empty one.".into()
        } else if !bounds.optimal.is_empty() {
            format!("This one has the score {} on the relevant examples too.", bounds.lower)
        } else if number == 0 {
            format!("This is a cheapest hypothesis that has an answer set, with length {length}.")
        } else if paid == 0 {
            format!("This is a cheapest hypothesis that covers {names}, with length {length}.")
        } else {
            format!("For {names} nothing is cheaper than this, with length {length} and {paid} in prices.")
        }
    }

    fn how_it_fares(&self, evaluation: &Evaluation) -> String {
        let (names, number) = self.names(&evaluation.uncovered);
        if evaluation.uncovered.is_empty() {
            "It covers every example.".into()
        } else if number == 0 {
            "It has no answer set that serves the examples together.".into()
        } else if let Some(score) = evaluation.score() {
            format!("It misses {names}, and so scores {score}.")
        } else {
            format!("It misses {names}.")
        }
    }

    pub fn proved(&mut self, evaluation: &Evaluation, bounds: &SearchBounds) {
        if !self.trace.is_on() {
            return;
        }
        self.show_coverage(evaluation);
        let score = bounds.lower;
        let sentence = if !bounds.optimal.is_empty() {
            format!("This hypothesis scores {score} too, so it ties.")
        } else if self.problem.task.declared_bound(score) < score {
            format!(
                "The bounds have met at {score}, so no set of these rules scores less. The task allows more than was \
                 searched."
            )
        } else {
            format!(
                "The bounds have met at {score}. Nothing scores less even on the relevant examples, so this hypothesis \
                 is optimal."
            )
        };
        self.tell(Line::Return, Some(&evaluation.hypothesis), bounds, Step::saying(sentence));
    }

    pub fn exhausted(&mut self, relevant: &[usize], bounds: &SearchBounds) {
        let (names, number) = self.names(bounds.contradiction.as_deref().unwrap_or(relevant));
        let what = match number {
            0 => "has an answer set".into(),
            _ => format!("covers {names}{}", agree(number, "", " together")),
        };
        let so = if self.problem.task.left_out.is_none() { ", so there is no solution" } else { "" };
        let sentence = if bounds.contradiction.is_none() && bounds.reached_max_length {
            format!("No hypothesis of length {} or less {what}{so}.", self.problem.max_length)
        } else {
            format!("No set of these rules {what}{so}.")
        };
        self.trace.leave();
        self.tell(Line::Exhausted, None, bounds, Step::saying(sentence));
    }

    pub fn halted(&mut self, bounds: &SearchBounds) {
        let sentence = format!(
            "The search was stopped here. It had shown that no solution scores less than {}.",
            self.problem.task.declared_bound(bounds.lower)
        );
        self.trace.leave();
        self.tell(Line::Cheapest, None, bounds, Step::saying(sentence));
    }
}
