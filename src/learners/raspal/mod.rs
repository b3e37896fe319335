//! RASPAL (Athakravi, Corapi, Broda and Russo): ASPAL over a few edits at a time, so that no meta-program holds the
//! whole space.

mod hypothesis;
mod narrate;
mod refinement;
mod search;
#[cfg(test)]
mod tests;

use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const RASPAL: Learner = Learner {
    profile: Profile {
        name: "raspal",
        title: narrate::TITLE,
        abilities: &[Ability::Worlds, Ability::Penalties, Ability::Recursion, Ability::Indirect],
        features: &[Feature::BiasProgram, Feature::ModeWeights, Feature::Thresholds],
        settings: &["framework", "max_rule_length", "space_limit", "force_safety", "edits"],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn: search::learn,
    learn_table: None,
};
