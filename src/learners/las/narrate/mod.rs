//! Tells each round of the search: the hypothesis, the example that refutes it, and what follows.

mod refutation;

use std::rc::Rc;

use super::demand::Demands;
use super::problem::Problem;
use super::search::{Attempt, Standing};
use super::slice::Rules;
use crate::syntax::words::{agree, count, some_of};
use crate::trace::{Bounds, Chip, Examples, Recorder, Step, Table};

#[derive(Clone, Copy)]
enum Line {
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

const MAX_LISTED: usize = 6;

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    demands: &'a Demands<'a>,
    trace: &'a mut Recorder,
    /// How the hypothesis of this round fares.
    lanes: Option<Rc<Examples>>,
    /// The step at which each hypothesis was tried.
    tried: Vec<(Rules, usize)>,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Problem<'a>, demands: &'a Demands<'a>, trace: &'a mut Recorder) -> Self {
        Narrator { problem, demands, trace, lanes: None, tried: Vec::new() }
    }

    pub fn step_of(&self, hypothesis: &[u32]) -> Option<usize> {
        self.tried.iter().find(|(rules, _)| **rules == *hypothesis).map(|&(_, step)| step)
    }

    fn tell(
        &mut self,
        line: Line,
        hypothesis: Option<&[u32]>,
        standing: &Standing,
        step: Step,
    ) -> Option<usize> {
        let upper = standing.best.as_ref().and_then(|best| best.score);
        self.trace.step(|_| Step {
            line: line as usize,
            hypothesis: hypothesis
                .map(|rules| self.problem.written(rules).iter().map(ToString::to_string).collect()),
            examples: self.lanes.clone().filter(|_| hypothesis.is_some()),
            bounds: Some(Bounds { round: standing.rounds, lower: standing.lower, upper }),
            ..step
        })
    }

    /// The examples behind some demands, by name, and their number.
    fn names(&self, demands: &[usize]) -> (String, usize) {
        let mut items: Vec<usize> =
            demands.iter().flat_map(|&demand| &self.demands.all[demand].items).copied().collect();
        items.dedup();
        (some_of(items.iter().map(|&item| &self.problem.items[item].label), items.len()), items.len())
    }

    /// The first few of `rules` with their lengths, if there are any.
    fn rules_table(&self, caption: String, rules: impl Iterator<Item = usize>) -> Option<Table> {
        let row = |rule: usize| {
            vec![format!("`{}`", self.problem.rules[rule].rule), self.problem.lengths[rule].to_string()]
        };
        let rows: Vec<_> = rules.take(MAX_LISTED).map(row).collect();
        (!rows.is_empty()).then(|| Table {
            caption,
            columns: vec!["Rule".into(), "Length".into()],
            rows,
            marked: Vec::new(),
        })
    }

    pub fn begin(&mut self) {
        self.trace.begin("las", &PSEUDOCODE);
        let (size, examples) = (self.problem.rules.len(), count(self.problem.items.len(), "example"));
        let sentence = format!(
            "The space holds {}. A hypothesis is a set of them, and its score is its length plus the prices of what it misses among {examples}.",
            count(size, "rule")
        );
        let caption = if size > MAX_LISTED { "Some of the space" } else { "The space" };
        let table = self.rules_table(caption.into(), (0..size).step_by(size.div_ceil(MAX_LISTED).max(1)));
        self.tell(Line::Space, None, &Standing::default(), Step { sentence, table, ..Step::default() });
    }

    fn judge(&mut self, attempt: &Attempt) {
        let (items, demands) = (&self.problem.items, self.demands);
        let missed = attempt.missed.iter().flat_map(|&demand| &demands.all[demand].items).copied();
        let chip = |item: usize| {
            let item = &items[item];
            let atom = item.atom.as_ref().map(ToString::to_string);
            Chip {
                label: atom.clone().unwrap_or_else(|| item.label.clone()),
                atom: atom.unwrap_or_default(),
                positive: item.positive,
                interpretation: item.interpretation,
            }
        };
        self.lanes = Some(self.trace.verdicts(items.len(), missed, |item| items[item].positive, chip));
    }

    pub fn tried(&mut self, attempt: &Attempt, relevant: &[usize], standing: &Standing) {
        if !self.trace.is_on() {
            return;
        }
        self.trace.leave();
        self.trace.enter(false, || format!("round {}", standing.rounds));
        self.judge(attempt);
        let (length, lower) = (self.problem.length(&attempt.rules), standing.lower);
        let found = match (self.names(relevant), lower - length.min(lower)) {
            ((_, 0), _) if attempt.rules.is_empty() => {
                "No example is relevant yet, so the cheapest hypothesis is the empty one.".into()
            }
            _ if !standing.optimal.is_empty() => {
                format!("This one has the score {lower} on the relevant examples too.")
            }
            ((_, 0), _) => {
                format!("This is a cheapest hypothesis that has an answer set, with length {length}.")
            }
            ((names, _), 0) => {
                format!("This is a cheapest hypothesis that covers {names}, with length {length}.")
            }
            ((names, _), paid) => format!(
                "For {names} nothing is cheaper than this, with length {length} and {paid} in prices."
            ),
        };
        let fares = match self.names(&attempt.missed) {
            _ if attempt.missed.is_empty() => "It covers every example.".into(),
            (_, 0) => "It has no answer set that serves the examples together.".into(),
            (names, _) => format!(
                "It misses {names}{}.",
                attempt.score.map(|score| format!(", and so scores {score}")).unwrap_or_default()
            ),
        };
        let step = self.tell(
            Line::Cheapest,
            Some(&attempt.rules),
            standing,
            Step::saying(format!("{found} {fares}")),
        );
        self.tried.extend(step.map(|step| (attempt.rules.clone(), step)));
    }

    pub fn proved(&mut self, attempt: &Attempt, standing: &Standing) {
        if self.trace.is_on() {
            self.judge(attempt);
            let sentence = match standing.optimal.len() {
                0 if self.problem.task.declared_bound(standing.lower) < standing.lower => format!(
                    "The bounds have met at {}, so no set of these rules scores less. The task allows more than was searched.",
                    standing.lower
                ),
                0 => format!(
                    "The bounds have met at {}. Nothing scores less even on the relevant examples, so this hypothesis is optimal.",
                    standing.lower
                ),
                _ => format!("This hypothesis scores {} too, so it ties.", standing.lower),
            };
            self.tell(Line::Return, Some(&attempt.rules), standing, Step::saying(sentence));
        }
    }

    pub fn exhausted(&mut self, relevant: &[usize], standing: &Standing) {
        let (names, number) = self.names(standing.contradiction.as_deref().unwrap_or(relevant));
        let what = match number {
            0 => "has an answer set".into(),
            _ => format!("covers {names}{}", agree(number, "", " together")),
        };
        let so = if self.problem.task.left_out.is_none() { ", so there is no solution" } else { "" };
        let sentence = match (&standing.contradiction, standing.met_length) {
            (None, true) => {
                format!("No hypothesis of length {} or less {what}{so}.", self.problem.max_length)
            }
            _ => format!("No set of these rules {what}{so}."),
        };
        self.trace.leave();
        self.tell(Line::Exhausted, None, standing, Step::saying(sentence));
    }

    pub fn halted(&mut self, standing: &Standing) {
        let sentence = format!(
            "The search was stopped here. It had shown that no solution scores less than {}.",
            self.problem.task.declared_bound(standing.lower)
        );
        self.trace.leave();
        self.tell(Line::Cheapest, None, standing, Step::saying(sentence));
    }
}
