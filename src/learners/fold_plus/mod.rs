//! fold-plus: defaults with exceptions, chosen by description length.
//!
//! It drafts several theories, each in a manner of its own, revises them, and keeps the cheapest. The search is
//! the same for a table's columns and for a task's relations, which each supply a `Space`.

mod columns;
mod cost;
mod drafts;
mod grow;
mod narrate;
mod relations;
mod reshape;
mod revise;
mod script;
mod space;

use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task::{self, Ability, ExampleForm, Feature, Profile};

pub const FOLD_PLUS: Learner = Learner {
    profile: Profile {
        name: "fold-plus",
        title: "fold-plus",
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Noise, Feature::Thresholds],
        settings: &["max_depth"],
        search: task::Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold"],
    },
    validate: atoms_to_cover,
    learn: relations::learn,
    learn_table: Some(columns::learn_table),
};
