//! Learning from answer sets: a hypothesis of least score from a whole space, with a proof that it is least.
//!
//! The outer loop is ILASP2i's: take an optimal hypothesis for the relevant examples, find an example that it does not
//! cover, and make that relevant. The inner search is conflict-driven. Each failure to cover an example is analysed
//! into nogoods, ILASP's coverage constraints, which rule out every hypothesis that would fail for the same reason.
//!
//! | Part | Job |
//! |---|---|
//! | `learn` | From a task to what is reported. Start here. |
//! | `problem`, `requirement` | The numbered space, and what the examples require of a hypothesis |
//! | `search` | The outer loop, and the two inner searches: depth first, or core-guided where there are penalties |
//! | `coverage` | Whether a hypothesis covers a requirement |
//! | `conflict` | Conflict analysis: the nogoods that follow if it does not |
//! | `context` | The space grounded in one example's context, and solvers for that |
//! | `impossible` | Proofs that no program at all is a solution |
//! | `impasse` | Why there is no solution, or only the empty one |
//! | `narrate` | The trace |
//! | `nogood`, `bounds`, `evidence` | The plain data that these hand each other |

mod bounds;
mod conflict;
mod context;
mod coverage;
mod evidence;
mod impasse;
mod impossible;
mod learn;
mod narrate;
mod nogood;
mod problem;
mod requirement;
mod search;
#[cfg(test)]
mod tests;

pub use self::learn::least;
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search};

pub const LAS: Learner = Learner {
    profile: Profile {
        name: "las",
        title: "las",
        abilities: &[
            Ability::Worlds,
            Ability::Negatives,
            Ability::Orderings,
            Ability::ExplicitRules,
            Ability::Penalties,
            Ability::Recursion,
            Ability::Indirect,
            Ability::Cautious,
            Ability::Optimal,
        ],
        features: &[Feature::HeadlessSpace, Feature::ModeWeights, Feature::Thresholds],
        settings: &[
            "framework",
            "max_rule_length",
            "space_limit",
            "force_safety",
            "choice",
            "min_head",
            "max_head",
            "max_length",
            "solutions",
            "constraints",
            "max_weak_length",
            "max_level",
        ],
        search: Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["xfold"],
    },
    validate: any_example,
    learn: learn::learn,
    learn_table: None,
};
