//! A run of the learner: its settings, the choices that the user has forced, and what it learned.

use super::job::Job;
use super::table::{TableState, TableTheory};
use super::task::TaskState;
use crate::learners;
use crate::model::Classifier;
use crate::service::{Learned, Request};
use crate::task::edit::Parts;
use crate::trace::Trace;
use crate::web::shared::Shared;

#[derive(Clone, Default)]
pub struct LearningState {
    pub job: Job<Learned>,
    /// Each step's number, from 1, and the literal that the user has chosen there.
    pub forced: Vec<(usize, String)>,
    /// The step to show when the run under way ends.
    pub resume_at: usize,
    pub setting_fault: Option<SettingFault>,
}

/// A setting whose value was refused.
#[derive(Clone, PartialEq)]
pub struct SettingFault {
    pub name: &'static str,
    /// The values that it takes, in words.
    pub wanted: String,
}

#[derive(Clone)]
pub enum LearningAction {
    /// An empty value takes the setting back to its default.
    Set(&'static str, String),
    /// Sets several limits, and learns once.
    Raise(Vec<(String, String)>),
    DismissFault,
    /// Takes this literal at the current step. Later forced choices lapse.
    Force(String),
    /// Undoes the forced choices from this step's number on.
    Release(usize),
}

impl LearningState {
    /// `step` is the one that is shown. Where the action calls for a new run, returns the step to show it at.
    pub fn apply(
        &mut self,
        action: LearningAction,
        step: usize,
        task: &mut TaskState,
        table: Option<&mut TableState>,
    ) -> Option<usize> {
        match action {
            LearningAction::Set(name, value) => {
                let value = Some(value.trim()).filter(|value| !value.is_empty());
                self.setting_fault = value.and_then(|value| fault_in(name, value));
                if self.setting_fault.is_some() {
                    return None;
                }
                self.forced.clear();
                match table {
                    Some(table) => table.set(name, value),
                    None => task.rewrite(&|work| work.parts.set(name, value)),
                }
                Some(0)
            }
            LearningAction::Raise(limits) => {
                task.rewrite(&|work| {
                    for (name, value) in &limits {
                        work.parts.set(name, Some(value));
                    }
                });
                Some(0)
            }
            LearningAction::DismissFault => {
                self.setting_fault = None;
                None
            }
            LearningAction::Force(literal) => {
                self.forced.retain(|(number, _)| *number <= step);
                self.forced.push((step + 1, literal));
                Some(step)
            }
            LearningAction::Release(from) => {
                self.forced.retain(|(number, _)| *number < from);
                Some(from.saturating_sub(1))
            }
        }
    }

    /// Adds the forced choices to a run's settings.
    pub fn add_forced(&self, settings: &mut Vec<(String, String)>) {
        for (step, literal) in &self.forced {
            settings.push(("force".into(), format!("{step}:{literal}")));
        }
    }

    /// Stop ends a worker at once, so the best hypothesis that it had reported is checked by another. This is
    /// the request for that, if there is such a hypothesis.
    pub fn salvage_request(&self) -> Option<Request> {
        let Request::Learn(input) = &**self.job.running()? else { return None };
        Some(Request::Salvage(input.clone(), self.job.interim.clone()?))
    }

    pub fn learned(&self) -> Option<&Shared<Learned>> {
        self.job.last_answer()
    }

    pub fn trace(&self) -> Option<&Trace> {
        self.learned()?.trace.as_ref()
    }

    /// Whether a task's theory has been learned and checked.
    pub fn has_theory(&self) -> bool {
        self.learned().is_some_and(|learned| learned.view.is_some())
    }

    pub fn has_regions(&self) -> bool {
        self.learned().is_some_and(|learned| !learned.regions.is_empty())
    }

    pub fn classifier(&self) -> Option<&Classifier> {
        self.learned()?.model.as_ref()?.classifier()
    }

    pub fn table_theory(&self) -> Option<TableTheory<'_>> {
        Some(TableTheory { classifier: self.classifier()?, input: self.job.answered()?.table()? })
    }
}

/// A value that would not parse is never written, since Settings could not then find it to correct it.
fn fault_in(name: &'static str, value: &str) -> Option<SettingFault> {
    if let Err(wanted) = learners::settings().set(name, value) {
        return Some(SettingFault { name, wanted });
    }
    let written = Parts { bias: format!("#set({name}, {value})."), ..Parts::default() };
    if written.parses() {
        None
    } else {
        Some(SettingFault { name, wanted: "plain digits, as in `0.5`".into() })
    }
}
