//! Tells each round of RASPAL, with the size of its meta-program beside that of ASPAL's.

use super::hypothesis::Hypothesis;
use crate::ilp::brave::meta_program::MetaProgram;
use crate::ilp::brave::narrate::{HypothesisStep, StepWriter, changes_phrase, code, coverage_phrase, table};
use crate::ilp::brave::problem::Problem;
use crate::syntax::words::{agree, count, grouped};
use crate::trace::{Recorder, Step};

pub const TITLE: &str = "RASPAL";

const PSEUDOCODE: [&str; 6] = [
    "start with the empty hypothesis",
    "repeat:",
    "  write a meta-program for a few edits",
    "  if its best is better: take it",
    "  else if it is a solution: return it",
    "  else allow one more edit",
];

/// The lines of [`PSEUDOCODE`] that steps stand on.
enum Line {
    Start = 0,
    Write = 2,
    Take = 3,
    Return = 4,
    Widen = 5,
}

/// The table of sizes lists only so many of the latest rounds.
const MAX_ROUNDS_LISTED: usize = 6;

/// How large one round's meta-program is.
pub struct RoundSize {
    pub round: usize,
    pub edits: usize,
    /// How many rules it chooses among.
    pub rules: usize,
    pub ground_size: usize,
}

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    steps: StepWriter<'a>,
    rounds: Vec<RoundSize>,
    /// The size of ASPAL's ground meta-program, in words.
    aspal_size: String,
}

impl<'a> Narrator<'a> {
    pub fn begin(problem: &'a Problem<'a>, trace: &'a mut Recorder) -> Self {
        let steps = StepWriter::begin(problem, TITLE, &PSEUDOCODE, trace);
        Narrator { problem, steps, rounds: Vec::new(), aspal_size: String::new() }
    }

    /// The text of the last meta-program, if there is a trace.
    pub fn finish(self) -> Option<String> {
        self.steps.meta_program
    }

    pub fn is_on(&self) -> bool {
        self.steps.trace.is_on()
    }

    /// `aspal_size` is `None` if ASPAL's meta-program was too large to ground.
    pub fn compare_with(&mut self, aspal_size: Option<usize>) {
        self.aspal_size = aspal_size.map_or("too many to count".into(), grouped);
    }

    pub fn started(&mut self, empty: &Hypothesis, max_edits: usize) {
        let problem = self.problem;
        let shown = HypothesisStep { rules: &[], seen: problem.examples.len(), missed: &empty.missed };
        self.steps.show_hypothesis(Line::Start as usize, shown, || {
            Step::saying(format!(
                "RASPAL starts from nothing, which {}. Each round may make {}.",
                coverage_phrase(problem, &empty.missed),
                count(max_edits, "edit")
            ))
        });
    }

    pub fn begin_round(&mut self, round: usize) {
        self.steps.trace.enter(false, || format!("round {round}"));
    }

    pub fn end_round(&mut self) {
        self.steps.trace.leave();
    }

    pub fn wrote_meta_program(&mut self, program: &MetaProgram, size: RoundSize) {
        self.steps.show_program(Line::Write as usize, program, || {
            format!(
                "{} {} within {} of the hypothesis. This meta-program grounds to {} atoms and rules, where \
                 ASPAL's has {}.",
                count(size.rules, "rule"),
                agree(size.rules, "lies", "lie"),
                count(size.edits, "edit"),
                grouped(size.ground_size),
                self.aspal_size
            )
        });
        self.rounds.push(size);
    }

    pub fn refined(&mut self, before: &Hypothesis, after: &Hypothesis) -> Option<usize> {
        let problem = self.problem;
        let rules = after.rules();
        let shown = HypothesisStep { rules: &rules, seen: problem.examples.len(), missed: &after.missed };
        self.steps.show_hypothesis(Line::Take as usize, shown, || edits_step(problem, before, after))
    }

    pub fn allowed_more_edits(&mut self, max_edits: usize) {
        let sentence = format!(
            "No such edits help, and examples are still missed. The next round may make {max_edits}."
        );
        self.tell_with_sizes(Line::Widen, sentence);
    }

    pub fn ended(&mut self, last: &Hypothesis, max_edits: usize) {
        let end = if last.is_solution() {
            format!("the hypothesis stands, with score {}", last.score)
        } else {
            "RASPAL gives up".into()
        };
        let sentence = format!("No change of at most {} is better, so {end}.", count(max_edits, "edit"));
        self.tell_with_sizes(Line::Return, sentence);
    }

    fn tell_with_sizes(&mut self, line: Line, sentence: String) {
        self.steps.tell(line as usize, || {
            let mut rows = Vec::new();
            for size in &self.rounds[self.rounds.len().saturating_sub(MAX_ROUNDS_LISTED)..] {
                rows.push([size.round, size.edits, size.rules, size.ground_size].map(grouped));
            }
            rows.push(["ASPAL".into(), "any".into(), "all".into(), self.aspal_size.clone()]);
            let sizes = table("Ground meta-programs", ["Round", "Edits", "Rules", "Size"], rows.into_iter());
            Step { table: sizes, ..Step::saying(sentence) }
        });
    }
}

fn edits_step(problem: &Problem, before: &Hypothesis, after: &Hypothesis) -> Step {
    let (mut added, mut changed, mut dropped) = (0, 0, 0);
    let mut rows = Vec::new();
    for new in after.refinements.iter().filter(|new| new.edits > 0) {
        let old = if let Some(origin) = new.origin {
            changed += 1;
            code(&before.refinements[origin].candidate.rule)
        } else {
            added += 1;
            "nothing".into()
        };
        rows.push([old, code(&new.candidate.rule), new.edits.to_string()]);
    }
    for (origin, old) in before.refinements.iter().enumerate() {
        if after.refinements.iter().all(|new| new.origin != Some(origin)) {
            dropped += 1;
            rows.push([code(&old.candidate.rule), "nothing".into(), "1".into()]);
        }
    }
    let sentence = format!(
        "The best answer set {}. The hypothesis now {}.",
        changes_phrase(&[("adds", added), ("changes", changed), ("drops", dropped)]),
        coverage_phrase(problem, &after.missed)
    );
    Step {
        table: table("The edits", ["Before", "After", "Edits"], rows.into_iter()),
        ..Step::saying(sentence)
    }
}
