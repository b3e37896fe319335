//! The open table: how it is read, its undo history, and what is worked out from its theory.

mod choice;
mod saving;

use std::rc::Rc;

pub use self::choice::Choice;
use self::saving::Saving;
use super::history::{Direction, History};
use super::job::Job;
use crate::learners;
use crate::model::Classifier;
use crate::service::{Evaluation, Preview, Query, Reasoned, Request, RuleRows, TableInput};
use crate::task::Settings;
use crate::web::gallery::Sample;
use crate::web::shared::Shared;
use crate::web::shelf::{SavedTable, Setup, Shelf};

/// The name of a table that came through the clipboard.
const PASTED: &str = "pasted cells";

pub fn pasted_cells(text: &str) -> TableInput {
    TableInput::new(PASTED, text.into())
}

#[derive(Clone, Default)]
pub struct TableState {
    /// It has no bytes while the page waits for a file.
    pub input: TableInput,
    pub sample: Option<&'static Sample>,
    saving: Saving,
    /// Whether its file is on its way from the shelf.
    pub is_awaited: bool,
    /// The setup that its theory was learned with.
    learned: Option<Setup>,
    pub history: Shared<History<Setup, ()>>,
    /// Set by each change of its setup, until the root has saved it.
    pub is_edited: bool,
    /// What stands in the box for pasted cells.
    pub draft: Rc<str>,

    pub preview: Job<Preview>,
    pub evaluation: Job<Evaluation>,

    /// The rule whose rows are listed: its place, and then its exceptions'.
    pub listed: Option<Vec<usize>>,
    pub rows: Job<RuleRows>,

    /// The row that is being filled in, by the theory's columns.
    pub cells: Vec<String>,
    pub reason: Job<Reasoned>,
}

/// A table's theory, and the table as it was set up when that was learned.
#[derive(Clone, Copy)]
pub struct TableTheory<'a> {
    pub classifier: &'a Classifier,
    pub input: &'a TableInput,
}

#[derive(Clone)]
pub enum TableAction {
    Draft(String),
    Choose(Choice),
    /// Lists the rows of one rule, or else the whole table.
    List(Option<Vec<usize>>),
    Evaluate,
    /// Types in one cell of the row to predict.
    Fill(usize, String),
    /// Explains the row with this number.
    Explain(u32),
}

impl TableState {
    /// A sample opens with its theory.
    pub fn of_sample(sample: &'static Sample) -> TableState {
        let input = sample.input();
        TableState { learned: Some(Setup::of(&input)), input, sample: Some(sample), ..TableState::default() }
    }

    /// A file that is not on the shelf.
    pub fn of_file(input: TableInput, fingerprint: String) -> TableState {
        let mut table = TableState { saving: Saving::of_file(fingerprint), ..TableState::default() };
        if input.name == PASTED {
            table.draft = String::from_utf8_lossy(&input.bytes).into();
        }
        table.input = input;
        table
    }

    /// A table from the shelf. Unless it is a sample, its file is still to come.
    pub fn of_saved(key: &str, saved: SavedTable) -> TableState {
        let sample = if saved.fingerprint.is_none() { Sample::named(&saved.file) } else { None };
        let input = sample.map_or_else(|| TableInput::new(&saved.file, Vec::new()), Sample::input);
        TableState {
            input: saved.setup.clone().applied_to(&input),
            sample,
            is_awaited: sample.is_none(),
            learned: saved.learned.clone(),
            saving: Saving::of_saved(key, saved),
            ..TableState::default()
        }
    }

    pub fn apply(&mut self, action: TableAction, theory: Option<TableTheory>) {
        match action {
            TableAction::Draft(text) => self.draft = text.into(),
            TableAction::Choose(choice) => self.edit(&|input| choice.clone().apply(&mut input.options)),
            TableAction::List(path) => {
                self.listed.clone_from(&path);
                self.rows = Job::default();
                if let (Some(path), Some(TableTheory { classifier, input })) = (path, theory) {
                    self.rows.ask(Request::Rows {
                        input: input.clone(),
                        classifier: classifier.clone(),
                        path,
                    });
                }
            }
            TableAction::Evaluate => self.evaluation.ask(Request::Evaluate(self.input.clone())),
            TableAction::Fill(place, text) => {
                if place >= self.cells.len() {
                    self.cells.resize(place + 1, String::new());
                }
                self.cells[place] = text;
                if let Some(theory) = theory {
                    self.reason
                        .ask(Request::Reason(theory.classifier.clone(), Query::Typed(self.cells.clone())));
                }
            }
            TableAction::Explain(line) => {
                if let Some(TableTheory { classifier, input }) = theory {
                    self.reason.ask(Request::Reason(classifier.clone(), Query::Row(input.clone(), line)));
                }
            }
        }
    }

