//! Marking the answer to a lesson's exercise. The answer itself is part of the task.

use super::job::Job;
use super::task::TaskState;
use crate::service::{Checked, File, Input, Request};

#[derive(Clone, Default)]
pub struct ExerciseState {
    pub mark: Job<Checked>,
}

#[derive(Clone)]
pub enum ExerciseAction {
    Mark,
}

impl ExerciseState {
    /// An answer is marked against the lesson's own task, whatever the editors now hold.
    pub fn apply(&mut self, ExerciseAction::Mark: ExerciseAction, task: &TaskState) {
        let Some(lesson) = task.lesson().filter(|lesson| lesson.exercise().is_some()) else { return };
        let given = File { name: "the lesson".into(), text: lesson.parts().join() };
        let answer = File { name: "your answer".into(), text: task.work.answer.clone() };
        self.mark.ask(Request::Check(Input { files: vec![given], ..Input::default() }, answer));
    }

    /// Whether the answer as it now stands was marked right, or `None` if it has no mark.
    pub fn is_solved(&self, task: &TaskState) -> Option<bool> {
        let Request::Check(_, marked) = self.mark.replied_to()? else { return None };
        if marked.text != task.work.answer {
            return None;
        }
        let most = task.lesson()?.exercise()?.most;
        let score = self.mark.answer().and_then(|checked| checked.score);
        Some(score.is_some_and(|score| score <= most))
    }
}
