//! XHAIL (Ray, 2009): abduce the heads, deduce their bodies, generalise, and induce a hypothesis from that kernel set.

mod inspire;
mod narrate;
mod pruning;
mod search;
#[cfg(test)]
mod tests;

pub use self::inspire::INSPIRE;
use self::search::Variant;
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const XHAIL: Learner = Learner {
    profile: Profile {
        name: "xhail",
        title: "XHAIL",
        abilities: &[Ability::Worlds, Ability::Penalties, Ability::Recursion, Ability::Indirect],
        features: &[Feature::Deduction, Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length"],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "raspal"],
    },
    validate: any_example,
    learn: |task, trace, budget| {
        search::learn(Variant { title: XHAIL.profile.title, min_support: 0 }, task, trace, budget)
    },
    learn_table: None,
};
