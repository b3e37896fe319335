//! The texts that the shelf writes. Each has a version, and a frozen sample in `tests/frozen`.

use serde::{Deserialize, Serialize};

use crate::service::TableInput;
use crate::task::table::Options;
use crate::web::sorting::sorted_set;
use crate::web::work::Work;

pub const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct TaskRecord {
    version: u32,
    #[serde(flatten)]
    work: Work,
}

pub fn task_text(work: &Work) -> String {
    serde_json::to_string(&TaskRecord { version: VERSION, work: work.clone() }).unwrap_or_default()
}

pub fn task_of(text: &str) -> Option<Work> {
    let record: TaskRecord = serde_json::from_str(text).ok()?;
    if record.version == VERSION { Some(record.work) } else { None }
}

/// All that the user has said about a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub options: Options,
    pub settings: Vec<(String, String)>,
}

impl Setup {
    /// Forced choices belong to one run, and are left out.
    pub fn of(input: &TableInput) -> Setup {
        let settings = input.settings.iter().filter(|(name, _)| name != "force").cloned().collect();
        Setup { options: input.options.clone(), settings }
    }

    pub fn applied_to(self, input: &TableInput) -> TableInput {
        TableInput { options: self.options, settings: self.settings, ..input.clone() }
    }
}

/// A table without its file, which is stored apart under the same key.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedTable {
    pub version: u32,
    /// What it is listed as, and the name of its file.
    pub name: String,
    pub file: String,
    /// A hash of the file, or `None` for one of the page's own samples, which needs no storing.
    pub fingerprint: Option<String>,
    pub setup: Setup,
    /// The setup of the last theory. Runs are deterministic, so learning with it gives that theory again.
    pub learned: Option<Setup>,
}

impl SavedTable {
    /// Whether the two have the same setup and theory, whatever their names.
    pub fn is_set_up_like(&self, other: &SavedTable) -> bool {
        self.setup == other.setup && self.learned == other.learned
    }

    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn of(text: &str) -> Option<SavedTable> {
        serde_json::from_str::<SavedTable>(text).ok().filter(|table| table.version == VERSION)
    }
}

/// Where one tab stands in the trace of what it has open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    pub version: u32,
    pub forced: Vec<(usize, String)>,
    pub step: usize,
}

impl Bookmark {
    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn of(text: &str) -> Option<Bookmark> {
        serde_json::from_str::<Bookmark>(text).ok().filter(|bookmark| bookmark.version == VERSION)
    }
}

/// The file that holds all saved tasks, the oldest first, and the lessons whose exercises are solved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bundle {
    pub unless_tasks: u32,
    pub tasks: Vec<Work>,
    #[serde(default)]
    pub solved: Vec<String>,
}

impl Bundle {
    /// `None` if the file is no bundle at all.
    pub fn of(name: &str, text: &str) -> Option<Result<Bundle, String>> {
        if !text.trim_start().starts_with('{') || !text.contains("\"unless_tasks\"") {
            return None;
        }
        Some(match serde_json::from_str::<Bundle>(text) {
            Ok(bundle) if bundle.unless_tasks == VERSION => {
                Ok(Bundle { solved: sorted_set(bundle.solved), ..bundle })
            }
            Ok(_) => Err(format!("{name} is from a newer version of Unless.")),
            Err(error) => Err(format!("{name} is damaged, at line {}.", error.line())),
        })
    }
}

/// The tasks in the one text that once held all work, the oldest first.
pub fn tasks_kept_together(text: &str) -> Option<Vec<Work>> {
    #[derive(Deserialize)]
    struct Together {
        version: u32,
        current: Work,
        earlier: Vec<Work>,
    }
    let old = serde_json::from_str::<Together>(text).ok().filter(|old| old.version == 1)?;
    Some(old.earlier.into_iter().rev().chain([old.current]).collect())
}
