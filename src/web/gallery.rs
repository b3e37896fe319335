//! The lessons. Each is a task file whose first comment gives a title, then what to watch.

use crate::task::edit::Parts;

macro_rules! lessons {
    ($($name:literal),* $(,)?) => {
        &[$(Lesson { name: $name, text: include_str!(concat!("../../www/gallery/", $name, ".las")) }),*]
    };
}

pub const LESSONS: &[Lesson] = lessons![
    "birds",
    "foil",
    "noise",
    "nested",
    "two-literals",
    "thresholds",
    "visas",
    "uncles",
    "party",
    "colouring",
    "queens",
    "answer-sets"
];

pub struct Lesson {
    pub name: &'static str,
    text: &'static str,
}

impl Lesson {
    pub fn named(name: &str) -> Option<&'static Lesson> {
        LESSONS.iter().find(|lesson| lesson.name == name)
    }

    fn comment(&self) -> impl Iterator<Item = &'static str> {
        self.text.lines().map_while(|line| line.strip_prefix("% "))
    }

    pub fn title(&self) -> &'static str {
        self.comment().next().unwrap_or(self.name)
    }

    pub fn notes(&self) -> String {
        self.comment().skip(1).collect::<Vec<_>>().join(" ")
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
        for lesson in super::LESSONS {
            assert!(lesson.title().len() < 50 && lesson.notes().len() > 100, "{}", lesson.name);
        }
    }
}
