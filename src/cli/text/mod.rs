//! Results as text for a person to read.

mod learners;
mod learning;
mod solving;
mod tables;

pub use self::learners::abilities;
pub use self::learning::{checked, learned};
pub use self::solving::{cost, explanation, summary, valuation};
pub use self::tables::evaluation;
use crate::syntax::Place;

pub fn at(place: Option<&Place>) -> String {
    place.map(|place| format!("{}:{}:{}", place.file, place.line, place.column)).unwrap_or_default()
}

fn comments(text: &str) -> String {
    text.lines().map(|line| format!("% {line}\n")).collect()
}

/// A table whose first column stands left, and the others right.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
        .collect();
    // A width in a format string may not pass 65,535, and a class's name may.
    let padding = |cell: &str, width: usize| " ".repeat(width - cell.chars().count());
    let line = |row: &Vec<String>| {
        let figures =
            row.iter().zip(&widths).skip(1).map(|(cell, &width)| format!("  {}{cell}", padding(cell, width)));
        format!("{}{}{}\n", row[0], padding(&row[0], widths[0]), figures.collect::<String>())
    };
    rows.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::aligned;

    #[test]
    fn a_cell_of_any_width_is_aligned() {
        let rows = |cell: &str| [vec!["é".into(), cell.to_owned()], vec!["ab".into(), "1".into()]];
        assert_eq!(aligned(&rows("xyz")), "é   xyz\nab    1\n");
        assert!(aligned(&rows(&"x".repeat(70_000))).lines().all(|line| line.chars().count() == 70_004));
    }
}
