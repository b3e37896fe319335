//! An open table's place on the shelf. A tab writes only over what it last saw there.

use crate::service::TableInput;
use crate::web::shelf::{SavedTable, Setup, Shelf, VERSION};

#[derive(Clone, Default)]
pub struct Saving {
    pub key: Option<String>,
    /// What this tab last read or wrote under the key. Before that, only the file's fingerprint.
    seen: SavedTable,
}

impl Saving {
    pub fn of_file(fingerprint: String) -> Saving {
        Saving { key: None, seen: SavedTable { fingerprint: Some(fingerprint), ..SavedTable::default() } }
    }

    pub fn of_saved(key: &str, saved: SavedTable) -> Saving {
        Saving { key: Some(key.into()), seen: saved }
    }

    /// If another tab has changed the table too, that version stays and this one gets a new key. Says whether
    /// it did.
    pub fn write(&mut self, shelf: &mut Shelf, input: &TableInput, learned: Option<Setup>) -> bool {
        let table = SavedTable {
            version: VERSION,
            name: String::new(),
            file: input.name.clone(),
            fingerprint: self.seen.fingerprint.clone(),
            setup: Setup::of(input),
            learned,
        };
        let stored = self.key.as_ref().and_then(|key| shelf.table(key));
        let is_changed_elsewhere = stored.is_some_and(|stored| !stored.is_set_up_like(&self.seen));
        if is_changed_elsewhere {
            if table.is_set_up_like(&self.seen) {
                return false;
            }
            self.key = None;
        }
        self.seen = table.clone();
        self.key = Some(shelf.keep_table(self.key.as_deref(), table, &input.bytes));
        is_changed_elsewhere
    }
}
