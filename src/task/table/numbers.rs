//! Numbers as spreadsheets write them: `1,234.5`, `1 234,5`, `12%`, `$3`, `(4)` and `1e-3`.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    Point,
    Comma,
}

const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', '₹', '¤'];
/// What parts thousands, besides the point or comma that is not the decimal mark.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

pub fn number(text: &str, mark: DecimalMark) -> Option<f64> {
    // Nearly every cell is digits around a point.
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    if [whole, fraction].iter().all(|part| part.len() < 100 && part.bytes().all(|byte| byte.is_ascii_digit()))
    {
        if mark == DecimalMark::Point || whole.len() == text.len() {
            return text.parse().ok();
        } else if fraction.len() != 3 {
            return None;
        }
    }
    // East Asian keyboards type the same signs in full width.
    let narrow =
        |each: char| char::from_u32(u32::from(each).wrapping_sub(0xfee0)).filter(char::is_ascii_graphic);
    if text.chars().any(|each| narrow(each).is_some()) {
        return number(&text.chars().map(|each| narrow(each).unwrap_or(each)).collect::<String>(), mark);
    }
    let is_unit = |each: char| CURRENCIES.contains(&each) || each.is_whitespace();
    let text = text.trim_matches(is_unit);
    let bracketed = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let negated = bracketed.or(text.strip_prefix(['-', '−']));
    let text = negated.or(text.strip_prefix('+')).unwrap_or(text).trim_matches(is_unit);
    let percent = text.strip_suffix('%').map(str::trim_end);
    let (digits, exponent) = match percent.unwrap_or(text).split_once(['e', 'E']) {
        Some((digits, exponent)) => (digits, i32::from(exponent.parse::<i16>().ok()?)),
        None => (percent.unwrap_or(text), 0),
    };
    let (mark, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|each| each == other || SPACERS.contains(&each)).collect();
    // In India the groups before the last have two digits.
    let is_grouped = match groups[..] {
        [first, ref middle @ .., last] => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && last.len() == 3
                && middle.iter().all(|group| (2..=3).contains(&group.len()))
        }
        _ => true,
    };
    let is_digits =
        groups.iter().chain([&fraction]).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    let (sign, shift) = (if negated.is_some() { "-" } else { "" }, if percent.is_some() { 2 } else { 0 });
    let plain = (is_grouped && is_digits)
        .then(|| format!("{sign}{}.{fraction}e{}", groups.concat(), exponent - shift))?;
    // Adding zero turns -0 into 0.
    plain.parse().ok().filter(|value: &f64| value.is_finite()).map(|value| value + 0.0)
}
