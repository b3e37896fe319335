//! Why a task has no solution, in words, with the checker's verdict on the nearest miss.

use serde::{Deserialize, Serialize};

use super::check::{Uncovered, uncovered};
use super::explain::Quoted;
use super::input::Loaded;
use crate::ilp::outcome::{Cause, Impasse};
use crate::syntax::Place;
use crate::syntax::ast::Program;
use crate::syntax::words::{agree, count, list, some_of};
use crate::{check, export};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ImpasseReport {
    pub sentence: String,
    /// Examples that cannot be covered together, and whether any fewer of them can.
    pub examples: Vec<Quoted>,
    pub minimal: bool,
    /// `None` if there was no time to check it.
    pub nearest: Option<NearMiss>,
    /// What was shown about the cause.
    pub cause: String,
    /// A limit at whose new value there is a solution.
    pub raise: Option<Raise>,
    /// The limits that must rise together with that one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub also_raise: Vec<Raise>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NearMiss {
    pub theory: String,
    pub uncovered: Vec<Uncovered>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Raise {
    pub setting: String,
    pub value: usize,
}

pub fn report(Impasse { conflict, is_minimal, nearest, cause }: &Impasse, loaded: &Loaded) -> ImpasseReport {
    let names = some_of(conflict.iter().map(|(name, _)| name), conflict.len());
    let sentence = match (conflict.len(), is_minimal) {
        (0, _) => "No hypothesis has an answer set beside the background.".into(),
        (1, _) => format!("No hypothesis covers {names}."),
        (2, true) => format!("No hypothesis covers {names} together, although either can be covered alone."),
        (_, true) => format!("No hypothesis covers {names} together, although any fewer of them can be."),
        (_, false) => format!(
            "No hypothesis covers {names} together. Fewer of these {} may conflict too.",
            count(conflict.len(), "example")
        ),
    };
    let limits = if let Cause::Limits(limits) = cause { &limits[..] } else { &[] };
    let mut raises = limits.iter().map(|&(limit, value)| Raise { setting: limit.name().into(), value });
    let theory = Program { rules: nearest.clone(), ..Program::default() };
    let near_miss = |verdict| NearMiss {
        theory: export::program(&[], nearest.iter()),
        uncovered: uncovered(&verdict, loaded),
    };
    ImpasseReport {
        sentence,
        examples: conflict
            .iter()
            .map(|(name, span)| Quoted { text: name.clone(), place: Place::of(*span, &loaded.sources) })
            .collect(),
        minimal: *is_minimal,
        nearest: check::check(&loaded.task, &theory, &loaded.budget).ok().map(near_miss),
        cause: in_words(cause),
        raise: raises.next(),
        also_raise: raises.collect(),
    }
}

fn in_words(cause: &Cause) -> String {
    match cause {
        Cause::Examples => "No limit is the cause, since no program at all would do. Look at the examples and the background.".into(),
        Cause::Rules => "No limit is the cause: every set of the offered rules was ruled out.".into(),
        Cause::Choice(disagreement) => disagreement.to_string(),
        Cause::Modes => "Raising any one limit by a step does not help. A limit may need to rise further, the modes may lack a predicate, or an example may be wrong.".into(),
        Cause::Limits(limits) => format!(
            "The {} on {} {} the cause: with {} there is a solution.",
            agree(limits.len(), "limit", "limits"),
            list(limits.iter().map(|(limit, _)| limit.counts()), "and"),
            agree(limits.len(), "is", "are"),
            list(limits.iter().map(|(limit, value)| format!("`{}` at {value}", limit.name())), "and"),
        ),
        Cause::Untried(limits) => format!(
            "Whether a limit is the cause is not known: there was no time or no room to try a higher {}.",
            list(limits.iter().map(|limit| format!("`{}`", limit.name())), "or")
        ),
    }
}
