//! The description of a learner: all that the rest of the program knows of it.

use crate::engine::{Budget, Failure};
use crate::ilp::outcome::Learned;
use crate::ilp::table::{Trained, Training};
use crate::ilp::validation::abilities::missing_abilities;
use crate::ilp::validation::ignored::ignored_parts;
use crate::syntax::Diagnostic;
use crate::task::{Profile, Task};
use crate::trace::Recorder;

pub struct Learner {
    pub profile: Profile,
    /// Its own checks of a task, beyond those that follow from its profile. They must need no grounding.
    pub validate: fn(&Task, &Profile) -> Vec<Diagnostic>,
    /// Learns from a task in which [`Learner::faults`] found no error.
    pub learn: fn(&Task, &mut Recorder, &Budget) -> Result<Learned, Failure>,
    /// A learner has this if and only if it has `Ability::Tables`.
    pub learn_table: Option<LearnTable>,
}

/// Learns from some of a table's rows, each given with its class.
pub type LearnTable = fn(&Training, &[(u32, usize)], &mut Recorder, &Budget) -> Trained;

impl Learner {
    /// An error for each thing that keeps it from running on `task`, and a warning for each that it will ignore.
    pub fn faults(&self, task: &Task) -> Vec<Diagnostic> {
        let missing = missing_abilities(task, &self.profile);
        if !missing.is_empty() {
            return missing;
        }
        [ignored_parts(task, &self.profile), (self.validate)(task, &self.profile)].concat()
    }
}
