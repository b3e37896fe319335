//! FOIL, FOLD and FOLD 2.0: sequential covering, top down, by information gain.

mod alpha;
mod foil;
mod narrate;
mod parts;
mod script;
mod search;
#[cfg(test)]
mod tests;
mod theory;
mod unfit;

use self::narrate::Narrator;
pub use self::search::Defeasible;
use self::search::{Call, Search};
pub use self::unfit::unfit;
use super::language::Language;
use super::refine::Refiner;
use super::safety::Names;
use super::{Ending, Learned};
use crate::engine::{Budget, Halt};
use crate::task::{Alpha, Learner, Settings, Task};
use crate::trace::Recorder;

/// `open` holds each goal's positives and negatives.
pub fn learn(
    task: &Task,
    language: &Language,
    open: Vec<[Vec<u32>; 2]>,
    learned: &mut Learned,
    trace: &mut Recorder,
    budget: &Budget,
) {
    let (learner, mut writer) = (task.learner(), theory::Writer::new(task, language));
    for (goal, sides) in language.goals.iter().zip(open).filter(|(goal, _)| goal.positive.contains(&true)) {
        let refiner = Refiner::new(language, goal, &task.settings, budget);
        let narrator = Narrator { trace, language, goal, learner };
        let search = Search { refiner, narrator, names: &mut writer.guards.names, alpha: None };
        let mut rules = Vec::new();
        let outcome = learn_goal(search, sides, &mut rules, &mut learned.remarks);
        writer.add(goal, None, &rules);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(learned);
}

/// The rules for a language's one goal, which a table has supplied.
pub fn learn_rows(
    learner: Learner,
    settings: &Settings,
    language: &Language,
    sides: [Vec<u32>; 2],
    trace: &mut Recorder,
    budget: &Budget,
) -> (Vec<Defeasible>, Option<Halt>) {
    let (goal, mut rules) = (&language.goals[0], Vec::new());
    let (refiner, narrator) =
        (Refiner::new(language, goal, settings, budget), Narrator { trace, language, goal, learner });
    let search = Search { refiner, narrator, names: &mut Names::default(), alpha: None };
    let halt = learn_goal(search, sides, &mut rules, &mut Vec::new()).err();
    (rules, halt)
}

/// Leaves in `rules` what it has found, even if it is halted.
fn learn_goal(
    mut search: Search,
    [positives, negatives]: [Vec<u32>; 2],
    rules: &mut Vec<Defeasible>,
    remarks: &mut Vec<String>,
) -> Result<(), Halt> {
    let call = Call { exception: None, positives, negatives, depth: 0 };
    script::begin(search.narrator.learner, search.narrator.trace);
    search.narrator.start(&call);
    let (learner, mut missed) = (search.narrator.learner, Vec::new());
    search.alpha = match search.refiner.settings.alpha {
        _ if learner != Learner::Fold2 => None,
        Alpha::Fixed(alpha) => Some(alpha),
        Alpha::Auto => Some(search.choose_alpha(&call, remarks)?),
    };
    match learner {
        Learner::Foil => missed = search.foil(call.clone(), rules)?,
        _ => search.fold(call.clone(), rules)?,
    }
    search.narrator.finish(&call, rules, &missed);
    Ok(())
}
