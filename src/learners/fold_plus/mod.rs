//! fold-plus: defaults with exceptions, chosen by description length.
//!
//! It drafts several theories, each by a strategy of its own, revises them, and keeps the cheapest.
//!
//! | Part | Holds |
//! |---|---|
//! | `search` | the algorithm, which is the same for any data. Start at `search/outline.rs` |
//! | `description_length` | what a theory costs |
//! | `heuristic` | what one more test is worth |
//! | `dataset` | what the search asks of the data |
//! | `columns`, `relations` | the answers for a table and for a task, each with its entry point |
//! | `narrate` | the trace |

mod columns;
mod dataset;
mod description_length;
mod heuristic;
mod narrate;
mod relations;
mod search;

use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const FOLD_PLUS: Learner = Learner {
    profile: Profile {
        name: "fold-plus",
        title: narrate::TITLE,
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Noise, Feature::Thresholds],
        settings: &["max_depth"],
        search: Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold"],
    },
    validate: atoms_to_cover,
    learn: relations::learn,
    learn_table: Some(columns::learn_table),
};
