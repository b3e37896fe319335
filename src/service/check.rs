//! Judges a theory that the user supplies.

use serde::{Deserialize, Serialize};

use super::input::{File, Includes, Input, Loaded, Refusal};
use crate::check::{Miss, Verdict};
use crate::engine::{Budget, Halt};
use crate::learners;
use crate::syntax::{Message, Place};
use crate::task::Ability;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Uncovered {
    pub example: String,
    pub reason: String,
    pub penalty: Option<u32>,
    pub place: Option<Place>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Checked {
    pub solution: bool,
    pub score: Option<u64>,
    pub uncovered: Vec<Uncovered>,
    /// The limit that ended the check before it had a verdict.
    pub stopped: Option<Halt>,
    #[serde(skip)]
    pub messages: Vec<Message>,
}

pub fn check(input: &Input, theory: &File, includes: Includes, budget: &Budget) -> Result<Checked, Refusal> {
    let mut loaded = Loaded::leniently(input, includes, budget)?;
    let theory = loaded.theory(theory, includes)?;
    loaded.lint_with(&theory);
    let learner = learners::for_task(&loaded.task);
    if learner.can(Ability::ThreeValues) {
        loaded.task.respell_for(learner);
    }
    loaded.restrict();
    loaded.budget.doing("checking the theory");
    let checked = match crate::check::check(&loaded.task, &theory, &loaded.budget) {
        Ok(verdict) => Checked {
            solution: verdict.is_solution(),
            score: verdict.score(),
            uncovered: uncovered(&verdict, &loaded),
            ..Checked::default()
        },
        Err(failure) => Checked { stopped: Some(loaded.survive(failure)?), ..Checked::default() },
    };
    Ok(Checked { messages: loaded.messages(), ..checked })
}

pub(super) fn uncovered(verdict: &Verdict, loaded: &Loaded) -> Vec<Uncovered> {
    let each = |miss: &Miss| Uncovered {
        example: miss.example.clone(),
        reason: miss.reason.into(),
        penalty: miss.penalty,
        place: Place::of(miss.span, &loaded.sources),
    };
    verdict.misses.iter().map(each).collect()
}
