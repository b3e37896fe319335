//! Where the shelf keeps things between visits.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde_bytes::ByteBuf;

/// Who sees a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    AllTabs,
    ThisTab,
}

/// The late answer to a call about a table's file.
#[derive(Clone, Debug)]
pub enum FileEvent {
    /// Whether the file with this key is now on disk.
    Stored(String, bool),
    Fetched(String, Option<Rc<ByteBuf>>),
}

/// Texts and files by key. Any of it may fail, as it does where the browser blocks storage.
pub trait Store {
    fn get(&self, area: Area, key: &str) -> Option<String>;
    /// Says whether the store took it.
    fn set(&self, area: Area, key: &str, text: &str) -> bool;
    fn remove(&self, area: Area, key: &str);
    fn keys(&self, area: Area) -> Vec<String>;
    /// Later ones sort after earlier ones, and no two tabs give the same.
    fn fresh_id(&self) -> String;
    /// Holds a file for as long as this page lasts.
    fn hold_file(&self, key: &str, bytes: &[u8]);
    /// Moves a held file to disk, and replies with [`FileEvent::Stored`].
    fn store_file(&self, key: &str);
    /// Takes a file off the disk, and holds it.
    fn release_file(&self, key: &str);
    /// Replies with [`FileEvent::Fetched`].
    fn fetch_file(&self, key: &str);
}

/// A store that lasts as long as its page. An embedded page has one, so that it never touches the reader's
/// work.
#[derive(Default)]
pub struct Memory {
    /// One map for each area.
    texts: [RefCell<BTreeMap<String, String>>; 2],
    /// Each file, and whether it counts as on disk.
    pub files: RefCell<FxHashMap<String, (Rc<ByteBuf>, bool)>>,
    pub events: RefCell<Vec<FileEvent>>,
    pub is_full: Cell<bool>,
    ids: Cell<u32>,
}

impl Store for Memory {
    fn get(&self, area: Area, key: &str) -> Option<String> {
        self.texts[area as usize].borrow().get(key).cloned()
    }

    fn set(&self, area: Area, key: &str, text: &str) -> bool {
        if !self.is_full.get() {
            self.texts[area as usize].borrow_mut().insert(key.into(), text.into());
        }
        !self.is_full.get()
    }

    fn remove(&self, area: Area, key: &str) {
        self.texts[area as usize].borrow_mut().remove(key);
    }

    fn keys(&self, area: Area) -> Vec<String> {
        self.texts[area as usize].borrow().keys().cloned().collect()
    }

    fn fresh_id(&self) -> String {
        format!("{:015}", self.ids.replace(self.ids.get() + 1))
    }

    fn hold_file(&self, key: &str, bytes: &[u8]) {
        self.files.borrow_mut().insert(key.into(), (Rc::new(bytes.to_vec().into()), false));
    }

    fn store_file(&self, key: &str) {
        if let Some((_, is_on_disk)) = self.files.borrow_mut().get_mut(key) {
            *is_on_disk |= !self.is_full.get();
            self.events.borrow_mut().push(FileEvent::Stored(key.into(), *is_on_disk));
        }
    }

    fn release_file(&self, key: &str) {
        if let Some((_, is_on_disk)) = self.files.borrow_mut().get_mut(key) {
            *is_on_disk = false;
        }
    }

    fn fetch_file(&self, key: &str) {
        let bytes = self.files.borrow().get(key).map(|(bytes, _)| bytes.clone());
        self.events.borrow_mut().push(FileEvent::Fetched(key.into(), bytes));
    }
}
