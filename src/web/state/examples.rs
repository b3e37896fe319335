//! Editing the examples by clicks: labels in the table of individuals, and `#pos` and `#neg` examples.
//!
//! A `#pos` or `#neg` example is a partial interpretation, which the service calls a world.

use super::task::TaskState;
use crate::service::Request;

#[derive(Clone, Default)]
pub struct ExamplesState {
    /// The predicate to give examples of, while there is none yet.
    pub target: String,
    /// The atoms whose labels were clicked away since the examples were last typed in. Their rows stay in the
    /// table of individuals, even if only those examples mentioned them.
    pub unlabelled: Vec<String>,
    /// The place of the world that is shown.
    world: usize,
    pub removal: Option<Removal>,
}

/// A world that waits to be removed until the user agrees that its orderings go with it.
#[derive(Clone, Copy, PartialEq)]
pub struct Removal {
    world: usize,
    pub orderings: usize,
}

#[derive(Clone)]
pub enum ExamplesAction {
    Target(String),
    /// Makes an atom a positive or a negative example, or neither.
    Label(String, Option<bool>),
    /// Counts every unlabelled atom as negative.
    AssumeClosedWorld,
    /// Adds an example by its text.
    Add(String),
    ShowWorld(usize),
    AddWorld {
        is_positive: bool,
    },
    RemoveWorld(usize),
    ConfirmRemoval,
    CancelRemoval,
    /// Includes, excludes or leaves unstated some atoms of a world.
    MarkAtoms(usize, Vec<(String, Option<bool>)>),
}

impl ExamplesState {
    pub fn apply(&mut self, action: ExamplesAction, task: &mut TaskState) {
        match action {
            ExamplesAction::Target(name) => {
                self.target = name.to_lowercase().split_whitespace().collect::<Vec<_>>().join("_");
            }
            ExamplesAction::Label(atom, label) => {
                task.rewrite(&|work| work.parts.label(&atom, label));
                if label.is_none() && !self.unlabelled.contains(&atom) {
                    self.unlabelled.push(atom);
                }
            }
            ExamplesAction::AssumeClosedWorld => task.rewrite(&|work| work.parts.close_world()),
            ExamplesAction::Add(text) => task.rewrite(&|work| work.parts.add_example(&text)),
            ExamplesAction::ShowWorld(world) => {
                self.world = world;
                self.removal = None;
            }
            ExamplesAction::AddWorld { is_positive } => {
                let shown = task.analysis.answer().and_then(|analysis| analysis.world.as_ref());
                self.world = shown.map_or(0, |world| world.count);
                task.rewrite(&|work| work.parts.add_interpretation(is_positive));
            }
            ExamplesAction::RemoveWorld(world) => match task.parts().orderings_of(world) {
                0 => self.remove(world, task),
                orderings => self.removal = Some(Removal { world, orderings }),
            },
            ExamplesAction::ConfirmRemoval => {
                if let Some(removal) = self.removal {
                    self.remove(removal.world, task);
                }
            }
            ExamplesAction::CancelRemoval => self.removal = None,
            ExamplesAction::MarkAtoms(world, changes) => {
                task.rewrite(&|work| work.parts.state(world, &changes))
            }
        }
    }

    fn remove(&mut self, world: usize, task: &mut TaskState) {
        self.removal = None;
        task.rewrite(&|work| work.parts.remove_interpretation(world));
    }

    /// The task's analysis, with the rows and the world that are to be shown.
    pub fn analysis_request(&self, task: &TaskState) -> Request {
        let mut atoms = self.unlabelled.clone();
        let has_target = task.analysis.answer().is_some_and(|analysis| analysis.has_target);
        if !has_target && !self.target.is_empty() {
            atoms.push(format!("{}(_)", self.target));
        }
        Request::Analyse { input: task.input(), target: atoms.join(", "), world: self.world }
    }
}

/// What a click on one place of a world's picture changes: each mark's number with its new state.
///
/// `states` says of each mark that the place can take whether it is in, out or unstated. A click moves the
/// place on to its next mark, and at last to none: a node goes from red to green to blue to empty. In a
/// positive example the other marks are then out. In a negative one they stay as they are.
pub fn after_click(states: &[Option<bool>], is_positive: bool) -> Vec<(usize, Option<bool>)> {
    let last = states.iter().rposition(|&state| state == Some(true));
    let next = last.map_or(0, |last| last + 1);
    let mut changes = Vec::new();
    for (mark, &old) in states.iter().enumerate() {
        let new = if mark == next {
            Some(true)
        } else if is_positive {
            Some(false)
        } else if Some(mark) == last {
            // The mark that is left joins the others that are out, if there are any.
            if states.contains(&Some(false)) { Some(false) } else { None }
        } else {
            old
        };
        if new != old {
            changes.push((mark, new));
        }
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::after_click;

    #[test]
    fn a_click_in_a_negative_example_leaves_the_other_marks() {
        let [inside, out] = [Some(true), Some(false)];
        assert_eq!(after_click(&[out, out, out], false), [(0, inside)]);
        assert_eq!(after_click(&[inside, out, out], false), [(0, out), (1, inside)]);
        assert_eq!(after_click(&[inside, inside, None], false), [(1, None), (2, inside)]);
        assert_eq!(after_click(&[None, inside, None], true), [(0, out), (1, out), (2, inside)]);
    }
}
