//! Starting and stopping the features' jobs.

use super::State;
use crate::service::Request;
use crate::task::Ability;
use crate::web::shared::Shared;
use crate::web::state::comparison::Subject;
use crate::web::state::job::{AnyJob, JobStatus, Phase, Slot};
use crate::web::state::layout::Tab;

impl State {
    /// `None` for a table's jobs while no table is open.
    pub fn job(&self, slot: Slot) -> Option<&JobStatus> {
        Some(match slot {
            Slot::Analyse => &self.task.analysis,
            Slot::Space => &self.space.job,
            Slot::Learn => &self.learning.job,
            Slot::List => &self.answers.listing,
            Slot::Reduce => &self.answers.reduction,
            Slot::Fixpoint => &self.answers.fixpoint,
            Slot::Explain => &self.explanation.job,
            Slot::Compare => &self.comparison.grid,
            Slot::Race => &self.comparison.race,
            Slot::Mark => &self.exercise.mark,
            Slot::Download => &self.files.download,
            Slot::Workbook => &self.files.workbook,
            Slot::Import => &self.files.import,
            Slot::Preview => &self.table.as_ref()?.preview,
            Slot::Evaluate => &self.table.as_ref()?.evaluation,
            Slot::Rows => &self.table.as_ref()?.rows,
            Slot::Reason => &self.table.as_ref()?.reason,
        })
    }

    pub(super) fn job_mut(&mut self, slot: Slot) -> Option<&mut (dyn AnyJob + 'static)> {
        Some(match slot {
            Slot::Analyse => &mut self.task.analysis,
            Slot::Space => &mut self.space.job,
            Slot::Learn => &mut self.learning.job,
            Slot::List => &mut self.answers.listing,
            Slot::Reduce => &mut self.answers.reduction,
            Slot::Fixpoint => &mut self.answers.fixpoint,
            Slot::Explain => &mut self.explanation.job,
            Slot::Compare => &mut self.comparison.grid,
            Slot::Race => &mut self.comparison.race,
            Slot::Mark => &mut self.exercise.mark,
            Slot::Download => &mut self.files.download,
            Slot::Workbook => &mut self.files.workbook,
            Slot::Import => &mut self.files.import,
            Slot::Preview => &mut self.table.as_mut()?.preview,
            Slot::Evaluate => &mut self.table.as_mut()?.evaluation,
            Slot::Rows => &mut self.table.as_mut()?.rows,
            Slot::Reason => &mut self.table.as_mut()?.reason,
        })
    }

    /// The request that a slot's worker should be busy with.
    pub fn running(&self, slot: Slot) -> Option<&Shared<Request>> {
        self.job(slot)?.running()
    }

    /// Asks for whatever the visible views need and do not have, and ends the work for those that are hidden.
    pub(super) fn refresh(&mut self) {
        if let Some(table) = &self.table {
            if let Some(request) = table.preview_request() {
                self.want(Slot::Preview, Some(request));
            }
            return;
        }
        for slot in
            [Slot::Analyse, Slot::Fixpoint, Slot::List, Slot::Space, Slot::Compare, Slot::Race, Slot::Explain]
        {
            self.want(slot, self.needed(slot));
        }
    }

    /// What a view of the task needs of a slot, or `None` while that view is hidden.
    fn needed(&self, slot: Slot) -> Option<Request> {
        let compares = |subject| self.tab == Tab::Compare && self.comparison.subject == subject;
        Some(match slot {
            Slot::Analyse => self.examples.analysis_request(&self.task),
            Slot::Fixpoint if self.tab == Tab::Fixpoint => Request::Fixpoint(self.program()),
            Slot::List if self.tab == Tab::Answers => self.answers.listing_request(self.program()),
            Slot::Space if self.shows_space() => self.space.request(&self.task),
            Slot::Compare if compares(Subject::Hypotheses) => self.comparison.grid_request(&self.task),
            Slot::Race if compares(Subject::Runs) => self.comparison.race_request(&self.task, self.learner()),
            Slot::Explain if !self.explanation.atom.is_empty() => {
                let answer_set = if self.tab == Tab::Answers { Some(self.answers.page) } else { None };
                self.explanation.request(self.program(), answer_set)
            }
            _ => return None,
        })
    }

    /// A task that only compares hypotheses has no space to show.
    fn shows_space(&self) -> bool {
        self.learner().is_some_and(|learner| learner.can(Ability::ExplicitRules))
            && !self.task.only_compares()
    }

    /// Makes `request` a job's latest. With `None`, a finished job keeps its answer for when its view comes
    /// back.
    fn want(&mut self, slot: Slot, request: Option<Request>) {
        // Looking first leaves the feature unwritten, and its components undrawn, where nothing changes.
        let is_as_wanted = self.job(slot).is_none_or(|job| match &request {
            Some(request) => job.has_asked(request),
            None => job.phase == Phase::Idle,
        });
        if !is_as_wanted && let Some(job) = self.job_mut(slot) {
            match request {
                Some(request) => job.ask(request),
                None => job.forget(),
            }
        }
    }

    /// Starts a run, to be shown at `step`.
    pub(super) fn learn(&mut self, step: usize) {
        self.learning.resume_at = step;
        if !self.can_learn() {
            return;
        }
        if self.tab != Tab::Regions {
            self.tab = Tab::Steps;
        }
        self.stepper.is_playing = false;
        let request = if let Some(table) = &mut self.table {
            if table.preview.phase == Phase::Stopped {
                table.preview.resume();
            }
            let mut input = table.input.clone();
            self.learning.add_forced(&mut input.settings);
            Request::LearnTable(input)
        } else {
            let mut input = self.task.input();
            self.learning.add_forced(&mut input.settings);
            Request::Learn(input)
        };
        self.learning.job.ask(request);
    }

    /// The analysis follows the user's typing, so Stop leaves it running.
    fn is_stoppable(&self, slot: Slot) -> bool {
        slot != Slot::Analyse && self.running(slot).is_some()
    }

    pub fn can_stop(&self) -> bool {
        Slot::ALL.into_iter().any(|slot| self.is_stoppable(slot))
    }

    pub(super) fn stop(&mut self) {
        let salvage = self.learning.salvage_request();
        for slot in Slot::ALL {
            if self.is_stoppable(slot) {
                self.abandon(slot, Phase::Stopped);
            }
        }
        if let Some(request) = salvage {
            self.learning.job.ask(request);
        }
    }

    /// Ends a job without a reply. Its earlier answer goes too, unless its view says when that is out of
    /// date.
    pub(super) fn abandon(&mut self, slot: Slot, phase: Phase) {
        let is_stopped = phase == Phase::Stopped;
        let Some(job) = self.job_mut(slot) else { return };
        job.phase = phase;
        if !matches!(slot, Slot::Analyse | Slot::Learn | Slot::Evaluate | Slot::Preview) {
            job.drop_answer();
        }
        if slot == Slot::Preview
            && is_stopped
            && let Some(table) = &mut self.table
        {
            table.revert_preview();
        }
    }
}
