//! The open task: its text, its undo history, and what the analysis says of it.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::history::{Direction, History};
use super::job::Job;
use super::pane::{Pane, input_of};
use crate::service::{Analysis, Input, Request};
use crate::syntax::Place;
use crate::task::edit::Parts;
use crate::web::gallery::Lesson;
use crate::web::shared::Shared;
use crate::web::sorting::sorted;
use crate::web::work::Work;

/// One key changes a text by no more bytes than this. More is a paste or a cut, which is undone by itself.
const KEYSTROKE_BYTES: usize = 4;

type WorkHistory = Shared<History<Shared<Work>, Field>>;

#[derive(Clone, Default)]
pub struct TaskState {
    pub work: Shared<Work>,
    facts: Rc<Facts>,
    pub history: WorkHistory,
    /// The histories of the tasks that were open before, by their keys on the shelf.
    earlier_histories: Shared<FxHashMap<String, WorkHistory>>,
    /// Set by each edit, until the root has saved it.
    pub is_edited: bool,
    /// Counts changes of the text that did not come from typing, and so must be sent to the editors.
    pub rewrites: u32,
    pub reveal: Option<Reveal>,
    pub analysis: Job<Analysis>,
}

/// What takes reading the text to find out. Each is found when first needed, once for each version of the
/// text.
#[derive(Default)]
struct Facts {
    lesson: OnceCell<Option<&'static Lesson>>,
    hypotheses: OnceCell<Vec<String>>,
    has_space: OnceCell<bool>,
}

/// A text that the user types in.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Editor(Pane),
    Answer,
    Hypothesis(usize),
}

/// A request to show a place in an editor, and perhaps to type over it.
#[derive(Clone, PartialEq)]
pub struct Reveal {
    pub place: Place,
    pub replacement: Option<String>,
    /// Tells a second request for the same place from the first.
    serial: u32,
}

#[derive(Clone)]
pub enum TaskAction {
    /// Gives a field its new text. A hypothesis one past the last is added.
    Type(Field, String),
    /// The user has stopped typing for a moment.
    Settle,
    /// Types each text over its place.
    Mend(Vec<(Place, String)>),
    Reveal(Place, Option<String>),
}

impl TaskState {
    pub fn apply(&mut self, action: TaskAction) {
        match action {
            TaskAction::Type(field, text) => self.type_in(field, text),
            TaskAction::Settle => self.history.pause(),
            TaskAction::Mend(edits) => self.mend(edits),
            TaskAction::Reveal(place, replacement) => {
                let serial = self.reveal.as_ref().map_or(0, |last| last.serial + 1);
                self.reveal = Some(Reveal { place, replacement, serial });
            }
        }
    }

    fn type_in(&mut self, field: Field, text: String) {
        let mut work = Work::clone(&self.work);
        match field {
            Field::Editor(pane) => *pane.text_mut(&mut work) = text,
            Field::Answer => work.answer = text,
            Field::Hypothesis(place) => {
                work.parts.set_hypothesis(place, Some(&text));
                // A hypothesis stands in an editor's text as well.
                self.rewrites += 1;
            }
        }
        self.edit(work, Some(field));
    }

    /// An edit that the editors have yet to show.
    pub fn rewrite(&mut self, change: &dyn Fn(&mut Work)) {
        let mut work = Work::clone(&self.work);
        change(&mut work);
        self.edit(work, None);
        self.rewrites += 1;
    }

    /// Every edit goes through here, so that every edit is saved and can be undone.
    fn edit(&mut self, work: Work, typed_in: Option<Field>) {
        if work == *self.work {
            return;
        }
        let bytes = self.work.bytes();
        let is_keystroke = (1..=KEYSTROKE_BYTES).contains(&bytes.abs_diff(work.bytes()));
        self.history.record(self.work.clone(), bytes, if is_keystroke { typed_in } else { None });
        self.set_work(work);
        self.is_edited = true;
    }

    fn set_work(&mut self, work: Work) {
        self.work = Shared::new(work);
        self.facts = Rc::default();
    }

    /// The last place comes first, so that no edit moves the place of another.
    fn mend(&mut self, edits: Vec<(Place, String)>) {
        let edits = sorted(edits, |(one, _), (other, _)| one.from > other.from);
        self.rewrite(&|work| {
            for (place, new) in &edits {
                if let Some(pane) = Pane::of_file(&place.file) {
                    let text = pane.text_mut(work);
                    text.replace_range(byte_offset(text, place.from)..byte_offset(text, place.to), new);
                }
            }
        });
    }

    /// Undoes or redoes an edit, and says whether there was one. The task keeps its present name.
    pub fn travel(&mut self, direction: Direction) -> bool {
        let Some(version) = self.history.step(direction, self.work.clone(), self.work.bytes()) else {
            return false;
        };
        self.set_work(Work { name: self.work.name.clone(), ..Work::clone(&version) });
        self.rewrites += 1;
        true
    }

    /// Keeps the history for when the task with this key is opened again.
    pub fn set_history_aside(&mut self, key: &str) {
        self.earlier_histories.insert(key.into(), self.history.clone());
    }

    /// Opens another task, with the history that was set aside under its `key`.
    pub fn open(&mut self, work: Work, key: Option<&str>) {
        self.history = key.and_then(|key| self.earlier_histories.get(key)).cloned().unwrap_or_default();
        self.set_work(work);
        self.rewrites += 1;
    }

    pub fn parts(&self) -> &Parts {
        &self.work.parts
    }

    pub fn input(&self) -> Input {
        input_of(&self.work, &Pane::TASK)
    }

    /// Whether the editors still hold the texts that `request` was about.
    pub fn is_subject_of(&self, request: &Request) -> bool {
        request.files().iter().all(|file| match Pane::of_file(&file.name) {
            Some(pane) => *pane.text(&self.work) == file.text,
            None => true,
        })
    }

    /// The lesson, while the task is still about what the lesson was about.
    pub fn lesson(&self) -> Option<&'static Lesson> {
        *self.facts.lesson.get_or_init(|| self.work.current_lesson())
    }

    /// The hypotheses that the user has written for comparison.
    pub fn hypotheses(&self) -> &[String] {
        self.facts.hypotheses.get_or_init(|| self.parts().hypotheses())
    }

    /// Whether the task has hypotheses of the user's, and no bias to make others from.
    pub fn only_compares(&self) -> bool {
        !self.hypotheses().is_empty() && !self.facts.has_space.get_or_init(|| self.parts().has_space())
    }
}

/// Where `units` UTF-16 units of a text end.
fn byte_offset(text: &str, mut units: usize) -> usize {
    for (offset, character) in text.char_indices() {
        let Some(rest) = units.checked_sub(character.len_utf16()) else { return offset };
        units = rest;
    }
    text.len()
}
