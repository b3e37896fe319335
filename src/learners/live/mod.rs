//! LIVE (Lamma, Riguzzi and Pereira, 2000): learns a concept and its opposite apart, and combines the two
//! definitions so that an individual that both cover is undefined.
//!
//! | File | Holds |
//! |---|---|
//! | `theory` | the algorithm for a task: learn each definition, then combine them |
//! | `table` | the same for a table |
//! | `covering` | the loop that learns one definition, a clause at a time |
//! | `beam`, `golem` | the searches for a most general and a least general clause |
//! | `combine` | the exceptions, and the paper's rules (1) to (4) |
//! | `definition` | the types that these pass to each other |
//! | `narrate` | the words of the trace |

mod beam;
mod combine;
mod covering;
mod definition;
mod golem;
mod narrate;
mod table;
#[cfg(test)]
mod tests;
mod theory;

use crate::engine::{Budget, Failure};
use crate::ilp::outcome::Learned;
use crate::ilp::three_valued::{Targets, has_opposing_examples};
use crate::ilp::validation::examples::heads_match_examples;
use crate::learners::learner::Learner;
use crate::syntax::Diagnostic;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search, Task};
use crate::trace::Recorder;

pub const LIVE: Learner = Learner {
    profile: Profile {
        name: "live",
        title: "LIVE",
        abilities: &[Ability::Tables, Ability::NoModes, Ability::ThreeValues],
        features: &[Feature::Thresholds],
        settings: &["strategy", "beam"],
        search: Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate,
    learn,
    learn_table: Some(table::learn_table),
};

fn validate(task: &Task, learner: &Profile) -> Vec<Diagnostic> {
    [has_opposing_examples(task, learner), heads_match_examples(task, learner)].concat()
}

fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let targets = Targets::new(task, &LIVE.profile, budget)?;
    theory::learn_theory(task, &targets, trace, budget)
}
