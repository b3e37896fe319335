//! What can be done with the shelf. Opening something changes every feature, so the root of the state applies
//! these.

use super::records::Bundle;
use super::store::FileEvent;
use crate::service::TableInput;
use crate::web::gallery::{Lesson, Sample};
use crate::web::work::Work;

#[derive(Clone)]
pub enum ShelfAction {
    OpenTask(Work),
    OpenLesson(&'static Lesson),
    /// Opens the fragment of an address.
    OpenLink(String),
    OpenTable(TableInput),
    OpenSample(&'static Sample),
    /// Opens a saved task or table by its key.
    OpenSaved(String),
    CloseTable,

    /// Reads the list of saved tasks afresh.
    List,
    Rename {
        key: String,
        name: String,
    },
    Delete(String),
    Restore(String),
    /// Saves the tasks of an export.
    Add(Bundle),
    /// Whether to keep anything in this browser.
    SetKeeping(bool),

    Heard(FileEvent),
    /// Another tab has taken this key and its text out of the store.
    RemovedElsewhere {
        key: String,
        text: String,
    },
    /// Writes what is on show again.
    SaveAgain,
}
