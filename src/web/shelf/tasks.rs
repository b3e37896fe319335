//! Tasks on the shelf. A tab writes only over what it last read under a key.

use rustc_hash::FxHashSet;

use super::records::{Bundle, VERSION, task_of, task_text, tasks_kept_together};
use super::store::Area;
use super::{Entry, LAST_TASK, Shelf, TASK};
use crate::web::gallery::{LESSONS, Lesson};
use crate::web::work::Work;

/// Where all work was once kept together.
const TOGETHER: &str = "unless.work";

impl Shelf {
    /// What cannot be read stays where it is.
    pub(super) fn migrate(&mut self) {
        let Some(tasks) = self.read(TOGETHER).as_deref().and_then(tasks_kept_together) else { return };
        for mut work in tasks {
            self.hold(&mut work);
        }
        if self.in_memory.is_empty() {
            self.store.remove(Area::AllTabs, TOGETHER);
        }
        self.list();
    }

    /// `None` until the open task holds something of the user's.
    pub fn open_key(&self) -> Option<&str> {
        self.held.as_ref().map(|(key, _)| &**key)
    }

    /// What was open last, or else the first lesson.
    pub fn resume(&mut self) -> Work {
        let last = self.last(LAST_TASK);
        self.take(&last).unwrap_or_else(|| {
            let work = Work::of(Lesson::named(&last).unwrap_or(&LESSONS[0]));
            self.note_open(&work);
            work
        })
    }

    /// Notes the open task as the one to resume.
    pub fn note_open(&self, work: &Work) {
        self.set_last(LAST_TASK, self.open_key().or(work.lesson.as_deref()).unwrap_or_default());
    }

    /// Makes a saved task the open one.
    pub fn take(&mut self, key: &str) -> Option<Work> {
        if !key.starts_with(TASK) {
            return None;
        }
        let text = self.read(key)?;
        let work = task_of(&text)?;
        self.held = Some((key.into(), text.into()));
        self.note_open(&work);
        Some(work)
    }

    /// Makes `work` the open task. It is saved beside the others, unless one of them is the same or none of
    /// it is the user's.
    pub fn hold(&mut self, work: &mut Work) {
        self.held = None;
        if !work.is_own() {
            return self.note_open(work);
        }
        self.list();
        let is_same = |entry: &&Entry| {
            entry.work().is_some_and(|own| *own == Work { name: own.name.clone(), ..work.clone() })
        };
        match self.entries.clone().iter().find(is_same).and_then(|entry| self.take(&entry.key)) {
            Some(saved) => *work = saved,
            None => _ = self.keep(work),
        }
    }

    /// Writes the open task after a change. Under a new key it may get a new name. Says whether that is
    /// because another tab had changed it.
    pub fn keep(&mut self, work: &mut Work) -> bool {
        let is_changed_elsewhere =
            self.held.as_ref().is_some_and(|(key, seen)| self.read(key).is_some_and(|text| *text != **seen));
        let key = match self.held.take() {
            Some((key, _)) if !is_changed_elsewhere => key,
            None if !work.is_own() => return false,
            _ => {
                self.list();
                work.name = self.free_name(&work.name);
                format!("{TASK}{}", self.store.fresh_id())
            }
        };
        let text = task_text(work);
        self.write(&key, &text);
        self.held = Some((key, text.into()));
        self.note_open(work);
        is_changed_elsewhere
    }

    /// Puts the open task back if another tab has removed it, since this tab is about to leave it.
    pub fn leave(&mut self) {
        if let Some((key, text)) = self.held.clone()
            && self.read(&key).is_none()
        {
            self.write(&key, &text);
        }
    }

    /// All readable tasks as one file.
    pub fn export(&self) -> String {
        let mut fresh = self.clone();
        fresh.list();
        let tasks = fresh.entries.iter().rev().filter_map(|entry| entry.work().cloned()).collect();
        let bundle = Bundle { unless_tasks: VERSION, tasks, solved: (*fresh.solved).clone() };
        serde_json::to_string_pretty(&bundle).unwrap_or_default() + "\n"
    }

    /// Saves each task of an export that is not here already under the same name. Returns their keys.
    pub fn import(&mut self, bundle: &Bundle) -> Vec<String> {
        self.list();
        let here: FxHashSet<String> = self.entries.iter().filter_map(Entry::work).map(task_text).collect();
        let mut keys = Vec::new();
        for work in bundle.tasks.iter().filter(|work| !here.contains(&task_text(work))) {
            let is_taken = self.entries.iter().any(|entry| entry.name() == work.name);
            let name = if is_taken { self.free_name(&work.name) } else { work.name.clone() };
            let key = format!("{TASK}{}", self.store.fresh_id());
            self.write(&key, &task_text(&Work { name, ..work.clone() }));
            keys.push(key);
        }
        for lesson in &bundle.solved {
            self.solve(lesson);
        }
        keys
    }
}
