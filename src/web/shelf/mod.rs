//! The user's saved tasks and tables, each under a key of its own.
//!
//! What is not in the store, because it was refused or the user keeps nothing, stays in memory. It can still
//! be listed, opened and exported, and it is never said to be kept.

mod action;
mod records;
mod store;
mod tables;
mod tasks;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::action::ShelfAction;
pub use self::records::{Bookmark, Bundle, SavedTable, Setup, VERSION};
pub use self::store::{Area, FileEvent, Memory, Store};
use super::shared::Shared;
use super::sorting::sorted_set;
use super::work::Work;

const TASK: &str = "unless.task.";
const TABLE: &str = "unless.table.";
const SOLVED: &str = "unless.solved.";
/// The key of the task that was open last, or a lesson's name.
const LAST_TASK: &str = "unless.last";
/// The key of the table that was open over it, or a sample's name, or nothing.
const LAST_TABLE: &str = "unless.last-table";
const BOOKMARK: &str = "unless.bookmark";
/// The only thing that is stored while the user keeps nothing.
pub const KEEP_NOTHING: &str = "unless.keep-nothing";

#[derive(Clone, Debug, PartialEq)]
pub enum Saved {
    Task(Work),
    Table(Box<SavedTable>),
    /// It is damaged, or from a newer version.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub key: String,
    pub saved: Saved,
}

impl Entry {
    fn new(key: &str, text: &str) -> Entry {
        let saved = if is_table(key) {
            SavedTable::of(text).map(|table| Saved::Table(table.into()))
        } else {
            records::task_of(text).map(Saved::Task)
        };
        Entry { key: key.into(), saved: saved.unwrap_or(Saved::Unreadable) }
    }

    pub fn name(&self) -> &str {
        match &self.saved {
            Saved::Task(work) => &work.name,
            Saved::Table(table) => &table.name,
            Saved::Unreadable => "a task that cannot be read",
        }
    }

    pub fn work(&self) -> Option<&Work> {
        if let Saved::Task(work) = &self.saved { Some(work) } else { None }
    }
}

pub fn is_table(key: &str) -> bool {
    key.starts_with(TABLE)
}

fn is_entry(key: &str) -> bool {
    key.starts_with(TASK) || is_table(key)
}

/// Why a table's file is not on disk.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Unstored {
    Storing,
    InMemory,
}

#[derive(Clone)]
pub struct Shelf {
    store: Rc<dyn Store>,
    /// The texts that are not in the store.
    in_memory: Shared<BTreeMap<String, String>>,
    unstored: FxHashMap<String, Unstored>,
    /// Whether the user keeps nothing, where the store could not note that.
    is_off: bool,
    /// The open task's key, and the text that this tab last saw there.
    held: Option<(String, Rc<str>)>,
    /// The newest first, as of the last [`Self::list`].
    pub entries: Shared<Vec<Entry>>,
    /// What has been deleted since the page opened, with its text, the latest last.
    pub deleted: Shared<Vec<(Entry, String)>>,
    /// The lessons whose exercises are solved, in order of their names.
    pub solved: Shared<Vec<String>>,
}

/// A shelf that keeps nothing.
impl Default for Shelf {
    fn default() -> Self {
        Shelf { is_off: true, ..Shelf::new(Rc::new(Memory::default())) }
    }
}

impl Shelf {
    pub fn new(store: Rc<dyn Store>) -> Shelf {
        let mut shelf = Shelf {
            store,
            in_memory: Shared::default(),
            unstored: FxHashMap::default(),
            is_off: false,
            held: None,
            entries: Shared::default(),
            deleted: Shared::default(),
            solved: Shared::default(),
        };
        shelf.list();
        shelf.migrate();
        shelf
    }

    fn read(&self, key: &str) -> Option<String> {
        self.in_memory.get(key).cloned().or_else(|| self.store.get(Area::AllTabs, key))
    }

    /// A table's text waits for its file, so that the store never lists a table that it cannot open.
    fn write(&mut self, key: &str, text: &str) {
        if self.is_keeping() && !self.unstored.contains_key(key) && self.store.set(Area::AllTabs, key, text) {
            self.in_memory.remove(key);
        } else {
            self.in_memory.insert(key.into(), text.into());
        }
    }

    pub fn list(&mut self) {
        let keys =
            sorted_set(self.store.keys(Area::AllTabs).into_iter().chain(self.in_memory.keys().cloned()));
        self.solved =
            Shared::new(keys.iter().filter_map(|key| Some(key.strip_prefix(SOLVED)?.into())).collect());
        let entries = keys.iter().rev().filter(|key| is_entry(key));
        self.entries =
            Shared::new(entries.filter_map(|key| Some(Entry::new(key, &self.read(key)?))).collect());
    }

    /// `name`, with a number if a saved task or table has it already.
    pub fn free_name(&self, name: &str) -> String {
        let taken: FxHashSet<&str> = self.entries.iter().map(Entry::name).collect();
        let (mut free, mut number) = (name.to_owned(), 1);
        while taken.contains(&*free) {
            number += 1;
            free = format!("{name} {number}");
        }
        free
    }

    pub fn is_keeping(&self) -> bool {
        !self.is_off && self.store.get(Area::AllTabs, KEEP_NOTHING).is_none()
    }

