//! Bytes to text, for files as editors really save them.

use std::borrow::Cow;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else is ambiguous, and is refused.
pub fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>, String> {
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(name, rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(name, rest, u16::from_be_bytes)?,
        [1..=127, 0, 1..=127, 0, ..] => utf16(name, bytes, u16::from_le_bytes)?,
        [0, 1..=127, 0, 1..=127, ..] => utf16(name, bytes, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => return Err(format!("{name} is not a text file")),
        _ => return Ok(unmarked(utf8(name, bytes)?).into()),
    };
    Ok(unmarked(&text).to_owned().into())
}

/// Old Windows tools also end a file with Ctrl-Z.
fn unmarked(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}

fn utf8<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str, String> {
    std::str::from_utf8(bytes).map_err(|error| {
        let good = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let line = good.matches('\n').count() + 1;
        let column = good.rsplit('\n').next().map_or(0, |last| last.chars().count()) + 1;
        let byte = bytes[error.valid_up_to()];
        format!("{name}:{line}:{column}: the byte 0x{byte:02X} is not UTF-8; save the file as UTF-8")
    })
}

fn utf16(name: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| rest.is_empty())
        .ok_or_else(|| format!("{name} starts as UTF-16 but is damaged; save it again as UTF-8"))
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn marked_and_unmarked_encodings_give_the_same_text() {
        let text = "p(\"é\").";
        for marked in [text.to_owned(), format!("\u{feff}{text}")] {
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [marked.as_bytes(), &little, &big] {
                assert_eq!(decode("f", bytes).unwrap(), text);
            }
        }
    }

    #[test]
    fn a_code_page_is_refused_at_its_first_odd_byte() {
        assert!(decode("f", b"a.\np(\"\xe9\").").unwrap_err().starts_with("f:2:4: the byte 0xE9"));
    }
}
