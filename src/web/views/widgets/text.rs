//! Code and sentences as markup. The text itself is only ever a text node.

use yew::{Html, html};

use crate::web::controls::without_flags;
use crate::web::glossary;

/// Program text, coloured as the editors colour it.
pub fn code(text: &str) -> Html {
    let mut pieces = Vec::new();
    let mut done = 0;
    while done < text.len() {
        let (before, rest) = text.split_at(done);
        let token = &rest[..token_length(before, rest).unwrap_or(rest.len())];
        done += token.len();
        pieces.push(match class_of(token) {
            Some(class) => html! { <span {class}>{ token }</span> },
            None => html! { { token } },
        });
    }
    html! { <code>{ for pieces }</code> }
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '#' | '\'')
}

/// The bytes in the first token of `rest`, or `None` if it runs to the end.
fn token_length(before: &str, rest: &str) -> Option<usize> {
    let word_length = |text: &str| text.find(|character| !is_word(character));
    match rest.chars().next()? {
        '%' => rest.find('\n'),
        '"' => Some(rest[1..].find('"')? + 2),
        ':' if rest.starts_with(":-") || rest.starts_with(":~") => Some(2),
        // The space goes with the `not`, so that no line breaks between it and its atom.
        'n' if rest.starts_with("not ") => Some(4),
        // The same for explicit negation, as in `-fly(X)`, but not for the minus in `X-n`.
        '-' if rest[1..].starts_with(char::is_lowercase) && !before.ends_with(is_word) => {
            Some(word_length(&rest[1..])? + 1)
        }
        first if is_word(first) => word_length(rest),
        first => Some(first.len_utf8()),
    }
}

fn class_of(token: &str) -> Option<&'static str> {
    match token.chars().next()? {
        '%' => Some("comment"),
        'n' if token == "not " => Some("keyword"),
        '#' if token[1..].starts_with(char::is_alphabetic) => Some("keyword"),
        ':' if token != ":" => Some("neck"),
        '"' | '0'..='9' => Some("value"),
        'A'..='Z' => Some("variable"),
        '-' => Some("unbroken"),
        _ => None,
    }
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
