//! Putting a task or a table on show, and saving the one that is.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;
use serde_bytes::ByteBuf;

use super::State;
use crate::service::{Request, TableInput};
use crate::web::gallery::Sample;
use crate::web::link::Link;
use crate::web::shared::Shared;
use crate::web::shelf::{self, Bookmark, Shelf, ShelfAction, VERSION};
use crate::web::state::comparison::Subject;
use crate::web::state::job::Job;
use crate::web::state::layout::{Frame, Tab};
use crate::web::state::notice::Notice;
use crate::web::state::stepper::StepperState;
use crate::web::state::table::TableState;
use crate::web::work::Work;

impl State {
    /// The page as this tab last left it.
    pub fn new(mut shelf: Shelf, frame: Frame) -> State {
        let bookmark = shelf.bookmark();
        let work = shelf.resume();
        let mut state = State { shelf: Shared::new(shelf), frame, ..State::default() };
        state.task.open(work, None);
        state.start_task();
        let last_table = state.shelf.last_table();
        match Sample::named(&last_table) {
            Some(sample) => state.open_sample(sample),
            None => state.open_saved_table(&last_table),
        }
        state.save_table();
        state.return_to(bookmark);
        state
    }

    /// The key on the shelf of the table or else the task that is on show.
    pub fn shown_key(&self) -> Option<&str> {
        match &self.table {
            Some(table) => table.key(),
            None => self.shelf.open_key(),
        }
    }

    pub(super) fn save_task(&mut self) {
        self.task.is_edited = false;
        if self.shelf.keep(&mut self.task.work) {
            let name = &self.task.work.name;
            self.notify(Notice::new(format!(
                "Another tab has changed this task, so your version is now “{name}”."
            )));
        }
    }

    /// With no table open, notes that.
    pub(super) fn save_table(&mut self) {
        let Some(table) = &mut self.table else { return self.shelf.note_table("") };
        table.is_edited = false;
        if table.save(&mut self.shelf) {
            self.notify(Notice::new("Another tab has changed this table, so your version is now a copy."));
        }
    }

    /// Ends every job, and drops all that was about what was on show.
    fn clear(&mut self) {
        self.task.analysis = Job::default();
        let stepper = StepperState { is_predicting: self.stepper.is_predicting, ..StepperState::default() };
        *self = State {
            task: self.task.clone(),
            table: self.table.take(),
            stepper: Shared::new(stepper),
            shelf: self.shelf.clone(),
            frame: self.frame,
            notice: self.notice.take(),
            ..State::default()
        };
    }

