//! FOLD, with its forerunner FOIL and its successor FOLD 2.0: sequential covering, top down, by information gain.
//!
//! | File | Holds |
//! |---|---|
//! | `search` | FOLD's three procedures, as in the paper |
//! | `foil` | FOIL: its description, and its loops, which negate literals and learn no exceptions |
//! | `fold2`, `alpha` | FOLD 2.0: its description, and what it adds to FOLD |
//! | `state` | the search for one goal, and the single steps that all three take |
//! | `rule`, `theory` | a learned rule, and how it is written as a program |
//! | `task`, `table` | the entry points for `#example` atoms and for tables |
//! | `narrate`, `pseudocode` | the trace |

mod alpha;
mod foil;
mod fold2;
mod narrate;
mod pseudocode;
mod rule;
mod search;
mod state;
mod table;
mod task;
#[cfg(test)]
mod tests;
mod theory;
mod variant;

pub use self::foil::FOIL;
pub use self::fold2::FOLD2;
use self::variant::Variant;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::Learned;
use crate::ilp::table::{Trained, Training};
use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task::{Ability, ExampleForm, Feature, Profile, Search, Task};
use crate::trace::Recorder;

pub const FOLD: Learner = Learner {
    profile: Profile {
        name: "fold",
        title: Variant::Fold.title(),
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Thresholds],
        settings: &["ties", "max_depth"],
        search: Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate: atoms_to_cover,
    learn,
    learn_table: Some(learn_table),
};

fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    task::learn(Variant::Fold, task, trace, budget)
}

fn learn_table(training: &Training, rows: &[(u32, usize)], trace: &mut Recorder, budget: &Budget) -> Trained {
    table::learn(Variant::Fold, training, rows, trace, budget)
}
