//! Technical terms and what they mean, from `www/glossary.txt`: on each line the spellings, a colon and the
//! meaning.

use std::ops::Range;

use super::sorting::sorted;

const TEXT: &str = include_str!("../../www/glossary.txt");

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    TEXT.lines().filter_map(|line| line.split_once(": "))
}

/// The first place of each term in `text`, with its meaning, in order and without overlaps. Terms whose
/// meanings are in `seen` are passed over, and those that are found are added to it.
pub fn terms(text: &str, seen: &mut Vec<&'static str>) -> Vec<(Range<usize>, &'static str)> {
    let lower = text.to_ascii_lowercase();
    let is_whole = |range: &Range<usize>| {
        !lower[..range.start].ends_with(char::is_alphanumeric)
            && !lower[range.end..].starts_with(char::is_alphanumeric)
    };
    let mut found: Vec<(Range<usize>, &str)> = Vec::new();
    for (spellings, meaning) in entries().filter(|(_, meaning)| !seen.contains(meaning)) {
        let places = spellings
            .split(", ")
            .flat_map(|word| lower.match_indices(word).map(|(start, word)| start..start + word.len()));
        let is_free = |range: &Range<usize>| {
            found.iter().all(|(other, _)| other.end <= range.start || range.end <= other.start)
        };
        if let Some(first) = places.filter(is_whole).filter(is_free).min_by_key(|range| range.start) {
            found.push((first, meaning));
        }
    }
    seen.extend(found.iter().map(|(_, meaning)| meaning));
    sorted(found, |(one, _), (other, _)| one.start < other.start)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_term_is_found_once_as_a_whole_word_and_the_longer_wins() {
        let text = "Weak constraints: é again gains, a gain, and gain.";
        let found: Vec<&str> =
            super::terms(text, &mut Vec::new()).into_iter().map(|(range, _)| &text[range]).collect();
        assert_eq!(found, ["Weak constraints", "gain"]);
        assert_eq!(super::entries().count(), super::TEXT.lines().count());
    }
}
