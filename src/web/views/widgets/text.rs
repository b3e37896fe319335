//! Code and sentences as markup. The text itself is only ever a text node.

use yew::{Html, html};

use crate::web::controls::without_flags;
use crate::web::glossary;

/// Program text, coloured as the editors colour it.
pub fn code(text: &str) -> Html {
    let is_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '#' | '\'');
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let end = match first {
            '%' => rest.find('\n'),
            '"' => rest[1..].find('"').map(|end| end + 2),
            ':' if rest.starts_with(":-") || rest.starts_with(":~") => Some(2),
            // The space goes with the `not`, so that no line breaks between it and its atom.
            'n' if rest.starts_with("not ") => Some(4),
            '-' if rest[1..].starts_with(char::is_lowercase)
                && !text[..text.len() - rest.len()].ends_with(is_word) =>
            {
                rest[1..].find(|character| !is_word(character)).map(|end| end + 1)
            }
            _ if is_word(first) => rest.find(|character| !is_word(character)),
            _ => Some(first.len_utf8()),
        };
        let piece;
        (piece, rest) = rest.split_at(end.unwrap_or(rest.len()));
        let class = match first {
            '%' => "comment",
            _ if piece == "not " || (first == '#' && piece[1..].starts_with(char::is_alphabetic)) => {
                "keyword"
            }
            _ if piece == ":-" || piece == ":~" => "neck",
            '"' | '0'..='9' => "value",
            'A'..='Z' => "variable",
            '-' => "unbroken",
            _ => "",
        };
        pieces.push(if class.is_empty() {
            html! { { piece } }
        } else {
            html! { <span {class}>{ piece }</span> }
        });
    }
    html! { <code>{ for pieces }</code> }
}

fn with_code(text: &str, mut words: impl FnMut(&str) -> Html) -> Html {
    without_flags(text)
        .split('`')
        .enumerate()
        .map(|(place, piece)| if place % 2 == 1 { code(piece) } else { words(piece) })
        .collect()
}

/// A sentence in which code stands between backticks. A flag of the command is put as its control.
pub fn prose(text: &str) -> Html {
    with_code(text, |words| html! { { words } })
}

/// The same, with each technical term explained where it first appears.
pub fn explained(text: &str) -> Html {
    let mut seen = Vec::new();
    with_code(text, |words| {
        let (mut pieces, mut done) = (Vec::new(), 0);
        for (range, meaning) in glossary::terms(words, &mut seen) {
            let term = &words[range.clone()];
            pieces.push(html! {
                <>
                    { &words[done..range.start] }
                    <dfn tabindex="0" data-meaning={meaning} aria-description={meaning}>{ term }</dfn>
                </>
            });
            done = range.end;
        }
        pieces.push(html! { { &words[done..] } });
        pieces.into_iter().collect()
    })
}
