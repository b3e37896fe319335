//! The user's work, as the browser keeps it between visits.

use gloo::storage::{LocalStorage, Storage};
use serde::{Deserialize, Serialize};

use super::gallery::{LESSONS, Lesson};
use crate::task::edit::Parts;

const KEY: &str = "unless.work";
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Work {
    /// What it is saved as, without `.las`.
    pub name: String,
    /// The lesson that it began as.
    pub lesson: Option<String>,
    #[serde(flatten)]
    pub parts: Parts,
    /// The new background that the theory is tried on.
    #[serde(default)]
    pub trial: String,
}

impl Work {
    pub fn of(lesson: &Lesson) -> Work {
        Work {
            name: lesson.name.into(),
            lesson: Some(lesson.name.into()),
            parts: lesson.parts(),
            trial: String::new(),
        }
    }

    pub fn lesson(&self) -> Option<&'static Lesson> {
        Lesson::named(self.lesson.as_ref()?)
    }

    /// The lesson, unless the user has replaced both its background and its examples.
    pub fn current_lesson(&self) -> Option<&'static Lesson> {
        let shares_a_line =
            |own: &str, given: &str| given.lines().any(|line| line.len() > 5 && own.contains(line));
        self.lesson().filter(|lesson| {
            let given = lesson.parts();
            shares_a_line(&self.parts.background, &given.background)
                || shares_a_line(&self.parts.examples, &given.examples)
        })
    }

    /// Whether it holds anything that the user wrote.
    pub fn is_own(&self) -> bool {
        self.parts != self.lesson().map(Lesson::parts).unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u32,
    pub current: Work,
    /// Work that opening something else put aside, newest first.
    pub earlier: Vec<Work>,
}

impl Default for Saved {
    fn default() -> Self {
        Saved { version: VERSION, current: Work::of(&LESSONS[0]), earlier: Vec::new() }
    }
}

impl Saved {
    fn parse(text: &str) -> Option<Saved> {
        serde_json::from_str::<Saved>(text).ok().filter(|saved| saved.version == VERSION)
    }

    /// Work that cannot be read is copied aside before anything overwrites it. The error says so.
    pub fn load() -> Result<Saved, String> {
        let Some(text) = storage().and_then(|storage| storage.get_item(KEY).ok()?) else {
            return Ok(Saved::default());
        };
        Saved::parse(&text).ok_or_else(|| {
            let aside = format!("{KEY}.unreadable");
            LocalStorage::set(&aside, &text).ok();
            format!(
                "The saved work is damaged or from a newer version. It is kept in this browser's storage as \
                 “{aside}”."
            )
        })
    }

    /// Says whether the browser took it.
    pub fn store(&self) -> bool {
        storage().is_some() && LocalStorage::set(KEY, self).is_ok()
    }
}

/// `None` where the browser blocks storage, which gloo would panic at.
fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok()?
}

#[cfg(test)]
mod tests {
    use super::Saved;

    #[test]
    fn frozen_work_opens_whole_and_a_newer_version_is_not_misread() {
        let text = include_str!("../../tests/frozen/work-1.json");
        let saved = Saved::parse(text).unwrap();
        assert_eq!(saved.current.parts.examples, "#example swims(nemo).\n#closed_world.\n");
        assert_eq!(
            (&*saved.earlier[0].name, &*saved.earlier[0].parts.bias),
            ("birds", "#set(learner, foil).\n")
        );
        assert_eq!(Saved::parse(&text.replace("\"version\": 1", "\"version\": 99")), None);
    }
}
