//! The shelf's reducer: what its actions do, and what the user is told of them.

use super::State;
use crate::syntax::words::{agree, count};
use crate::web::shared::Shared;
use crate::web::shelf::{self, Bundle, FileEvent, ShelfAction};
use crate::web::state::notice::Notice;
use crate::web::work::Work;

impl State {
    pub(super) fn apply_to_shelf(&mut self, action: ShelfAction) {
        match action {
            ShelfAction::OpenTask(work) => self.open_task(work),
            ShelfAction::OpenLesson(lesson) => self.open_task(Work::of(lesson)),
            ShelfAction::OpenLink(fragment) => self.open_link(&fragment),
            ShelfAction::OpenTable(input) => self.open_table(input),
            ShelfAction::OpenSample(sample) => self.open_sample(sample),
            ShelfAction::OpenSaved(key) => self.open_saved(&key),
            ShelfAction::CloseTable => self.close_table(),
            ShelfAction::List => {}
            ShelfAction::Rename { key, name } => self.rename(key, name.trim()),
            ShelfAction::Delete(key) => self.delete(&key),
            ShelfAction::Restore(key) => self.restore(&key),
            ShelfAction::Add(bundle) => self.add(&bundle),
            ShelfAction::SetKeeping(is_wanted) => self.set_keeping(is_wanted),
            ShelfAction::Heard(FileEvent::Stored(key, is_done)) => self.shelf.file_stored(&key, is_done),
            ShelfAction::Heard(FileEvent::Fetched(key, bytes)) => self.receive_file(&key, bytes),
            ShelfAction::RemovedElsewhere { key, text } => self.hear_of_removal(&key, &text),
            ShelfAction::SaveAgain => {
                self.notice = None;
                self.save_again();
            }
        }
        self.shelf.list();
    }

    /// Writes what is on show, which the store may have lost.
    fn save_again(&mut self) {
        self.shelf.leave();
        self.shelf.note_open(&self.task.work);
        self.save_table();
    }

    fn hear_of_removal(&mut self, key: &str, text: &str) {
        self.shelf.hear_of_removal(key, text);
        if !self.shelf.is_keeping() {
            self.save_again();
            let text =
                "Another tab has switched off “Keep my work”, so yours lasts only until this page closes.";
            self.notify(Notice::with_undo(text, ShelfAction::SetKeeping(true)));
        } else if self.shown_key() == Some(key) {
            let text = "Another tab has deleted what is open here, so it is no longer kept.";
            self.notify(Notice::with_undo(text, ShelfAction::SaveAgain));
        } else if key == shelf::KEEP_NOTHING {
            self.notice = None;
        }
    }

    fn rename(&mut self, key: String, name: &str) {
        let Some(entry) = self.shelf.entries.iter().find(|entry| entry.key == key) else { return };
        let old = entry.name().to_owned();
        if name.is_empty() || name == old {
            return;
        }
        let name = self.shelf.free_name(name);
        let text = format!("“{old}” is now “{name}”.");
        self.notify(Notice::with_undo(text, ShelfAction::Rename { key: key.clone(), name: old }));
        if self.shelf.open_key() == Some(&key) {
            self.task.work.name = name;
            self.save_task();
        } else {
            self.shelf.rename(&key, &name);
        }
    }

    fn delete(&mut self, key: &str) {
        let is_open = self.shelf.open_key() == Some(key);
        let is_shown = self.shown_key() == Some(key);
        if is_open {
            self.leave_task();
        }
        self.shelf.delete(key);
        // A table that is open over the deleted task stays on show.
        if is_open {
            self.task.open(Work::blank(), None);
            self.shelf.note_open(&self.task.work);
        }
        if is_shown {
            self.table = None;
            self.close_table();
        }
        self.tell_of_deleted("");
    }

    /// Offers to bring back what was deleted last.
    fn tell_of_deleted(&mut self, lead: &str) {
        self.notify(match self.shelf.deleted.last() {
            Some((entry, _)) => {
                let text = format!("{lead}“{}” is deleted.", entry.name());
                Notice::with_undo(text, ShelfAction::Restore(entry.key.clone()))
            }
            None => Notice::new(lead),
        });
    }

    fn restore(&mut self, key: &str) {
        let Some(entry) = self.shelf.restore(key) else { return };
        if self.table.is_none() && *self.task.work == Work::blank() {
            self.open_saved(&entry.key);
        }
        let noun = if shelf::is_table(key) { "table" } else { "task" };
        self.tell_of_deleted(&format!("The {noun} is back, under Tasks. "));
    }

    fn add(&mut self, bundle: &Bundle) {
        let added = self.shelf.import(bundle);
        if let Some(key) = added.last() {
            self.open_saved(key);
        }
        let mut text = format!("Read {}", count(bundle.tasks.len(), "task"));
        if !bundle.solved.is_empty() {
            text += &format!(" and the course's {}", count(bundle.solved.len(), "tick"));
        }
        let known = bundle.tasks.len() - added.len();
        if known > 0 {
            text += &format!(". Of these tasks {known} {} here already", agree(known, "was", "were"));
        }
        self.notify(Notice::new(format!("{text}. See Tasks.")));
    }

    fn set_keeping(&mut self, is_wanted: bool) {
        self.shelf.set_keeping(is_wanted);
        self.save_again();
        self.notice = if is_wanted {
            None
        } else {
            let text = "Your work is out of this browser's storage, and lasts only until this page closes.";
            Some(Shared::new(Notice::with_undo(text, ShelfAction::SetKeeping(true))))
        };
    }
}
