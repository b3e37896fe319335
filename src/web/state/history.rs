//! Undo and redo, over whole versions of a task or of a table's setup.

use std::collections::VecDeque;

/// The oldest versions are dropped past either of these.
const MAX_VERSIONS: usize = 1000;
const MAX_BYTES: usize = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Undo,
    Redo,
}

/// `T` is a version, and `Field` names a text that is typed in.
#[derive(Clone)]
pub struct History<T, Field> {
    /// Each version with its size in bytes, the nearest to the present last.
    past: VecDeque<(T, usize)>,
    future: VecDeque<(T, usize)>,
    /// The field that is being typed in. A run of keystrokes there is undone as one.
    typing: Option<Field>,
}

impl<T, Field> Default for History<T, Field> {
    fn default() -> Self {
        History { past: VecDeque::new(), future: VecDeque::new(), typing: None }
    }
}

impl<T, Field: PartialEq> History<T, Field> {
    /// Notes the version that a change is about to replace.
    pub fn record(&mut self, before: T, bytes: usize, typing: Option<Field>) {
        self.future.clear();
        let continues = typing.is_some() && typing == self.typing;
        self.typing = typing;
        if continues {
            return;
        }
        self.past.push_back((before, bytes));
        while self.past.len() > 1
            && (self.past.len() > MAX_VERSIONS
                || self.past.iter().map(|(_, bytes)| bytes).sum::<usize>() > MAX_BYTES)
        {
            self.past.pop_front();
        }
    }

    /// Ends a run of keystrokes.
    pub fn pause(&mut self) {
        self.typing = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The version that takes the place of `present`.
    pub fn step(&mut self, direction: Direction, present: T, bytes: usize) -> Option<T> {
        self.pause();
        let (from, to) = match direction {
            Direction::Undo => (&mut self.past, &mut self.future),
            Direction::Redo => (&mut self.future, &mut self.past),
        };
        let (version, _) = from.pop_back()?;
        to.push_back((present, bytes));
        Some(version)
    }
}

#[cfg(test)]
mod tests {
    use super::Direction::{Redo, Undo};
    use super::{History, MAX_BYTES};

    #[test]
    fn a_run_of_keystrokes_is_one_step_and_a_change_ends_redo() {
        let mut history = History::default();
        history.record("", 0, Some(0));
        history.record("a", 0, Some(0));
        history.record("ab", 0, Some(1));
        assert_eq!(history.step(Undo, "ab c", 0), Some("ab"));
        assert_eq!(history.step(Undo, "ab", 0), Some(""));
        assert_eq!(history.step(Undo, "", 0), None);
        assert_eq!(history.step(Redo, "", 0), Some("ab"));
        history.record("ab", 0, Some(1));
        assert!(!history.can_redo());
        assert_eq!(history.step(Undo, "ab d", 0), Some("ab"));
    }

    #[test]
    fn the_last_version_is_kept_however_large() {
        let mut history = History::<_, ()>::default();
        history.record(1, MAX_BYTES, None);
        history.record(2, 2 * MAX_BYTES, None);
        assert_eq!([history.step(Undo, 3, 0), history.step(Undo, 2, 0)], [Some(2), None]);
    }
}
