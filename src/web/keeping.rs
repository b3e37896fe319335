//! Opening tasks, and keeping them: what the reducer does with the shelf, files and links.

use std::rc::Rc;

use super::link::Link;
use super::shelf::Kept;
use super::state::{Notice, Offer, Slot, State};
use super::work::Work;
use crate::service::{File, Input, Request, Response};
use crate::syntax::words::count;
use crate::syntax::{Place, Severity};

/// The most faults of an import that its notice lists.
const MAX_LISTED: usize = 6;

#[derive(Clone, Debug)]
pub enum Keeping {
    Open(Work),
    /// Opens the files of an Aleph or Popper task.
    Import(Vec<File>),
    /// Opens the fragment of an address.
    Follow(String),
    /// Reads the list of saved tasks afresh.
    List,
    /// Each of these names a saved task by its key.
    Take(String),
    Rename(String, String),
    Delete(String),
    Restore(String, String),
    /// Saves the tasks of an export.
    Add(Vec<Work>),
}

impl State {
    pub fn apply_keeping(&mut self, action: Keeping) {
        match action {
            Keeping::Open(work) => self.open(work),
            Keeping::Import(files) => {
                self.request(Slot::Import, Request::Convert(Input { files, ..Input::default() }))
            }
            Keeping::Follow(fragment) => self.follow(&fragment),
            Keeping::List => {}
            Keeping::Take(key) => self.shelf.take(&key).into_iter().for_each(|work| self.show(work)),
            Keeping::Rename(_, name) if name.trim().is_empty() => {}
            Keeping::Rename(key, name) if self.shelf.is_open(&key) => {
                self.change(|work| work.name = name.trim().into())
            }
            Keeping::Rename(key, name) => {
                let kept = self.shelf.rename(&key, name.trim());
                self.tell_of(kept);
            }
            Keeping::Delete(key) => {
                let (was_open, text) = (self.shelf.is_open(&key), self.shelf.delete(&key));
                if was_open {
                    self.open(Work::blank());
                }
                self.notice = text.map(|text| Notice {
                    text: "The task is deleted.".into(),
                    offer: Some(Offer::Undo(key, text)),
                });
            }
            Keeping::Restore(key, text) => {
                let kept = self.shelf.restore(&key, &text);
                self.notice = Some("The task is back, under Tasks.".into());
                self.tell_of(kept);
            }
            Keeping::Add(tasks) => {
                let number = count(tasks.len(), "task");
                tasks.into_iter().for_each(|work| self.open(work));
                self.notice = self
                    .notice
                    .take()
                    .filter(|notice| notice.offer.is_some())
                    .or(Some(format!("Read {number}. See Tasks.").into()));
            }
        }
        self.shelf.list();
    }

    fn tell_of(&mut self, kept: Kept) {
        match kept {
            Kept::Safely => {}
            Kept::AsCopy => {
                self.notice = Some(
                    format!(
                        "Another tab has changed this task, so your version is now saved as “{}”.",
                        self.work.name
                    )
                    .into(),
                );
            }
            Kept::InMemory => {
                let text = "This browser's storage is full or blocked, so your work will be lost when the page closes.".into();
                self.notice = Some(Notice { text, offer: Some(Offer::Download) });
            }
        }
    }

    /// Every change to the open task goes through here, and is saved at once.
    pub fn change(&mut self, change: impl FnOnce(&mut Work)) {
        let before = self.work.clone();
        change(Rc::make_mut(&mut self.work));
        if self.work != before {
            let kept = self.shelf.keep(Rc::make_mut(&mut self.work));
            self.tell_of(kept);
        }
    }

    fn open(&mut self, mut work: Work) {
        let kept = self.shelf.hold(&mut work);
        self.show(work);
        self.tell_of(kept);
    }

    fn show(&mut self, work: Work) {
        let old = std::mem::replace(&mut self.work, Rc::new(work));
        self.notice =
            (old.is_own() && old != self.work).then(|| "Your earlier work is kept under Tasks.".into());
        (self.rewrites, self.sheet) = (self.rewrites + 1, None);
        self.start_afresh();
    }

    fn follow(&mut self, fragment: &str) {
        match Link::unpack(fragment) {
            Ok(Link { work, forced, step }) => {
                self.open(work);
                self.teaching.forced = forced;
                if self[Slot::Learn].request.is_some() {
                    self.learn_to(step);
                }
            }
            Err(why) => self.notice = Some(format!("{why} Your saved work is as it was.").into()),
        }
    }

    pub fn finish_import(&mut self) {
        let Some((request, response)) = self[Slot::Import].answer.clone() else { return };
        let wanted =
            if matches!(*response, Response::Converted(_)) { Severity::Warning } else { Severity::Error };
        let found: Vec<_> = response.messages().iter().filter(|each| each.severity == wanted).collect();
        let mut notice = Notice::from("These files were not opened, and your work is as it was.");
        if let (Request::Convert(input), Response::Converted(converted)) = (&*request, &*response) {
            let name = input.files[0]
                .name
                .rsplit_once('.')
                .filter(|(_, ending)| *ending != "pl")
                .map_or("task", |(stem, _)| stem);
            self.open(Work::new(name, converted.parts.clone()));
            notice = self.notice.take().unwrap_or_default();
            notice.text.insert_str(
                0,
                &format!("Read in {}'s format. Saving it as a file writes ours. ", converted.dialect.title()),
            );
        }
        let at = |place: &Place| format!("{}, line {}: ", place.file, place.line);
        notice.text.extend(
            found
                .iter()
                .take(MAX_LISTED)
                .map(|each| format!("\n{}{}.", each.place.as_ref().map(at).unwrap_or_default(), each.text)),
        );
        notice
            .text
            .extend((found.len() > MAX_LISTED).then(|| format!("\nAnd {} more.", found.len() - MAX_LISTED)));
        self.notice = Some(notice);
    }
}
