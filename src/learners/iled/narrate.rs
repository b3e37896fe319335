//! Tells how ILED takes each window.

use crate::ilp::brave::induce::Induced;
use crate::ilp::brave::kernel::KernelClause;
use crate::ilp::brave::meta_program::MetaProgram;
use crate::ilp::brave::narrate::{HypothesisStep, StepWriter, changes_phrase, code, table};
use crate::ilp::brave::problem::Problem;
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, list};
use crate::trace::{Recorder, Step};

pub const TITLE: &str = "ILED";

const PSEUDOCODE: [&str; 7] = [
    "for each window:",
    "  if the hypothesis covers it: go on",
    "  build the window's kernel set",
    "  revise: add rules, or add literals",
    "  check the earlier windows",
    "  if one broke: revise for it too",
    "  if nothing helps: skip the window",
];

/// The lines of [`PSEUDOCODE`] that steps stand on.
#[derive(Clone, Copy)]
pub enum Line {
    Test = 1,
    Kernel = 2,
    Revise = 3,
    Check = 4,
    Broken = 5,
    Skip = 6,
}

/// How far the search has come.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    /// The newest window. A step shows the examples up to its last.
    pub window: usize,
    /// The examples that no revision could cover, which every step shows as missed.
    pub given_up: &'a [usize],
}

pub struct Narrator<'a> {
    problem: &'a Problem<'a>,
    steps: StepWriter<'a>,
}

impl<'a> Narrator<'a> {
    pub fn begin(problem: &'a Problem<'a>, trace: &'a mut Recorder) -> Self {
        Narrator { problem, steps: StepWriter::begin(problem, TITLE, &PSEUDOCODE, trace) }
    }

    /// The text of the last meta-program, if there is a trace.
    pub fn finish(self) -> Option<String> {
        self.steps.meta_program
    }

    pub fn no_explanation_in_range(&mut self, window: usize) {
        self.steps.no_explanation_in_range(Line::Kernel as usize, window);
    }

    pub fn begin_window(&mut self, window: usize) {
        let name = self.name(window);
        self.steps.trace.enter(false, || format!("window {}", name.replace('`', "")));
    }

    pub fn end_window(&mut self) {
        self.steps.trace.leave();
    }

    pub fn tested(&mut self, progress: Progress, rules: &[Rule], missed: &[usize]) {
        let name = self.name(progress.window);
        let outcome = if missed.is_empty() {
            "covers it, so nothing changes"
        } else {
            "does not cover it, and must be revised"
        };
        self.show(Line::Test, progress, rules, missed, || {
            Step::saying(format!("The next window is {name}. The hypothesis {outcome}."))
        });
    }

    pub fn deduced(&mut self, ground: &[KernelClause]) {
        self.steps.deduced(Line::Kernel as usize, ground);
    }

    /// No step shows it, but the user can save the last.
    pub fn wrote_meta_program(&mut self, program: &MetaProgram) {
        self.steps.keep_program(program);
    }

    /// `before` are the kernel clauses of the old rules, and `windows` are those that the revision was made for.
    pub fn revised(
        &mut self,
        progress: Progress,
        before: &[KernelClause],
        revision: &Induced,
        windows: &[usize],
    ) {
        let problem = self.problem;
        self.show(Line::Revise, progress, &revision.rules, &revision.answer.missed, || {
            revision_step(problem, before, revision, windows)
        });
    }

    pub fn checked(&mut self, progress: Progress, rules: &[Rule], earlier_windows: usize) -> Option<usize> {
        self.show(Line::Check, progress, rules, &[], || {
            let check = match earlier_windows {
                0 => "There is no earlier window to check".into(),
                _ => format!("A check of {} finds none broken", count(earlier_windows, "earlier window")),
            };
            Step::saying(format!("{check}, so the revision stands."))
        })
    }

    pub fn broke(&mut self, progress: Progress, rules: &[Rule], broken: usize) {
        let name = self.name(broken);
        let missed: Vec<usize> = self.problem.windows[broken].examples.clone().collect();
        self.show(Line::Broken, progress, rules, &missed, || {
            Step::saying(format!(
                "That breaks the earlier window {name}. ILED revises again, with that window too."
            ))
        });
    }

    pub fn skipped(&mut self, progress: Progress, rules: &[Rule]) {
        let name = self.name(progress.window);
        self.show(Line::Skip, progress, rules, &[], || {
            Step::saying(format!(
                "No revision covers {name} together with the earlier windows, so ILED skips it."
            ))
        });
    }

    fn name(&self, window: usize) -> &'a str {
        &self.problem.windows[window].name
    }

    /// Shows how `rules` fare so far, where they miss `missed` as well as what was given up.
    fn show(
        &mut self,
        line: Line,
        progress: Progress,
        rules: &[Rule],
        missed: &[usize],
        build: impl FnOnce() -> Step,
    ) -> Option<usize> {
        let seen = self.problem.windows[progress.window].examples.end;
        let missed = [progress.given_up, missed].concat();
        self.steps.show_hypothesis(line as usize, HypothesisStep { rules, seen, missed: &missed }, build)
    }
}

fn revision_step(problem: &Problem, before: &[KernelClause], revision: &Induced, windows: &[usize]) -> Step {
    let old_rule = |clause: &KernelClause| code(clause.subclause_rule(problem, &clause.kept));
    let (mut added, mut specialised, mut dropped) = (0, 0, 0);
    let mut rows = Vec::new();
    // The old rules' clauses come first in the kernel set, so a subclause of any later one is a new rule.
    for (subclause, rule) in revision.subclauses.iter().zip(&revision.rules) {
        match before.get(subclause.clause) {
            None => {
                added += 1;
                rows.push(["nothing".into(), code(rule)]);
            }
            Some(old) if old.kept != subclause.literals => {
                specialised += 1;
                rows.push([old_rule(old), code(rule)]);
            }
            Some(_) => {}
        }
    }
    for (index, old) in before.iter().enumerate() {
        if revision.subclauses.iter().all(|subclause| subclause.clause != index) {
            dropped += 1;
            rows.push([old_rule(old), "nothing".into()]);
        }
    }
    let sentence = format!(
        "The least revision for {} {}.",
        list(windows.iter().map(|&window| &problem.windows[window].name), "and"),
        changes_phrase(&[("adds", added), ("specialises", specialised), ("drops", dropped)])
    );
    Step { table: table("The revision", ["Before", "After"], rows.into_iter()), ..Step::saying(sentence) }
}
