//! Tables on the shelf. A table's file is too large for the store of texts, so it is stored apart, and later.

use super::{Entry, LAST_TABLE, Saved, SavedTable, Shelf, TABLE, Unstored, is_table};

impl Shelf {
    pub fn table(&self, key: &str) -> Option<SavedTable> {
        if is_table(key) { SavedTable::of(&self.read(key)?) } else { None }
    }

    /// The key of the saved table that has this very file.
    pub fn find_table(&mut self, file: &str, fingerprint: &str) -> Option<String> {
        self.list();
        let is_same = |entry: &&Entry| match &entry.saved {
            Saved::Table(table) => table.file == file && table.fingerprint.as_deref() == Some(fingerprint),
            _ => false,
        };
        self.entries.iter().find(is_same).map(|entry| entry.key.clone())
    }

    /// Writes a table under the name that it has there. One that is not there gets a key and a name, and its
    /// file is stored. Returns the key.
    pub fn keep_table(&mut self, key: Option<&str>, mut table: SavedTable, bytes: &[u8]) -> String {
        if let Some(key) = key
            && let Some(saved) = self.table(key)
        {
            table.name.clone_from(&saved.name);
            if table != saved {
                self.write(key, &table.text());
            }
            return key.into();
        }
        self.list();
        table.name = self.free_name(&table.file);
        let key = format!("{TABLE}{}", self.store.fresh_id());
        if table.fingerprint.is_some() {
            self.put_file(&key, bytes);
        }
        self.write(&key, &table.text());
        key
    }

    pub fn put_file(&mut self, key: &str, bytes: &[u8]) {
        self.store.hold_file(key, bytes);
        self.unstored.insert(key.into(), Unstored::InMemory);
        self.store_file(key);
    }

    /// Sends a file that is only in memory to the disk.
    pub(super) fn store_file(&mut self, key: &str) {
        if self.is_keeping() && self.unstored.get(key) == Some(&Unstored::InMemory) {
            self.unstored.insert(key.into(), Unstored::Storing);
            self.store.store_file(key);
        }
    }

    pub(super) fn release_file(&mut self, key: &str) {
        let is_sample = self.table(key).is_some_and(|table| table.fingerprint.is_none());
        if is_table(key) && !is_sample {
            self.store.release_file(key);
            self.unstored.insert(key.into(), Unstored::InMemory);
        }
    }

    pub fn is_storing(&self, key: &str) -> bool {
        self.unstored.get(key) == Some(&Unstored::Storing)
    }

    /// Hears how [`Self::store_file`] went.
    pub fn file_stored(&mut self, key: &str, is_done: bool) {
        if !self.is_storing(key) {
            return;
        }
        if is_done {
            self.unstored.remove(key);
        } else {
            self.unstored.insert(key.into(), Unstored::InMemory);
        }
        if let Some(text) = self.read(key) {
            self.write(key, &text);
        }
    }

    pub fn fetch_file(&self, key: &str) {
        self.store.fetch_file(key);
    }

    /// The key of the table that was open last, or a sample's name, or nothing.
    pub fn last_table(&self) -> String {
        self.last(LAST_TABLE)
    }

    pub fn note_table(&self, name: &str) {
        self.set_last(LAST_TABLE, name);
    }
}
