//! ILED (Katzouris, Artikis and Paliouras): takes one window at a time, and revises the hypothesis as little as it can
//! to cover all so far.

mod narrate;
mod search;
#[cfg(test)]
mod tests;

use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const ILED: Learner = Learner {
    profile: Profile {
        name: "iled",
        title: narrate::TITLE,
        abilities: &[Ability::Worlds, Ability::Recursion, Ability::Indirect],
        features: &[Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length"],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn: search::learn,
    learn_table: None,
};
