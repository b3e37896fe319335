//! The user's saved tasks. Each has a key of its own, and a tab writes only over what it last read there.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::gallery::{LESSONS, Lesson};
use super::storage::{Memory, Store};
use super::work::Work;

const TASK: &str = "unless.task.";
const SOLVED: &str = "unless.solved.";
/// Where all work was once kept together.
const WORK: &str = "unless.work";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    #[serde(flatten)]
    work: Work,
}

/// The file that holds all saved tasks.
#[derive(Serialize, Deserialize)]
struct Bundle {
    unless_tasks: u32,
    tasks: Vec<Work>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub key: String,
    /// `None` if it is damaged, or from a newer version.
    pub work: Option<Work>,
}

/// What happened when the open task was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kept {
    Safely,
    /// Another tab had changed it, so it was written as a copy.
    AsCopy,
    /// The store refused it, so it lasts only as long as this page.
    InMemory,
}

#[derive(Clone)]
pub struct Shelf {
    store: Rc<dyn Store>,
    /// What the store would not take.
    spilt: Rc<BTreeMap<String, String>>,
    /// The open task's key, and the text that this tab last saw there.
    held: Option<(String, Rc<str>)>,
    /// The newest first, as of the last [`Self::list`].
    pub entries: Rc<Vec<Entry>>,
    pub solved: Rc<BTreeSet<String>>,
}

impl Default for Shelf {
    fn default() -> Self {
        Shelf::new(Rc::new(Memory::default()))
    }
}

fn record(work: &Work) -> String {
    serde_json::to_string(&Record { version: VERSION, work: work.clone() }).unwrap_or_default()
}

fn parse(text: &str) -> Option<Work> {
    serde_json::from_str::<Record>(text)
        .ok()
        .filter(|record| record.version == VERSION)
        .map(|record| record.work)
}

impl Shelf {
    pub fn new(store: Rc<dyn Store>) -> Shelf {
        let mut shelf =
            Shelf { store, spilt: Rc::default(), held: None, entries: Rc::default(), solved: Rc::default() };
        shelf.migrate();
        shelf.list();
        shelf
    }

    /// What cannot be read stays where it is.
    fn migrate(&mut self) {
        #[derive(Deserialize)]
        struct Together {
            version: u32,
            current: Work,
            earlier: Vec<Work>,
        }
        let old = self.store.get(WORK).and_then(|text| serde_json::from_str::<Together>(&text).ok());
        let Some(Together { current, earlier, .. }) = old.filter(|old| old.version == 1) else { return };
        let outcomes: Vec<Kept> =
            earlier.into_iter().rev().chain([current]).map(|mut work| self.hold(&mut work)).collect();
        if outcomes.iter().all(|&kept| kept == Kept::Safely) {
            self.store.remove(WORK);
        }
    }

    fn read(&self, key: &str) -> Option<String> {
        self.spilt.get(key).cloned().or_else(|| self.store.get(key))
    }

    fn write(&mut self, key: &str, text: &str) -> Kept {
        if self.store.set(key, text) {
            Rc::make_mut(&mut self.spilt).remove(key);
            return Kept::Safely;
        }
        Rc::make_mut(&mut self.spilt).insert(key.into(), text.into());
        Kept::InMemory
    }

    pub fn list(&mut self) {
        let keys: BTreeSet<String> =
            self.store.keys().into_iter().chain(self.spilt.keys().cloned()).collect();
        let entry =
            |key: &String| Entry { key: key.clone(), work: self.read(key).as_deref().and_then(parse) };
        let entries = keys.iter().rev().filter(|key| key.starts_with(TASK)).map(entry).collect();
        self.solved = Rc::new(keys.iter().filter_map(|key| Some(key.strip_prefix(SOLVED)?.into())).collect());
        self.entries = Rc::new(entries);
    }