    /// Every change of the setup goes through here, so that each is saved and can be undone.
    fn edit(&mut self, change: &dyn Fn(&mut TableInput)) {
        let before = Setup::of(&self.input);
        change(&mut self.input);
        if Setup::of(&self.input) != before {
            self.history.record(before, 0, None);
            self.is_edited = true;
        }
    }

    /// Gives one of the learner's settings a value, or takes it back to its default.
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.edit(&|input| {
            input.settings.retain(|(other, _)| other != name);
            if let Some(value) = value {
                input.settings.push((name.into(), value.into()));
            }
        });
    }

    /// Undoes or redoes a change of the setup, and says whether there was one.
    pub fn travel(&mut self, direction: Direction) -> bool {
        let Some(setup) = self.history.step(direction, Setup::of(&self.input), 0) else { return false };
        self.input = setup.applied_to(&self.input);
        true
    }

    /// Its key on the shelf, once it is there.
    pub fn key(&self) -> Option<&str> {
        self.saving.key.as_deref()
    }

    /// Writes a table that could be read, or a sample that the user has changed, and notes that it is open.
    /// Says whether it became a copy, because another tab had changed it.
    pub fn save(&mut self, shelf: &mut Shelf) -> bool {
        let is_own = match self.sample {
            Some(sample) => Setup::of(&self.input) != Setup::of(&sample.input()),
            None => self.preview.last_answer().is_some(),
        };
        let mut is_copy = false;
        if (is_own || self.key().is_some()) && !self.is_awaited {
            is_copy = self.saving.write(shelf, &self.input, self.learned.clone());
        }
        let unsaved_name = if self.sample.is_some() { &self.input.name } else { "" };
        shelf.note_table(self.key().unwrap_or(unsaved_name));
        is_copy
    }

    pub fn settings(&self) -> Settings {
        let mut settings = learners::settings();
        for (name, value) in &self.input.settings {
            _ = settings.set(name, value);
        }
        settings
    }

    /// Whether `other` is this table as it is now set up, forced choices aside.
    pub fn is_same(&self, other: &TableInput) -> bool {
        Rc::ptr_eq(&self.input.bytes, &other.bytes) && Setup::of(&self.input) == Setup::of(other)
    }

    pub fn can_learn(&self) -> bool {
        self.input.options.target.is_some() && !self.is_awaited
    }

    /// The table as it was set up for its last theory. Learning from that gives the theory again.
    pub fn last_learned_from(&self) -> Option<TableInput> {
        if self.is_awaited { None } else { Some(self.learned.clone()?.applied_to(&self.input)) }
    }

    /// The preview, unless the table as it is now set up could not be read.
    pub fn readable(&self) -> Option<&Preview> {
        let preview: &Preview = self.preview.answer()?;
        if preview.columns.is_empty() { None } else { Some(preview) }
    }

    /// `None` while there is no file to read.
    pub fn preview_request(&self) -> Option<Request> {
        if self.input.name.is_empty() || self.is_awaited {
            return None;
        }
        Some(Request::Preview(TableInput { settings: Vec::new(), ..self.input.clone() }))
    }

    /// A target and a sheet that the preview had to guess stand as the user's choice, with no second preview.
    pub fn hear_preview(&mut self) {
        let asked = self.preview.replied_to().and_then(Request::table);
        let Some(preview) = self.preview.answer() else { return };
        if preview.columns.is_empty() || asked.is_none_or(|asked| asked.options.target.is_some()) {
            return;
        }
        self.input.options.target = Some(preview.target.clone());
        if preview.sheets.len() > 1 {
            self.input.options.sheet.clone_from(&preview.sheet);
        }
        if let Some(request) = self.preview_request() {
            self.preview.reuse_answer_for(request);
        }
    }

    /// Takes back the choice whose preview was stopped, so that the controls agree with the rows on show.
    pub fn revert_preview(&mut self) {
        let Some(shown) = self.preview.answered().and_then(Request::table) else { return };
        let options = shown.options.clone();
        self.preview.revert();
        self.edit(&|input| input.options = options.clone());
    }

    /// A row that was explained fills the form.
    pub fn hear_reason(&mut self) {
        if let Some(Request::Reason(_, Query::Row(..))) = self.reason.replied_to()
            && let Some(reasoned) = self.reason.answer()
        {
            self.cells.clone_from(&reasoned.cells);
        }
    }

    /// Drops all that followed from the theory before the one just learned from `input`.
    pub fn hear_theory(&mut self, input: &TableInput) {
        self.learned = Some(Setup::of(input));
        self.listed = None;
        self.rows = Job::default();
        self.cells.clear();
        self.reason = Job::default();
    }
}
