//! Tells each round of RASPAL, with the size of its meta-program beside that of ASPAL's.

use super::{Run, Standing};
use crate::engine::Budget;
use crate::ilp::brave::meta::Meta;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::story::{code, summary, table};
use crate::learners::aspal;
use crate::syntax::Diagnostic;
use crate::syntax::ast::Rule;
use crate::syntax::words::{agree, count, grouped};
use crate::task::Task;
use crate::trace::{Step, Table};

/// The lines of [`PSEUDOCODE`] that steps stand on.
enum Line {
    Start = 0,
    Write = 2,
    Take = 3,
    Return = 4,
    Widen = 5,
}

pub const PSEUDOCODE: [&str; 6] = [
    "start with the empty hypothesis",
    "repeat:",
    "  write a meta-program for a few edits",
    "  if its best is better: take it",
    "  else if it is a solution: return it",
    "  else allow one more edit",
];

/// ASPAL's meta-program is grounded for comparison only up to this size.
const COMPARISON_ROOM: usize = 300_000;

/// One round's meta-program: the rules that it chooses among, and its size when ground.
pub struct Round {
    pub number: usize,
    pub edits: usize,
    pub rules: usize,
    pub size: usize,
}

#[derive(Default)]
pub struct Sizes {
    rounds: Vec<Round>,
    /// The size of ASPAL's ground program, in words.
    aspal: String,
}

impl Sizes {
    fn table(&self) -> Option<Table> {
        let row = |round: &Round| [round.number, round.edits, round.rules, round.size].map(grouped);
        let rounds = self.rounds.iter().rev().take(6).rev().map(row);
        let rows: Vec<_> =
            rounds.chain([["ASPAL".into(), "any".into(), "all".into(), self.aspal.clone()]]).collect();
        table("Ground meta-programs", ["Round", "Edits", "Rules", "Size"], rows.into_iter())
    }
}

fn aspal_size(task: &Task, budget: &Budget) -> Option<usize> {
    let mut small = task.clone();
    small.settings.space_limit = small.settings.space_limit.min(COMPARISON_ROOM / 30);
    let room = budget.with_size(budget.size.min(COMPARISON_ROOM));
    let problem = Problem::new(&small, &room).ok()?;
    aspal::ground_size(&problem, &room).ok()
}

impl Run<'_> {
    pub(super) fn tell_start(&mut self, empty: &Standing) {
        let problem = self.story.problem;
        if self.story.trace.is_on() {
            self.sizes.aspal =
                aspal_size(problem.task, self.budget).map_or("too many to count".into(), grouped);
        }
        let sentence = format!(
            "RASPAL starts from nothing, which {}. Each round may make {}.",
            self.story.coverage(&empty.missed),
            count(self.edits, "edit")
        );
        self.story.adopt(Line::Start as usize, &[], (problem.items.len(), &empty.missed), || {
            Step::saying(sentence)
        });
    }

    pub(super) fn warn_of_space_limit(&mut self) {
        let edits = count(self.edits, "edit");
        let text = format!("RASPAL stopped, because {edits} reach more rules than `space_limit` allows");
        self.story.learned.notes.push(Diagnostic::warning(<_>::default(), text));
    }

    pub(super) fn tell_meta_program(&mut self, meta: &Meta, round: Round) {
        self.story.show(Line::Write as usize, meta, || {
            format!(
                "{} within {} of the hypothesis. This meta-program grounds to {} atoms and rules, where \
                 ASPAL's has {}.",
                count(round.rules, "rule") + agree(round.rules, " lies", " lie"),
                count(round.edits, "edit"),
                grouped(round.size),
                self.sizes.aspal
            )
        });
        self.sizes.rounds.push(round);
    }

    /// Makes `after` the hypothesis.
    pub(super) fn tell_edits(&mut self, before: &Standing, after: &Standing) {
        let old = |origin: usize| code(&before.rules[origin].candidate.rule);
        let edited = || after.rules.iter().filter(|each| each.edits > 0);
        let mut rows: Vec<[String; 3]> = edited()
            .map(|each| {
                [
                    each.origin.map_or("nothing".into(), old),
                    code(&each.candidate.rule),
                    each.edits.to_string(),
                ]
            })
            .collect();
        let (changed, added): (Vec<_>, Vec<_>) = edited().partition(|each| each.origin.is_some());
        let dropped: Vec<_> = (0..before.rules.len())
            .filter(|&origin| after.rules.iter().all(|each| each.origin != Some(origin)))
            .collect();
        rows.extend(dropped.iter().map(|&origin| [old(origin), "nothing".into(), "1".into()]));
        let deeds = summary(&[("adds", added.len()), ("changes", changed.len()), ("drops", dropped.len())]);
        let sentence = format!(
            "The best answer set {deeds}. The hypothesis now {}.",
            self.story.coverage(&after.missed)
        );
        let rules: Vec<Rule> = after.rules.iter().map(|each| each.candidate.rule.clone()).collect();
        let seen = self.story.problem.items.len();
        self.story.adopt(Line::Take as usize, &rules, (seen, &after.missed), || Step {
            table: table("The edits", ["Before", "After", "Edits"], rows.into_iter()),
            ..Step::saying(sentence)
        });
    }

    pub(super) fn tell_more_edits(&mut self) {
        let edits = self.edits;
        self.story.tell(Line::Widen as usize, || {
            let sentence = format!(
                "No such edits help, and examples are still missed. The next round may make {edits}."
            );
            (sentence, self.sizes.table())
        });
    }

    pub(super) fn tell_end(&mut self, last: &Standing) {
        let end = match last.unpriced {
            0 => format!("the hypothesis stands, with score {}", last.score),
            _ => "RASPAL gives up".into(),
        };
        self.story.tell(Line::Return as usize, || {
            let sentence = format!("No change of at most {} is better, so {end}.", count(self.edits, "edit"));
            (sentence, self.sizes.table())
        });
    }
}
