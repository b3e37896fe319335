//! A task as the page holds it.

use rustc_hash::FxHashSet;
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

    /// The lesson, while the task is still about what the lesson was about: most of the names in its
    /// background remain, and its examples have not given way to others with none of their names.
    pub fn current_lesson(&self) -> Option<&'static Lesson> {
        self.lesson().filter(|lesson| {
            let given = lesson.parts();
            let shares = [
                remaining_share(&given.background, &self.parts.background),
                remaining_share(&given.examples, &self.parts.examples),
            ];
            match shares {
                [Some(background), examples] => background > 0.5 && examples != Some(0.0),
                [None, Some(examples)] => examples > 0.5,
                [None, None] => self.parts.bias == given.bias && self.parts.examples == given.examples,
            }
        })
    }

    pub fn bytes(&self) -> usize {
        let Parts { background, examples, bias } = &self.parts;
        background.len() + examples.len() + bias.len() + self.trial.len() + self.answer.len()
    }

    /// Whether it holds anything that the user wrote.
    pub fn is_own(&self) -> bool {
        let has_trial = !self.trial.is_empty() && self.trial != self.parts.background;
        self.parts != self.lesson().map(Lesson::parts).unwrap_or_default()
            || has_trial
            || !self.answer.is_empty()
    }
}

/// The predicates and constants in a text. Of a long one, those at its start.
fn names(text: &str) -> FxHashSet<&str> {
    const MAX_WORDS: usize = 5000;
    let code = text.lines().filter_map(|line| line.split('%').next());
    let words =
        code.flat_map(|line| line.split(|each: char| !each.is_alphanumeric() && !"_#".contains(each)));
    words.filter(|word| word.starts_with(char::is_lowercase) && *word != "not").take(MAX_WORDS).collect()
}

/// The share of the names in `given` that are in `own`, or `None` if either has no names.
fn remaining_share(given: &str, own: &str) -> Option<f64> {
    let (given, own) = (names(given), names(own));
    if given.is_empty() || own.is_empty() {
        return None;
    }
    Some(given.intersection(&own).count() as f64 / given.len() as f64)
}