    /// Whether the latest version under this key would be there after a reload.
    pub fn is_kept(&self, key: &str) -> bool {
        !self.in_memory.contains_key(key) && self.store.keys(Area::AllTabs).iter().any(|own| own == key)
    }

    /// Whether something that the user wants kept is only in memory.
    pub fn has_refused(&self) -> bool {
        self.has_unstored() && self.is_keeping()
    }

    /// Whether closing the page would lose something.
    pub fn has_unstored(&self) -> bool {
        self.in_memory.keys().any(|key| !self.is_storing(key))
    }

    /// Follows the switch in another tab. That tab has taken the tables' files, but the tasks can be held
    /// here too.
    pub fn hear_of_removal(&mut self, key: &str, text: &str) {
        let can_be_held = key.starts_with(TASK) || key.starts_with(SOLVED);
        if key == KEEP_NOTHING {
            self.set_keeping(true);
        } else if !self.is_keeping() && can_be_held && !self.in_memory.contains_key(key) {
            self.in_memory.insert(key.into(), text.into());
        }
    }

    /// Moves all work from the store into memory, or back.
    pub fn set_keeping(&mut self, is_wanted: bool) {
        if is_wanted {
            self.is_off = false;
            self.store.remove(Area::AllTabs, KEEP_NOTHING);
            // Another tab may have written its own version of a task first.
            for (key, text) in self.in_memory.clone().iter().filter(|(key, _)| key.starts_with(TASK)) {
                if let Some(theirs) = self.store.get(Area::AllTabs, key).filter(|theirs| theirs != text) {
                    self.write(&format!("{TASK}{}", self.store.fresh_id()), &theirs);
                }
            }
            return self.write_again();
        }
        // Other tabs must know the reason by the time that they hear of a removal. A full store takes it only
        // afterwards.
        self.store.set(Area::AllTabs, KEEP_NOTHING, "1");
        for area in [Area::AllTabs, Area::ThisTab] {
            for key in self.store.keys(area) {
                if !key.starts_with("unless.") || key == KEEP_NOTHING {
                    continue;
                }
                if key != LAST_TASK
                    && key != LAST_TABLE
                    && let Some(text) = self.read(&key)
                {
                    self.in_memory.insert(key.clone(), text);
                }
                self.store.remove(area, &key);
            }
        }
        for key in self.in_memory.clone().keys() {
            self.release_file(key);
        }
        self.is_off = !self.store.set(Area::AllTabs, KEEP_NOTHING, "1");
    }

    /// Offers the store all that is only in memory.
    fn write_again(&mut self) {
        for (key, text) in self.in_memory.clone().iter() {
            self.store_file(key);
            self.write(key, text);
        }
    }

    /// For anything but the open task.
    pub fn rename(&mut self, key: &str, name: &str) {
        let text = match self.read(key).map(|text| Entry::new(key, &text).saved) {
            Some(Saved::Task(work)) => records::task_text(&Work { name: name.into(), ..work }),
            Some(Saved::Table(table)) => SavedTable { name: name.into(), ..*table }.text(),
            _ => return,
        };
        self.write(key, &text);
    }

    pub fn delete(&mut self, key: &str) {
        let Some(text) = self.read(key) else { return };
        self.release_file(key);
        self.store.remove(Area::AllTabs, key);
        self.in_memory.remove(key);
        self.deleted.push((Entry::new(key, &text), text));
        self.held.take_if(|(held, _)| held == key);
        self.write_again();
    }

    /// Undoes [`Self::delete`], and returns the entry. A task whose key another tab has used since gets a new
    /// one.
    pub fn restore(&mut self, key: &str) -> Option<Entry> {
        let place = self.deleted.iter().position(|(entry, _)| entry.key == key)?;
        let (mut entry, text) = self.deleted.remove(place);
        if self.read(key).is_some() && !is_table(key) {
            entry.key = format!("{TASK}{}", self.store.fresh_id());
        }
        self.store_file(&entry.key);
        self.write(&entry.key, &text);
        Some(entry)
    }

    pub fn solve(&mut self, lesson: &str) {
        self.write(&format!("{SOLVED}{lesson}"), &VERSION.to_string());
        if let Err(place) = self.solved.binary_search(&lesson.into()) {
            self.solved.insert(place, lesson.into());
        }
    }

    /// What this tab, or else any tab, noted last.
    fn last(&self, key: &str) -> String {
        self.store.get(Area::ThisTab, key).or_else(|| self.store.get(Area::AllTabs, key)).unwrap_or_default()
    }

    fn set_last(&self, key: &str, text: &str) {
        if self.is_keeping() {
            self.store.set(Area::ThisTab, key, text);
            self.store.set(Area::AllTabs, key, text);
        }
    }

    pub fn bookmark(&self) -> Bookmark {
        self.store.get(Area::ThisTab, BOOKMARK).and_then(|text| Bookmark::of(&text)).unwrap_or_default()
    }

    pub fn set_bookmark(&self, bookmark: &Bookmark) {
        if self.is_keeping() {
            self.store.set(Area::ThisTab, BOOKMARK, &bookmark.text());
        }
    }
}
