//! The lessons and the sample tables. A lesson is a task file whose first comment gives a title, then what to
//! watch.

use crate::service::TableInput;
use crate::task::edit::Parts;

macro_rules! lessons {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(Lesson { name: $name, text: include_str!(concat!("../../www/", $folder, "/", $name, ".las")) }),*]
    };
}

pub const LESSONS: &[Lesson] = lessons!["gallery":
    "birds",
    "foil",
    "noise",
    "nested",
    "two-literals",
    "thresholds",
    "visas",
    "uncles",
    "answer-sets",
    "party",
    "colouring",
    "queens",
    "exercise",
    "fair-coin",
    "even-loop",
    "biased-coin",
    "no-solution",
    "sudoku",
    "hamilton",
    "journeys",
    "noisy-examples",
    "aspal",
    "raspal",
    "xhail",
    "xhail-misses",
    "inspire",
    "iled",
    "well-founded",
    "wings",
    "attackers",
    "both-sides",
    "classes",
];

/// Lessons with an exercise, in lines of their comment that start with one of [`FIELDS`].
pub const COURSE: &[Lesson] = lessons!["course":
    "course-facts",
    "course-negation",
    "course-defaults",
    "course-exceptions",
    "course-answer-sets",
    "course-constraints",
    "course-brave",
    "course-cautious",
    "course-preferences",
    "course-three-values",
];

const FIELDS: [&str; 5] = ["Exercise", "Hint", "Length", "Answer", "Wrong"];

pub struct Exercise {
    pub question: &'static str,
    pub hint: &'static str,
    /// The highest score of a right answer.
    pub most: u64,
}

/// The menu's headings, each with the lesson that it stands before.
pub const CHAPTERS: [(&str, &str); 5] = [
    ("Defaults and exceptions", "birds"),
    ("Many answer sets", "answer-sets"),
    ("Learning from answer sets", "exercise"),
    ("Brave induction", "aspal"),
    ("True, false and undefined", "well-founded"),
];

/// A public table. Its target is its last column.
#[derive(Debug)]
pub struct Sample {
    pub title: &'static str,
    pub notes: &'static str,
    pub credit: &'static str,
    name: &'static str,
    text: &'static str,
}

pub const SAMPLES: &[Sample] = &[
    Sample {
        title: "Iris flowers",
        notes: "Three species, told apart by four measurements. fold-plus takes the easiest species first, \
                and leaves the last as the default. At step 4, see the gain rise and fall along a column.",
        credit: "Published by R. A. Fisher and given to the UCI repository by Michael Marshall. From Weka's \
                 examples.",
        name: "iris.csv",
        text: include_str!("../../www/tables/iris.csv"),
    },
    Sample {
        title: "Labor contracts",
        notes: "Which contracts were acceptable? There are few rows, and many cells are missing. A test \
                fails on a missing cell, so whether a term was agreed at all can become a condition.",
        credit: "From Labour Canada's Collective Bargaining Review, given to the UCI repository by Stan \
                 Matwin. From Weka's examples.",
        name: "labor.csv",
        text: include_str!("../../www/tables/labor.csv"),
    },
    Sample {
        title: "Congressional votes",
        notes: "Sixteen votes of 1984 give away a representative's party. Some members fit no pattern, and \
                fold-plus leaves them as errors. Switch to FOLD, and compare the two under Accuracy.",
        credit: "From the Congressional Quarterly Almanac, given to the UCI repository by Jeff Schlimmer. \
                 From Weka's examples.",
        name: "votes.csv",
        text: include_str!("../../www/tables/votes.csv"),
    },
];

impl Sample {
    pub fn named(file: &str) -> Option<&'static Sample> {
        SAMPLES.iter().find(|sample| sample.name == file)
    }

    pub fn input(&self) -> TableInput {
        let mut input = TableInput::new(self.name, self.text.into());
        input.options.target =
            self.text.lines().next().and_then(|header| header.rsplit(',').next()).map(str::to_owned);
        input
    }
}

pub struct Lesson {
    pub name: &'static str,
    text: &'static str,
}

impl Lesson {
    pub fn named(name: &str) -> Option<&'static Lesson> {
        LESSONS.iter().chain(COURSE).find(|lesson| lesson.name == name)
    }

    fn comment(&self) -> impl Iterator<Item = &'static str> {
        self.text.lines().map_while(|line| line.strip_prefix("% "))
    }

    pub fn title(&self) -> &'static str {
        self.comment().next().unwrap_or(self.name)
    }

    pub fn notes(&self) -> String {
        let is_field = |line: &&str| line.split_once(": ").is_some_and(|(name, _)| FIELDS.contains(&name));
        self.comment().skip(1).filter(|line| !is_field(line)).collect::<Vec<_>>().join(" ")
    }

    pub fn field(&self, name: &str) -> Option<&'static str> {
        self.comment().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub fn exercise(&self) -> Option<Exercise> {
        Some(Exercise {
            question: self.field("Exercise")?,
            hint: self.field("Hint")?,
            most: self.field("Length")?.parse().ok()?,
        })
    }

    pub fn parts(&self) -> Parts {
        Parts::split(self.text.split_once("\n\n").map_or(self.text, |(_, task)| task))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_menu_lists_every_file_with_a_title_and_notes() {
        assert_eq!(std::fs::read_dir("www/gallery").unwrap().count(), super::LESSONS.len());
        assert_eq!(std::fs::read_dir("www/course").unwrap().count(), super::COURSE.len());
        for lesson in super::LESSONS.iter().chain(super::COURSE) {
            let (name, opening) = (lesson.name, lesson.text.split("\n\n").next().unwrap());
            assert!(lesson.title().len() < 50, "the title of {name} is too long for the menu");
            assert!(lesson.notes().len() > 100, "{name} needs notes of over 100 bytes");
            assert_eq!(
                opening.lines().count(),
                lesson.comment().count(),
                "{name} needs a blank line after its notes"
            );
        }
    }
}
