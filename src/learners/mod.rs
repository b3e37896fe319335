//! The list of learners. Each returns rules and writes steps, and none judges its own work.
//!
//! `docs/adding-a-learner.md` says how to add one.

mod aspal;
mod fold;
mod fold_plus;
mod iled;
mod las;
mod learner;
mod live;
mod raspal;
#[cfg(test)]
mod tests;
mod xfold;
mod xhail;

use self::learner::Learner;
use crate::engine::{Budget, Failure};
use crate::ilp::outcome::Learned;
use crate::ilp::table::{Trained, Training};
use crate::syntax::Diagnostic;
use crate::task::{Dialect, Profile, Settings, Task};
use crate::trace::Recorder;

/// In the order of the menu and the manual.
const LEARNERS: &[Learner] = &[
    fold::FOIL,
    fold::FOLD,
    fold::FOLD2,
    fold_plus::FOLD_PLUS,
    xfold::XFOLD,
    las::LAS,
    aspal::ASPAL,
    raspal::RASPAL,
    xhail::XHAIL,
    xhail::INSPIRE,
    iled::ILED,
    live::LIVE,
];

/// The profiles are copied out when compiling, so that the page can read them and yet link no learner's code.
pub static PROFILES: [Profile; LEARNERS.len()] = {
    let mut profiles = [LEARNERS[0].profile; LEARNERS.len()];
    let mut place = 0;
    while place < LEARNERS.len() {
        profiles[place] = LEARNERS[place].profile;
        place += 1;
    }
    profiles
};

/// The learner for a table, and for a task that calls for no other.
pub static USUAL: Profile = fold_plus::FOLD_PLUS.profile;
/// The learner that reads every kind of example, and whose search is complete.
pub static EXACT: Profile = las::LAS.profile;
/// The learners to try, in this order, where a task's own gives a useless theory.
pub static SECOND_OPINIONS: [Profile; 3] = [USUAL, fold::FOLD2.profile, EXACT];

pub fn named(name: &str) -> Option<&'static Profile> {
    PROFILES.iter().find(|profile| profile.name == name)
}

/// The default settings, under which any of the learners may be named.
pub fn settings() -> Settings {
    Settings { learners: &PROFILES, ..Settings::default() }
}

/// The learner that a task names, or else the one that suits its form.
pub fn for_task(task: &Task) -> &'static Profile {
    if let Some(named) = task.settings.learner {
        named
    } else if !task.interpretations.is_empty() {
        &EXACT
    } else if task.dialect() == Dialect::Xhail {
        &const { xhail::XHAIL.profile }
    } else {
        &USUAL
    }
}

pub fn for_table(settings: &Settings) -> &'static Profile {
    settings.learner.unwrap_or(&USUAL)
}

fn described_by(profile: &Profile) -> &'static Learner {
    let found = LEARNERS.iter().find(|learner| learner.profile == *profile);
    found.expect("every profile is that of a learner in the list")
}

/// What keeps the task's learner from running, and what it will ignore.
pub fn validate(task: &Task) -> Vec<Diagnostic> {
    described_by(for_task(task)).faults(task)
}

/// Runs the task's learner. [`validate`] must have found no error.
pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    (described_by(for_task(task)).learn)(task, trace, budget)
}

/// Runs a table's learner, which must have `Ability::Tables`, on at least one row.
pub fn learn_table(
    training: &Training,
    rows: &[(u32, usize)],
    trace: &mut Recorder,
    budget: &Budget,
) -> Trained {
    let learn = described_by(for_table(training.settings)).learn_table;
    learn.expect("a learner that cannot read tables was refused")(training, rows, trace, budget)
}
