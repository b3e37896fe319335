//! ASPAL (Corapi, Russo and Lupu): every rule of the space goes into one meta-program, whose best answer set is a best
//! hypothesis.

mod narrate;
mod search;
#[cfg(test)]
mod tests;

use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const ASPAL: Learner = Learner {
    profile: Profile {
        name: "aspal",
        title: narrate::TITLE,
        abilities: &[
            Ability::Worlds,
            Ability::ExplicitRules,
            Ability::Penalties,
            Ability::Recursion,
            Ability::Indirect,
            Ability::Optimal,
        ],
        features: &[Feature::ModeWeights, Feature::Thresholds],
        settings: &[
            "framework",
            "max_rule_length",
            "space_limit",
            "force_safety",
            "choice",
            "min_head",
            "max_head",
            "max_length",
        ],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["xhail", "raspal"],
    },
    validate: any_example,
    learn: search::learn,
    learn_table: None,
};
