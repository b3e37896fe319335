//! The question of why an atom holds, or why it does not.

use super::job::Job;
use crate::service::{About, Explanation, Input, Request};

#[derive(Clone, Default)]
pub struct ExplanationState {
    /// Empty while nothing is asked.
    pub atom: String,
    /// The place of the `#pos` or `#neg` example that the question is about.
    world: Option<usize>,
    pub job: Job<Explanation>,
}

#[derive(Clone)]
pub enum ExplanationAction {
    Ask(String),
    /// Asks about an atom in the world of one example.
    AskIn(String, usize),
}

impl ExplanationAction {
    /// The number of the table's row that is asked about. Such an example is named as in `row 7`.
    pub fn row(&self) -> Option<u32> {
        let (ExplanationAction::Ask(atom) | ExplanationAction::AskIn(atom, _)) = self;
        atom.strip_prefix("row ")?.parse().ok()
    }
}

impl ExplanationState {
    pub fn apply(&mut self, action: ExplanationAction) {
        let (atom, world) = match action {
            ExplanationAction::Ask(atom) => (atom, None),
            ExplanationAction::AskIn(atom, world) => (atom, Some(world)),
        };
        self.atom = atom.trim().into();
        self.world = world;
    }

    /// While an `answer_set` is shown, the question is about that one.
    pub fn request(&self, program: Input, answer_set: Option<usize>) -> Request {
        let about = match (answer_set, self.world) {
            (Some(place), _) => About::Answer(place),
            (None, Some(place)) => About::Example(place),
            (None, None) => About::Best,
        };
        Request::Explain { input: program, atom: self.atom.clone(), about }
    }
}
