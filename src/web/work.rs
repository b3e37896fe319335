//! A task as the page holds it.

use serde::{Deserialize, Serialize};

use super::gallery::Lesson;
use crate::task::edit::Parts;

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
    /// The answer to the lesson's exercise.
    #[serde(default)]
    pub answer: String,
}

impl Work {
    pub fn new(name: &str, parts: Parts) -> Work {
        Work { name: name.into(), parts, ..Work::default() }
    }

    pub fn blank() -> Work {
        Work::new("task", Parts::default())
    }

    pub fn of(lesson: &Lesson) -> Work {
        Work { lesson: Some(lesson.name.into()), ..Work::new(lesson.name, lesson.parts()) }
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
        let has_trial = !self.trial.is_empty() && self.trial != self.parts.background;
        self.parts != self.lesson().map(Lesson::parts).unwrap_or_default()
            || has_trial
            || !self.answer.is_empty()
    }
}
