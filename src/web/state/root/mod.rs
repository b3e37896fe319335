//! The features together, and what follows from several of them.
//!
//! [`reducer`] hands each [`action`] to its feature. Below it, [`keeping`] applies the shelf's actions,
//! [`opening`] puts a task or a table on show, and [`requests`] keeps the workers busy with what is on show.

pub mod action;
mod keeping;
mod opening;
mod reducer;
mod requests;

use super::answers::{AnswersState, Scope};
use super::comparison::ComparisonState;
use super::diagnostics::Diagnostics;
use super::examples::ExamplesState;
use super::exercise::ExerciseState;
use super::explanation::ExplanationState;
use super::files::FilesState;
use super::job::{JobStatus, Reply};
use super::layout::{Frame, Tab};
use super::learning::LearningState;
use super::notice::Notice;
use super::pane::{Pane, input_of};
use super::space::SpaceState;
use super::stepper::{Highlight, StepperState};
use super::table::TableState;
use super::task::TaskState;
use crate::learners;
use crate::service::{File, Input, Request};
use crate::task::Profile;
use crate::web::gallery::Lesson;
use crate::web::shared::Shared;
use crate::web::shelf::Shelf;

/// A feature that an action does not write to keeps its address, so the components that show it are not drawn
/// again.
#[derive(Clone, Default)]
pub struct State {
    pub task: Shared<TaskState>,
    /// While a table is open the page is about it, and the task waits.
    pub table: Option<Shared<TableState>>,
    pub examples: Shared<ExamplesState>,
    pub space: Shared<SpaceState>,
    pub learning: Shared<LearningState>,
    pub stepper: Shared<StepperState>,
    pub answers: Shared<AnswersState>,
    pub explanation: Shared<ExplanationState>,
    pub comparison: Shared<ComparisonState>,
    pub exercise: Shared<ExerciseState>,
    pub files: Shared<FilesState>,
    pub shelf: Shared<Shelf>,
    pub frame: Frame,
    pub tab: Tab,
    pub notice: Option<Shared<Notice>>,
}

impl State {
    /// Whether a job's last reply is about the text or the table as it now stands.
    pub fn is_current(&self, job: &JobStatus) -> bool {
        job.replied_to().is_some_and(|request| self.is_subject_of(request))
    }

    /// Whether the task or the table has changed since the theory was learned.
    pub fn is_outdated(&self) -> bool {
        self.learning.job.answered().is_some_and(|request| !self.is_subject_of(request))
    }

    fn is_subject_of(&self, request: &Request) -> bool {
        match (request.table(), &self.table) {
            (Some(input), Some(table)) => table.is_same(input),
            (None, None) => self.task.is_subject_of(request),
            _ => false,
        }
    }

    /// The learner that Learn will run. A task's is not known until its first analysis has come.
    pub fn learner(&self) -> Option<&'static Profile> {
        match &self.table {
            Some(table) => Some(learners::for_table(&table.settings())),
            None => learners::named(&self.task.analysis.answer()?.learner),
        }
    }

    /// The name and the value of each setting that Learn will run with.
    pub fn settings(&self) -> Vec<(String, String)> {
        match &self.table {
            Some(table) => {
                let settings = table.settings();
                settings.values(|limit| settings.limits.get(limit, false))
            }
            None => self.task.analysis.answer().map(|analysis| analysis.settings.clone()).unwrap_or_default(),
        }
    }

    pub fn can_learn(&self) -> bool {
        self.table.as_ref().is_none_or(|table| table.can_learn())
    }

    /// The lesson that is on show.
    pub fn lesson(&self) -> Option<&'static Lesson> {
        if self.table.is_some() { None } else { self.task.lesson() }
    }

    pub fn has_exercise(&self) -> bool {
        self.lesson().is_some_and(|lesson| lesson.exercise().is_some())
    }

    /// What [`Self::program`] is made of. The user chooses that only in the views of models.
    pub fn scope(&self) -> Scope {
        if !self.learning.has_theory() {
            Scope::Background
        } else if matches!(self.tab, Tab::Answers | Tab::Fixpoint) {
            self.answers.scope
        } else {
            Scope::Theory
        }
    }

    /// The program that answer sets and explanations are about. The bias comes along for its pictures and
    /// phrases.
    pub fn program(&self) -> Input {
        let scope = self.scope();
        let panes: &[Pane] = if scope == Scope::Trial { &[Pane::Trial, Pane::Bias] } else { &Pane::TASK };
        let mut input = input_of(&self.task.work, panes);
        if scope != Scope::Background
            && let Some(learned) = self.learning.learned()
        {
            input.files.push(File { name: "theory".into(), text: learned.report.theory.clone() });
        }
        match self.tab {
            Tab::Answers => input.settings.push(("semantics".into(), "stable".into())),
            Tab::Fixpoint => input.settings.push(("semantics".into(), "wfsx".into())),
            _ => {}
        }
        input
    }

    /// Whether the theory in [`Self::program`] was learned from another task than the one in the editors.
    pub fn has_stale_theory(&self) -> bool {
        self.scope() != Scope::Background && self.is_outdated()
    }

    /// Whether the last test of a set for stability was against the program that is now shown.
    pub fn is_reduction_current(&self) -> bool {
        self.answers.reduction.replied_to().is_some_and(|request| request.files() == self.program().files)
    }

    pub fn hides_theory(&self) -> bool {
        self.tab == Tab::Steps && self.stepper.hides_theory(self.learning.trace())
    }

    pub fn highlight(&self) -> Option<Highlight> {
        Some(Highlight { rule: self.stepper.pointed?, learned: self.learning.learned()?.clone() })
    }

    pub fn diagnostics(&self) -> Diagnostics {
        let current_reply = |job: &JobStatus| -> Option<Shared<Reply>> {
            if self.is_current(job) { job.reply.clone() } else { None }
        };
        let listing = current_reply(&self.answers.listing);
        let shows_listing = self.tab == Tab::Answers && listing.is_some();
        Diagnostics {
            analysis: self.task.analysis.reply.clone(),
            is_analysis_current: self.is_current(&self.task.analysis),
            learning: current_reply(&self.learning.job),
            listing,
            learned: if self.is_outdated() { None } else { self.learning.learned().cloned() },
            listed: if shows_listing { self.answers.listing.answer().cloned() } else { None },
        }
    }

    fn notify(&mut self, notice: Notice) {
        self.notice = Some(Shared::new(notice));
    }
}
