//! How to say one atom: in the task's own words where it gives some, else by the shape of the predicate's
//! name.

use super::grammar::{self, looks_like_adjective, looks_like_verb, words};
use crate::syntax::ast::{Name, Signature, Term, TermKind};
use crate::syntax::words::list;

pub enum Phrase {
    /// A subject, and a verb phrase that can be denied or made plural.
    About(String, String),
    Whole(String),
}

impl Phrase {
    pub fn denied(self) -> Phrase {
        match self {
            Phrase::About(subject, phrase) => Phrase::About(subject, grammar::denied(&phrase)),
            Phrase::Whole(text) => Phrase::Whole(format!("it is not so that {text}")),
        }
    }

    pub fn text(self) -> String {
        match self {
            Phrase::About(subject, phrase) => format!("{subject} {phrase}"),
            Phrase::Whole(text) => text,
        }
    }
}

pub fn term(term: &Term) -> String {
    match &term.kind {
        TermKind::Anonymous => "something".into(),
        _ => term.to_string(),
    }
}

/// The task's own words for an atom.
pub fn given(phrases: &[(Term, Name)], signature: &Signature, arguments: &[Term]) -> Option<Phrase> {
    let (variables, text) = phrases
        .iter()
        .rev()
        .find_map(|(atom, text)| Some((atom.as_atom().filter(|(own, _)| own == signature)?.1, text)))?;
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let fill = |text: &str| -> String {
        let piece = |piece: &str| {
            let word = piece.trim_end_matches(|character| !is_word(character));
            let place = variables.iter().position(|variable| variable.to_string() == word);
            place.map_or_else(|| piece.to_owned(), |place| term(&arguments[place]) + &piece[word.len()..])
        };
        text.split_inclusive(|character| !is_word(character)).map(piece).collect()
    };
    let rest = variables.first().and_then(|subject| text.strip_prefix(&format!("{subject} ")));
    Some(
        rest.map_or_else(|| Phrase::Whole(fill(text)), |rest| Phrase::About(term(&arguments[0]), fill(rest))),
    )
}

/// A guess from the name's shape. A bare word is taken for a noun in a condition; in a head it could be
/// anything, and gets no guess.
pub fn guessed(signature: &Signature, arguments: &[Term], is_head: bool) -> Option<Phrase> {
    let name = words(&signature.name);
    let (first, is_one_word) = (name.split(' ').next()?, !name.contains(' '));
    let phrase = match arguments {
        [_] if name.len() < 3 => return None,
        [_] if first == "no" => format!("has {name}"),
        [_] if looks_like_verb(first) && (is_head || !is_one_word) => name,
        [_] if looks_like_adjective(name.rsplit(' ').next()?) => format!("is {name}"),
        [_] if !is_head && !looks_like_verb(first) => format!("is {}", grammar::with_article(&name)),
        [_, object] if looks_like_verb(first) && (!is_one_word || object.as_number().is_none()) => {
            format!("{name} {}", term(object))
        }
        [_, object] if name.ends_with(" of") => {
            format!("is {} {}", grammar::with_article(&name), term(object))
        }
        [_, object] if !is_head && !matches!(object.kind, TermKind::Variable(_)) => {
            format!("has {name} {}", term(object))
        }
        [_, object] if name.ends_with("ed") => format!("is {name} to {}", term(object)),
        [_, object] => format!("is linked by “{name}” to {}", term(object)),
        _ => return None,
    };
    Some(Phrase::About(term(&arguments[0]), phrase))
}

/// Words that fit any atom.
pub fn neutral(signature: &Signature, arguments: &[Term]) -> Phrase {
    let name = words(&signature.name);
    match arguments {
        [] => Phrase::About(format!("“{name}”"), "holds".into()),
        [only] => Phrase::About(term(only), format!("satisfies “{name}”")),
        _ => Phrase::About(
            format!("“{name}”"),
            format!("holds for {}", list(arguments.iter().map(term), "and")),
        ),
    }
}
