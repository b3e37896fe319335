//! Tells how ILED takes each window.

use super::Run;
use crate::ilp::brave::induce::Induced;
use crate::ilp::brave::kernel::Clause;
use crate::ilp::brave::story::{code, summary, table};
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, list};
use crate::trace::Step;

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

pub const PSEUDOCODE: [&str; 7] = [
    "for each window:",
    "  if the hypothesis covers it: go on",
    "  build the window's kernel set",
    "  revise: add rules, or add literals",
    "  check the earlier windows",
    "  if one broke: revise for it too",
    "  if nothing helps: skip the window",
];

impl Run<'_> {
    /// Shows how `rules` fare up to `window`, where they miss `missed` as well as what was given up before.
    fn tell(&mut self, line: Line, window: usize, rules: &[Rule], missed: &[usize], step: Step) {
        let (seen, standing) =
            (self.story.problem.windows[window].items.end, self.story.learned.rules.clone());
        self.story.adopt(line as usize, rules, (seen, &[&self.missed, missed].concat()), || step);
        // A revision that has not been checked yet is not what a stopped run should return.
        if matches!(line, Line::Revise | Line::Broken) {
            self.story.learned.rules = standing;
        }
    }

    fn name(&self, window: usize) -> &str {
        &self.story.problem.windows[window].name
    }

    pub(super) fn tell_window(&mut self, window: usize, missed: &[usize]) {
        let verdict = if missed.is_empty() {
            "covers it, so nothing changes"
        } else {
            "does not cover it, and must be revised"
        };
        let sentence = format!("The next window is {}. The hypothesis {verdict}.", self.name(window));
        self.tell(Line::Test, window, &self.rules(&self.hypothesis), missed, Step::saying(sentence));
    }

    /// `windows` are those that the revision was made for.
    pub(super) fn tell_revision(
        &mut self,
        window: usize,
        revised: &[Clause],
        induced: &Induced,
        windows: &[usize],
    ) {
        let step = self.changes(&induced.used, &induced.rules, windows);
        self.tell(Line::Revise, window, &self.rules(revised), &induced.answer.missed, step);
    }

    pub(super) fn tell_checked(&mut self, window: usize) {
        let check = match self.held.len() {
            0 => "There is no earlier window to check".into(),
            earlier => format!("A check of {} finds none broken", count(earlier, "earlier window")),
        };
        let sentence = format!("{check}, so the revision stands.");
        self.tell(Line::Check, window, &self.rules(&self.hypothesis), &[], Step::saying(sentence));
    }

    pub(super) fn tell_broken(&mut self, window: usize, revised: &[Clause], broken: usize) {
        let sentence = format!(
            "That breaks the earlier window {}. ILED revises again, with that window too.",
            self.name(broken)
        );
        let missed = Vec::from_iter(self.story.problem.windows[broken].items.clone());
        self.tell(Line::Broken, window, &self.rules(revised), &missed, Step::saying(sentence));
    }

    pub(super) fn tell_skipped(&mut self, window: usize) {
        let sentence = format!(
            "No revision covers {} together with the earlier windows, so ILED skips it.",
            self.name(window)
        );
        self.tell(Line::Skip, window, &self.rules(&self.hypothesis), &[], Step::saying(sentence));
    }

    fn changes(&self, used: &[(usize, Vec<usize>)], rules: &[Rule], windows: &[usize]) -> Step {
        let (before, mut rows, mut deeds) =
            (self.rules(&self.hypothesis), Vec::new(), [("adds", 0), ("specialises", 0), ("drops", 0)]);
        let mut note = |deed: usize, old: Option<&Rule>, new: Option<&Rule>| {
            deeds[deed].1 += 1;
            rows.push([old, new].map(|rule| rule.map_or("nothing".into(), code)));
        };
        for ((clause, parts), rule) in used.iter().zip(rules) {
            match self.hypothesis.get(*clause) {
                None => note(0, None, Some(rule)),
                Some(old) if old.kept != *parts => note(1, Some(&before[*clause]), Some(rule)),
                Some(_) => {}
            }
        }
        (0..before.len())
            .filter(|old| used.iter().all(|(clause, _)| clause != old))
            .for_each(|old| note(2, Some(&before[old]), None));
        let names = list(windows.iter().map(|&window| self.name(window)), "and");
        Step {
            table: table("The revision", ["Before", "After"], rows.into_iter()),
            ..Step::saying(format!("The least revision for {names} {}.", summary(&deeds)))
        }
    }
}