    /// Where something that is no longer on show can be found.
    fn whereabouts(&self, key: &str) -> &'static str {
        if self.shelf.is_kept(key) { "kept under Tasks" } else { "under Tasks until this page closes" }
    }

    pub(super) fn open_saved(&mut self, key: &str) {
        if shelf::is_table(key) {
            return self.open_saved_table(key);
        }
        let left = self.leave_task();
        if let Some(work) = self.shelf.take(key) {
            self.show_task(work, left);
        }
    }

    pub(super) fn open_task(&mut self, mut work: Work) {
        let left = self.leave_task();
        self.shelf.hold(&mut work);
        self.show_task(work, left);
    }

    pub(super) fn open_link(&mut self, fragment: &str) {
        match Link::unpack(fragment) {
            Ok(Link { work, forced, step }) => {
                self.open_task(work);
                self.return_to(Bookmark { version: VERSION, forced, step });
            }
            Err(why) => self.notify(Notice::new(format!("{why} Your saved work is as it was."))),
        }
    }

    /// Sets the open task's history aside, and returns its key.
    pub(super) fn leave_task(&mut self) -> Option<String> {
        self.shelf.leave();
        let key = self.shelf.open_key()?;
        self.task.set_history_aside(key);
        Some(key.into())
    }

    /// `left` is the key of the task that was open.
    fn show_task(&mut self, work: Work, left: Option<String>) {
        self.task.open(work, self.shelf.open_key());
        self.notice = None;
        if let Some(key) = left
            && self.shelf.open_key() != Some(&key)
        {
            self.notify(Notice::new(format!("Your earlier work is {}.", self.whereabouts(&key))));
        }
        self.close_table();
    }

    /// Opens the view that suits the task, and learns it if it has examples.
    fn start_task(&mut self) {
        self.clear();
        let parts = self.task.parts();
        if self.has_exercise() {
            self.tab = Tab::Exercise;
        } else if !parts.examples.trim().is_empty() {
            if !self.task.only_compares() {
                self.learn(0);
            }
        } else if !parts.background.trim().is_empty() {
            let is_well_founded = parts.setting("semantics").is_some_and(|name| name == "wfsx");
            self.tab = if is_well_founded { Tab::Fixpoint } else { Tab::Answers };
        }
        if !self.task.hypotheses().is_empty() {
            self.tab = Tab::Compare;
            self.comparison.subject = Subject::Hypotheses;
        }
        self.refresh();
    }

    pub(super) fn open_sample(&mut self, sample: &'static Sample) {
        self.show_table(TableState::of_sample(sample));
    }

    /// A file that is on the shelf already comes back as the user had set it up.
    pub(super) fn open_table(&mut self, input: TableInput) {
        let fingerprint = format!("{}-{:x}", input.bytes.len(), FxBuildHasher.hash_one(&input.bytes[..]));
        if let Some(key) = self.shelf.find_table(&input.name, &fingerprint)
            && let Some(saved) = self.shelf.table(&key)
        {
            self.shelf.put_file(&key, &input.bytes);
            self.show_table(TableState::of_saved(&key, saved));
            self.receive_file(&key, Some(input.bytes));
        } else {
            self.show_table(TableState::of_file(input, fingerprint));
        }
    }

    fn open_saved_table(&mut self, key: &str) {
        if self.shown_key() != Some(key)
            && let Some(saved) = self.shelf.table(key)
        {
            let table = TableState::of_saved(key, saved);
            if table.is_awaited {
                self.shelf.fetch_file(key);
            }
            self.show_table(table);
        }
    }

    /// Hears from the shelf about the file of a saved table.
    pub(super) fn receive_file(&mut self, key: &str, bytes: Option<Rc<ByteBuf>>) {
        let Some(table) = &mut self.table else { return };
        if !table.is_awaited || table.key() != Some(key) {
            return;
        }
        if let Some(bytes) = bytes {
            table.input.bytes = bytes;
            table.is_awaited = false;
            self.start_table();
        } else {
            let name = &table.input.name;
            let text =
                format!("This browser has lost the file {name}. Open it again, and its settings come back.");
            *table = Shared::default();
            self.notify(Notice::new(text));
        }
    }

    fn show_table(&mut self, table: TableState) {
        self.notice = None;
        self.leave_table(table.key());
        self.table = Some(Shared::new(table));
        self.clear();
        self.tab = Tab::Data;
        self.start_table();
    }

    /// Reads the table, and learns the theory that it had.
    fn start_table(&mut self) {
        if let Some(mut input) = self.table.as_ref().and_then(|table| table.last_learned_from()) {
            self.learning.add_forced(&mut input.settings);
            self.learning.job.ask(Request::LearnTable(input));
            self.tab = Tab::Steps;
        }
        self.save_table();
        self.refresh();
    }

    /// Shows the task again.
    pub(super) fn close_table(&mut self) {
        self.leave_table(None);
        self.save_table();
        self.start_task();
    }

    /// Says where the table has gone, unless it is the `next` to be shown.
    fn leave_table(&mut self, next: Option<&str>) {
        if let Some(table) = self.table.take()
            && let Some(key) = table.key()
            && Some(key) != next
            && let Some(saved) = self.shelf.table(key)
        {
            let text = format!("“{}” is closed, and {}.", saved.name, self.whereabouts(key));
            self.notify(Notice::with_undo(text, ShelfAction::OpenSaved(key.into())));
        }
    }

    /// Where a reload should land.
    pub fn bookmark(&self) -> Bookmark {
        let is_run_coming =
            self.learning.job.is_running() || self.table.as_ref().is_some_and(|table| table.is_awaited);
        let step = if is_run_coming { self.learning.resume_at } else { self.stepper.step };
        Bookmark { version: VERSION, forced: self.learning.forced.clone(), step }
    }

    /// Turns a run that has just begun into one with the bookmark's choices, shown at its step.
    fn return_to(&mut self, Bookmark { forced, step, .. }: Bookmark) {
        let is_at_start = step == 0 && forced.is_empty();
        self.learning.forced = forced;
        self.learning.resume_at = step;
        if self.learning.job.is_running() && !is_at_start {
            self.learn(step);
        }
    }
}
