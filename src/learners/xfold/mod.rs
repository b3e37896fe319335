//! XFOLD: learns programs that generate and test, from partial interpretations.
//!
//! Each interpretation is a world of its own. The examples of a goal are its atoms in those worlds.
//!
//! | File | Holds |
//! |---|---|
//! | `search` | the entry point, which runs the two phases |
//! | `generate_phase` | rules under which each positive example is part of an answer set |
//! | `test_phase` | constraints that forbid the negative examples |
//! | `specialise` | the inner loop of both, which finds one clause |
//! | `candidates`, `correlation` | which literals that clause may take |
//! | `choose`, `lookahead`, `ties` | which of them it takes |
//! | `state`, `call` | what the search holds, and what one covering loop is given and decides |
//! | `narrate`, `pseudocode` | the trace |

mod call;
mod candidates;
mod choose;
mod correlation;
mod generate_phase;
mod lookahead;
mod narrate;
mod pseudocode;
mod search;
mod specialise;
mod state;
mod test_phase;
#[cfg(test)]
mod tests;
mod ties;

use crate::learners::learner::Learner;
use crate::syntax::Diagnostic;
use crate::task::{Ability, ExampleForm, Profile, Search, Task};

pub const XFOLD: Learner = Learner {
    profile: Profile {
        name: "xfold",
        title: pseudocode::TITLE,
        abilities: &[Ability::Exceptions, Ability::Worlds, Ability::Negatives],
        features: &[],
        settings: &["ties"],
        search: Search::Greedy,
        examples: ExampleForm::Interpretations,
        compared_with: &["las"],
    },
    validate,
    learn: search::learn,
    learn_table: None,
};

fn validate(task: &Task, _: &Profile) -> Vec<Diagnostic> {
    if let Some(span) = task.closed_world.or(task.examples.first().map(|example| example.span)) {
        let error =
            Diagnostic::error(span, "XFOLD cannot learn from atoms with prices, or from a closed world");
        return vec![error.help("write `#pos({true atoms}, {false atoms}).`, or use the learner `fold2`")];
    }
    if !task.interpretations.iter().any(|example| example.positive) {
        let first = task.interpretations.first().map(|example| example.span);
        let span = first.or(task.bias.modes.first().map(|(_, span)| *span)).unwrap_or_default();
        let error =
            Diagnostic::error(span, "the task has no positive example, so there is nothing to generate");
        return vec![error.help("add one, such as `#pos({red(1)}, {blue(1)}).`")];
    }
    Vec::new()
}
