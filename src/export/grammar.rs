//! Just enough English grammar to turn "flies" into "fly" and "does not fly".

use crate::syntax::words::single_spaced;

const MODALS: [&str; 6] = ["can", "may", "must", "will", "should", "cannot"];

/// `wage_rise` and `wageRise` are both "wage rise".
pub fn words(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        if character == '_' || character.is_uppercase() {
            text.push(' ');
        }
        text.extend(character.to_lowercase().filter(|&each| each != '_'));
    }
    single_spaced(&text)
}

pub fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" })
}

fn ends_with_any(word: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| word.ends_with(ending))
}

pub fn plural(noun: &str) -> String {
    match noun.split_once(" of ") {
        Some((head, rest)) => format!("{} of {rest}", plural(head)),
        None if ends_with_any(noun, &["s", "x", "z", "sh", "ch"]) => format!("{noun}es"),
        None if noun.ends_with('y') && !ends_with_any(noun, &["ay", "ey", "oy", "uy"]) => {
            format!("{}ies", &noun[..noun.len() - 1])
        }
        None => format!("{noun}s"),
    }
}

pub fn looks_like_adjective(word: &str) -> bool {
    ends_with_any(word, &["ed", "ous", "ful", "less", "ive"])
        || (word.len() > 4 && ends_with_any(word, &["id", "ic"]))
        || (word.len() > 5 && ends_with_any(word, &["ing", "able", "ible"]))
}

/// Whether `word` could follow "it", as "works" and "can" do.
pub fn looks_like_verb(word: &str) -> bool {
    word == "is"
        || MODALS.contains(&word)
        || (word.ends_with('s') && !ends_with_any(word, &["ss", "us", "is"]))
}

fn base(verb: &str) -> String {
    match verb {
        "is" => "are".into(),
        "has" => "have".into(),
        _ if verb.len() > 4 && verb.ends_with("ies") => format!("{}y", &verb[..verb.len() - 3]),
        _ if ends_with_any(verb, &["sses", "shes", "ches", "xes", "oes"]) => verb[..verb.len() - 2].into(),
        _ => verb.strip_suffix('s').unwrap_or(verb).into(),
    }
}

fn first_word(phrase: &str) -> (&str, &str) {
    phrase.split_at(phrase.find(' ').unwrap_or(phrase.len()))
}

/// The noun of a phrase such as "is a bird".
pub fn noun(phrase: &str) -> Option<&str> {
    phrase.strip_prefix("is a ").or_else(|| phrase.strip_prefix("is an "))
}

/// A verb phrase for "it" as one for "they".
pub fn for_many(phrase: &str) -> String {
    let denied = phrase
        .strip_prefix("is not ")
        .and_then(|rest| rest.strip_prefix("a ").or_else(|| rest.strip_prefix("an ")));
    match (noun(phrase), denied, first_word(phrase)) {
        (Some(noun), ..) => format!("are {}", plural(noun)),
        (_, Some(noun), _) => format!("are not {}", plural(noun)),
        (.., (verb, rest)) => format!("{}{rest}", base(verb)),
    }
}

pub fn denied(phrase: &str) -> String {
    match first_word(phrase) {
        ("can", rest) => format!("cannot{rest}"),
        ("cannot", rest) => format!("can{rest}"),
        ("has", rest) if rest.starts_with(" no ") => format!("has some {}", &rest[4..]),
        (verb, rest) if verb == "is" || MODALS.contains(&verb) => format!("{verb} not{rest}"),
        (verb, rest) => format!("does not {}{rest}", base(verb)),
    }
}