    pub fn is_open(&self, key: &str) -> bool {
        self.held.as_ref().is_some_and(|(held, _)| held == key)
    }

    /// What was open last, or else the first lesson.
    pub fn resume(&mut self) -> Work {
        let last = self.store.last().unwrap_or_default();
        self.take(&last).unwrap_or_else(|| Work::of(Lesson::named(&last).unwrap_or(&LESSONS[0])))
    }

    /// Makes a saved task the open one.
    pub fn take(&mut self, key: &str) -> Option<Work> {
        let text = self.read(key).filter(|_| key.starts_with(TASK))?;
        let work = parse(&text)?;
        self.store.set_last(key);
        self.held = Some((key.into(), text.into()));
        Some(work)
    }

    /// Makes `work` the open task. It is saved beside the others, unless one of them is the same or none of it is the user's.
    pub fn hold(&mut self, work: &mut Work) -> Kept {
        self.list();
        let is_same = |entry: &&Entry| {
            entry.work.as_ref().is_some_and(|own| *own == Work { name: own.name.clone(), ..work.clone() })
        };
        self.held = None;
        match self.entries.iter().find(is_same).map(|entry| entry.key.clone()).and_then(|key| self.take(&key))
        {
            Some(saved) => *work = saved,
            None if work.is_own() => return self.keep(work),
            None => self.store.set_last(work.lesson.as_deref().unwrap_or_default()),
        }
        Kept::Safely
    }

    /// Writes the open task after a change. Under a new key it may get a new name.
    pub fn keep(&mut self, work: &mut Work) -> Kept {
        let is_changed_elsewhere =
            |(key, seen): &(String, Rc<str>)| self.read(key).is_some_and(|text| *text != **seen);
        let has_conflict = self.held.as_ref().is_some_and(is_changed_elsewhere);
        let key = match self.held.clone().filter(|_| !has_conflict) {
            Some((key, _)) => key,
            None if !work.is_own() => return Kept::Safely,
            None => {
                self.list();
                let is_free = |name: &String| {
                    self.entries
                        .iter()
                        .filter_map(|entry| entry.work.as_ref())
                        .all(|other| other.name != *name)
                };
                work.name = [work.name.clone()]
                    .into_iter()
                    .chain((2..).map(|number| format!("{} {number}", work.name)))
                    .find(is_free)
                    .unwrap_or_default();
                format!("{TASK}{}", self.store.fresh_id())
            }
        };
        let text = record(work);
        let kept = self.write(&key, &text);
        self.store.set_last(&key);
        self.held = Some((key, text.into()));
        if has_conflict && kept == Kept::Safely { Kept::AsCopy } else { kept }
    }

    /// For a task that is not open.
    pub fn rename(&mut self, key: &str, name: &str) -> Kept {
        let work = self.read(key).as_deref().and_then(parse);
        work.map_or(Kept::Safely, |work| self.write(key, &record(&Work { name: name.into(), ..work })))
    }

    /// Returns the text, with which [`Self::restore`] undoes this.
    pub fn delete(&mut self, key: &str) -> Option<String> {
        let text = self.read(key);
        self.store.remove(key);
        Rc::make_mut(&mut self.spilt).remove(key);
        text
    }

    pub fn restore(&mut self, key: &str, text: &str) -> Kept {
        let key =
            if self.read(key).is_some() { format!("{TASK}{}", self.store.fresh_id()) } else { key.into() };
        self.write(&key, text)
    }

    pub fn solve(&mut self, lesson: &str) {
        self.write(&format!("{SOLVED}{lesson}"), &VERSION.to_string());
        Rc::make_mut(&mut self.solved).insert(lesson.into());
    }

    /// All readable tasks as one file, the oldest first.
    pub fn export(&self) -> String {
        let tasks = self.entries.iter().rev().filter_map(|entry| entry.work.clone()).collect();
        serde_json::to_string_pretty(&Bundle { unless_tasks: VERSION, tasks }).unwrap_or_default() + "\n"
    }
}

