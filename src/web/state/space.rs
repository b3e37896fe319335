//! The hypothesis space that the task's bias gives.

use super::job::Job;
use super::task::TaskState;
use crate::service::{Request, SpaceView};

#[derive(Clone, Default)]
pub struct SpaceState {
    /// The rule that is looked for in it.
    pub sought: String,
    pub job: Job<SpaceView>,
}

#[derive(Clone)]
pub enum SpaceAction {
    Seek(String),
}

impl SpaceState {
    pub fn apply(&mut self, SpaceAction::Seek(rule): SpaceAction) {
        self.sought = rule;
    }

    pub fn request(&self, task: &TaskState) -> Request {
        Request::Space { input: task.input(), rule: self.sought.clone() }
    }
}
