//! The formats that ARFF declares for its dates, which are those of Java's `SimpleDateFormat`.

use super::dates::{full_year, month_named};
use super::times::show_time;
use super::{DateOrder, Kind, dates};

enum Piece {
    Literal(char),
    /// A letter of the format, and how often it stands there.
    Field(char, usize),
}

pub struct Pattern {
    pub source: String,
    pieces: Vec<Piece>,
}

impl Pattern {
    /// Fails with a letter that it cannot read.
    pub fn new(source: &str) -> Result<Pattern, char> {
        let (mut pieces, mut is_quoted) = (Vec::new(), false);
        let mut characters = source.chars().peekable();
        while let Some(character) = characters.next() {
            match pieces.last_mut() {
                _ if character == '\'' && characters.next_if_eq(&'\'').is_none() => is_quoted = !is_quoted,
                _ if is_quoted || !character.is_ascii_alphabetic() => pieces.push(Piece::Literal(character)),
                Some(Piece::Field(letter, width)) if *letter == character => *width += 1,
                _ if "yMLdHkKhmsSaEzZX".contains(character) => pieces.push(Piece::Field(character, 1)),
                _ => return Err(character),
            }
        }
        Ok(Pattern { source: source.into(), pieces })
    }

    pub fn kind(&self) -> Kind {
        let has_day = self.pieces.iter().any(|piece| matches!(piece, Piece::Field('y' | 'M' | 'L' | 'd', _)));
        if has_day { Kind::Date } else { Kind::Time }
    }

    /// `text` as ISO 8601 writes it, or `None` if it does not fit. A time zone is passed over.
    pub fn iso(&self, mut text: &str) -> Option<String> {
        let [mut year, mut month, mut day, mut hour, mut minute, mut second, mut afternoon] =
            [1970, 1, 1, 0, 0, 0, 0];
        for (place, piece) in self.pieces.iter().enumerate() {
            let (letter, width) = match *piece {
                Piece::Literal(character) => {
                    text = text.strip_prefix(character)?;
                    continue;
                }
                Piece::Field(letter, width) => (letter, width),
            };
            let is_word = matches!(letter, 'a' | 'E') || (matches!(letter, 'M' | 'L') && width > 2);
            let belongs = |each: char| match letter {
                'z' | 'Z' | 'X' => !each.is_whitespace(),
                _ if is_word => each.is_alphabetic(),
                _ => each.is_ascii_digit(),
            };
            let mut length = text.find(|each| !belongs(each)).unwrap_or(text.len());
            if !is_word && matches!(self.pieces.get(place + 1), Some(Piece::Field(..))) {
                length = length.min(width);
            }
            let field;
            (field, text) = text.split_at_checked(length)?;
            let number = field.parse::<u32>().ok();
            match letter {
                'y' if width <= 2 && length == 2 => year = full_year(number?),
                'y' => year = number?,
                'M' | 'L' => month = if is_word { month_named(field) } else { number }?,
                'd' => day = number?,
                'H' | 'K' | 'k' => hour = number.filter(|&hour| hour <= 24)? % 24,
                'h' => hour = number.filter(|&hour| hour <= 12)? % 12,
                'm' => minute = number.filter(|&minute| minute < 60)?,
                's' => second = number.filter(|&second| second < 60)?,
                'a' => afternoon = u32::from(field.eq_ignore_ascii_case("pm")),
                _ => {}
            }
        }
        let hour = if hour < 12 { hour + 12 * afternoon } else { hour };
        let (date, time) = (format!("{year:04}-{month:02}-{day:02}"), hour * 10_000 + minute * 100 + second);
        if !text.is_empty() || dates::date(&date, DateOrder::DayFirst).is_none() {
            return None;
        }
        Some(match (self.kind(), time) {
            (Kind::Time, _) => show_time(time.into()),
            (_, 0) => date,
            _ => format!("{date} {}", show_time(time.into())),
        })
    }
}
