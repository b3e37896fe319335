//! The page's controls by the names of the command's flags, so that a message written for both names the
//! right one.

use crate::learners;
use crate::syntax::Message;
use crate::task::Settings;

/// A field of the Settings menu: the setting's name, its label and a hint.
pub const SETTINGS: [(&str, &str, &str); 17] = [
    ("alpha", "Alpha", "FOLD 2.0's memory of scores: 0 to 1, or `auto`"),
    ("ties", "Ties", "Which of equal literals is taken"),
    ("max_depth", "Depth", "How far exceptions may nest"),
    ("framework", "Framework", "What it is to cover an example"),
    ("solutions", "Solutions", "How many of the least score to list"),
    ("max_length", "Length", "The most in a whole hypothesis"),
    ("max_rule_length", "Literals", "The most in one rule, head and body"),
    ("max_weak_length", "Preference", "The most literals in a weak constraint"),
    ("max_head", "Choice", "The most atoms in a choice head"),
    ("max_level", "Levels", "Of weak constraints"),
    ("prune", "Support", "The fewest ground instances that save a kernel rule"),
    ("edits", "Edits", "How many literals a round may change at first"),
    ("strategy", "Strategy", "Most or least general: the concept, then its opposite"),
    ("beam", "Beam", "How many clauses a most general search keeps"),
    ("max_body", "Conditions", "The most in one rule"),
    ("max_variables", "Variables", "The most in one rule"),
    ("time_limit", "Time limit", "In seconds; empty for none"),
];

/// The flags that a menu beside the table stands for.
const MENUS: [(&str, &str); 8] = [
    ("case", "Capitals"),
    ("dates", "Dates"),
    ("decimal", "Decimal mark"),
    ("header", "Header"),
    ("sheet", "Sheet"),
    ("target", "Target"),
    ("positive", "Rules for"),
    ("type", "Columns"),
];

/// What to write in place of a piece of code such as `--dates day-first`, or `None` if it is no flag.
pub fn control_for(code: &str) -> Option<String> {
    let (flag, value) = code.strip_prefix("--").map(|rest| rest.split_once(' ').unwrap_or((rest, "")))?;
    let name = flag.replace('-', "_");
    // Capitals, as in `--header N`, only stand for a value.
    let value =
        Some(value).filter(|value| value.contains(|each: char| each.is_lowercase() || each.is_numeric()));
    if let Some((_, menu)) = MENUS.iter().find(|(own, _)| *own == name) {
        return Some(menu_choice(menu, flag, value));
    }
    if let Some((_, label, _)) = SETTINGS.iter().find(|(own, ..)| *own == name) {
        return Some(format!(
            "“{label}{}” in Settings",
            value.map(|value| format!(": {value}")).unwrap_or_default()
        ));
    }
    Some(match (&*name, value) {
        ("learner", None) => "the menu of algorithms".into(),
        ("learner", Some(name)) => {
            format!("the algorithm {}", learners::named(name).map_or(name, |own| own.title))
        }
        ("semantics", Some("wfsx")) => "the Well-founded view".into(),
        ("atom", _) => "the field under “Why, or why not?”".into(),
        ("no_constraints" | "no_choice", _) => format!("`#set({}, no).`", &name[3..]),
        _ if Settings::names().any(|own| own == name) => format!("`#set({name}, {}).`", value.unwrap_or("…")),
        _ => return None,
    })
}

/// How to give `flag` this value in the `menu` that stands for it.
fn menu_choice(menu: &str, flag: &str, value: Option<&str>) -> String {
    let Some(value) = value else {
        return format!("the menu {}", if flag == "type" { "beside the column" } else { menu });
    };
    if flag == "type"
        && let Some((column, kind)) = value.rsplit_once('=')
    {
        return format!("“{kind}” as the type of {column}");
    }
    match flag {
        "dates" | "decimal" => format!("“{}” under {menu}", value.replace('-', " ")),
        "header" if value != "none" => format!("“row {value}” under {menu}"),
        _ => format!("“{value}” under {menu}"),
    }
}

/// A sentence, with each flag in it replaced by its control.
pub fn without_flags(text: &str) -> String {
    let piece = |(place, piece): (usize, &str)| match place % 2 {
        0 => piece.to_owned(),
        _ => control_for(piece).unwrap_or_else(|| format!("`{piece}`")),
    };
    let mut text: String = text.split('`').enumerate().map(piece).collect();
    if text.contains("the setting `") {
        for (name, label, _) in SETTINGS {
            text = text.replace(&format!("the setting `{name}`"), &format!("the setting “{label}”"));
        }
    }
    text
}

/// Whether a message points at the control that a flag stands for.
pub fn asks(messages: &[Message], flag: &str) -> bool {
    messages.iter().any(|message| message.help.iter().chain([&message.text]).any(|text| text.contains(flag)))
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::{control_for, without_flags};

    #[test]
    fn a_flag_becomes_its_control_and_other_code_stays() {
        assert_eq!(
            without_flags(
                "choose `--dates day-first`, raise `--max-body` or `--ground-limit`, not `--` or `p`"
            ),
            "choose “day first” under Dates, raise “Conditions” in Settings or \
             `#set(ground_limit, …).`, not `--` or `p`"
        );
    }

    fn flags_in(path: &Path, flags: &mut Vec<String>) {
        if let Ok(entries) = fs::read_dir(path) {
            return entries.for_each(|entry| flags_in(&entry.unwrap().path(), flags));
        }
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for line in
            code.lines().filter(|line| !line.trim_start().starts_with("//") && !path.ends_with("tests.rs"))
        {
            let spans = line.split("`--").skip(1).filter_map(|rest| rest.split('`').next());
            flags.extend(
                spans.filter(|span| span.starts_with(char::is_alphabetic)).map(|span| format!("--{span}")),
            );
        }
    }

    #[test]
    fn every_flag_in_a_message_that_the_page_can_show_has_a_control() {
        let mut flags = Vec::new();
        for part in
            ["syntax", "engine", "task", "check", "trace", "model", "ilp", "learners", "export", "service"]
        {
            flags_in(&Path::new("src").join(part), &mut flags);
        }
        assert!(flags.len() > 5);
        // Only the command asks for consequences or for folds.
        flags.retain(|flag| control_for(flag).is_none() && !["--enum-mode", "--folds"].contains(&&**flag));
        assert_eq!(flags, [""; 0]);
    }
}
