//! INSPIRE (Kazmi, Schüller and Saygın): XHAIL, with the kernel clauses that generalise few ground ones pruned.

use super::search::{self, Variant};
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const INSPIRE: Learner = Learner {
    profile: Profile {
        name: "inspire",
        title: "INSPIRE",
        abilities: &[Ability::Worlds, Ability::Penalties, Ability::Recursion, Ability::Indirect],
        features: &[Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length", "prune"],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn: |task, trace, budget| {
        let variant = Variant { title: INSPIRE.profile.title, min_support: task.settings.prune };
        search::learn(variant, task, trace, budget)
    },
    learn_table: None,
};