/// The tasks in a file of [`Shelf::export`]'s, or `None` if it is no such file.
pub fn unbundle(name: &str, text: &str) -> Option<Result<Vec<Work>, String>> {
    let bundle = (text.trim_start().starts_with('{') && text.contains("\"unless_tasks\""))
        .then(|| serde_json::from_str::<Bundle>(text))?;
    Some(match bundle {
        Ok(Bundle { unless_tasks: VERSION, tasks }) => Ok(tasks),
        Ok(_) => Err(format!("{name} is from a newer version of Unless.")),
        Err(error) => Err(format!("{name} is damaged, at line {}.", error.line())),
    })
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::{Kept, Shelf, unbundle};
    use crate::web::storage::{Memory, Store};
    use crate::web::work::Work;

    fn work(background: &str) -> Work {
        let mut work = Work { name: "mine".into(), ..Work::default() };
        work.parts.background = background.into();
        work
    }

    fn listed(store: &Rc<Memory>) -> Vec<String> {
        let show = |work: &Work| format!("{}: {}", work.name, work.parts.background);
        Shelf::new(store.clone())
            .entries
            .iter()
            .map(|entry| entry.work.as_ref().map_or("?".into(), show))
            .collect()
    }

    #[test]
    fn two_tabs_that_edit_one_task_keep_both_versions() {
        let store = Rc::new(Memory::default());
        let (mut first, mut second) = (Shelf::new(store.clone()), Shelf::new(store.clone()));
        first.hold(&mut work("a."));
        assert_eq!(second.resume(), work("a."));
        assert_eq!(
            [first.keep(&mut work("b.")), second.keep(&mut work("c.")), first.keep(&mut work("d."))],
            [Kept::Safely, Kept::AsCopy, Kept::Safely]
        );
        assert_eq!(listed(&store), ["mine 2: c.", "mine: d."]);
    }

    #[test]
    fn what_a_full_store_refuses_can_still_be_opened_and_exported() {
        let store = Rc::new(Memory::default());
        let mut shelf = Shelf::new(store.clone());
        store.is_full.set(true);
        assert_eq!([shelf.hold(&mut work("a.")), shelf.hold(&mut work("b."))], [Kept::InMemory; 2]);
        shelf.list();
        assert_eq!(unbundle("all", &shelf.export()).unwrap().unwrap()[0], work("a."));
        assert_eq!(shelf.take(&shelf.entries[1].key.clone()), Some(work("a.")));
    }

    #[test]
    fn frozen_work_opens_whole_and_a_newer_version_is_left_alone() {
        let (store, record) =
            (Rc::new(Memory::default()), include_str!("../../tests/frozen/saved-task-1.json"));
        let newer = record.replace("\"version\": 1", "\"version\": 99");
        store.set("unless.work", include_str!("../../tests/frozen/work-1.json"));
        store.set("unless.task.a", record);
        store.set("unless.task.b", &newer);
        let mut shelf = Shelf::new(store.clone());
        assert_eq!(shelf.resume().parts.examples, "#example swims(nemo).\n#closed_world.\n");
        let earlier =
            shelf.entries.iter().filter_map(|entry| entry.work.as_ref()).find(|work| work.name == "birds");
        assert_eq!(earlier.unwrap().parts.bias, "#set(learner, foil).\n");
        let frozen = shelf.take("unless.task.a").unwrap();
        assert_eq!(
            (&*frozen.trial, &*frozen.answer, &*frozen.parts.bias),
            ("cat(tom).", "purrs(X) :- cat(X).", "#set(learner, fold).")
        );
        assert_eq!((shelf.take("unless.task.b"), store.get("unless.task.b")), (None, Some(newer)));
        assert_eq!(unbundle("all", include_str!("../../tests/frozen/tasks-1.json")), Some(Ok(vec![frozen])));
    }
}
