//! Comparisons: the user's hypotheses under each framework, and several learners' runs on one task.

use super::job::Job;
use super::task::TaskState;
use crate::learners;
use crate::service::{Grid, Race, Request};
use crate::task::Profile;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Subject {
    #[default]
    Runs,
    Hypotheses,
}

/// A cell of the grid of hypotheses and frameworks.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct GridCell {
    pub hypothesis: usize,
    pub framework: usize,
}

/// The places of the two that are told apart.
#[derive(Clone, Copy, PartialEq)]
pub struct Pair(pub [usize; 2]);

impl Default for Pair {
    fn default() -> Self {
        Pair([0, 1])
    }
}

#[derive(Clone, Default)]
pub struct ComparisonState {
    pub subject: Subject,

    pub grid: Job<Grid>,
    /// The cell whose evidence is shown.
    pub cell: GridCell,
    pub hypothesis_pair: Pair,

    pub race: Job<Race>,
    /// Each a learner's name and any settings, as in `fold max_body=1`. Empty until the user has changed
    /// them.
    runs: Vec<String>,
    pub run_pair: Pair,
}

#[derive(Clone)]
pub enum ComparisonAction {
    Show(Subject),
    Inspect(GridCell),
    PickHypothesis {
        side: usize,
        place: usize,
    },
    RemoveHypothesis(usize),
    /// Changes or removes a run. One past the last is added.
    SetRun(usize, Option<String>),
    PickRun {
        side: usize,
        place: usize,
    },
}

impl ComparisonState {
    /// `learner` is the task's own.
    pub fn apply(&mut self, action: ComparisonAction, learner: Option<&Profile>, task: &mut TaskState) {
        match action {
            ComparisonAction::Show(subject) => self.subject = subject,
            ComparisonAction::Inspect(cell) => self.cell = cell,
            ComparisonAction::PickHypothesis { side, place } => self.hypothesis_pair.0[side] = place,
            ComparisonAction::RemoveHypothesis(place) => {
                self.cell = GridCell::default();
                self.hypothesis_pair = Pair::default();
                task.rewrite(&|work| work.parts.set_hypothesis(place, None));
            }
            ComparisonAction::SetRun(place, run) => {
                self.runs = self.runs(learner);
                self.run_pair = Pair::default();
                match (run, place < self.runs.len()) {
                    (Some(run), true) => self.runs[place] = run,
                    (Some(run), false) => self.runs.push(run),
                    (None, true) => _ = self.runs.remove(place),
                    (None, false) => {}
                }
            }
            ComparisonAction::PickRun { side, place } => self.run_pair.0[side] = place,
        }
    }

    /// Until the user has changed them: the task's learner, and those that it is usually compared with.
    pub fn runs(&self, learner: Option<&Profile>) -> Vec<String> {
        if !self.runs.is_empty() {
            return self.runs.clone();
        }
        let own = learner.unwrap_or(&learners::USUAL);
        [own.name].iter().chain(own.compared_with).map(|&name| name.into()).collect()
    }

    pub fn grid_request(&self, task: &TaskState) -> Request {
        Request::Compare { input: task.input(), pair: self.hypothesis_pair.0 }
    }

    pub fn race_request(&self, task: &TaskState, learner: Option<&Profile>) -> Request {
        Request::Race { input: task.input(), runs: self.runs(learner), pair: self.run_pair.0 }
    }
}
