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

use self::narrate::Narrator;
pub use self::script::Variant;
pub use self::search::Defeasible;
use self::search::{Call, Search};
use crate::engine::Failure;
use crate::engine::{Budget, Halt};
use crate::ilp::examples::over_background;
use crate::ilp::language::Language;
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::refine::Refiner;
use crate::ilp::safety::Names;
use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::task::{Alpha, Settings, Task};
use crate::trace::Recorder;

pub const FOIL: Learner = Learner {
    profile: Profile {
        name: "foil",
        title: Variant::Foil.title(),
        abilities: &[Ability::Tables, Ability::NoModes],
        features: &[Feature::Thresholds],
        settings: &["ties"],
        search: task::Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["fold-plus", "fold"],
    },
    validate: atoms_to_cover,
    learn: |task, trace, budget| learn(Variant::Foil, task, trace, budget),
    learn_table: Some(|training, rows, trace, budget| training.learn(rows, trace, budget)),
};

pub const FOLD: Learner = Learner {
    profile: Profile {
        name: "fold",
        title: Variant::Fold.title(),
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Thresholds],
        settings: &["ties", "max_depth"],
        search: task::Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate: atoms_to_cover,
    learn: |task, trace, budget| learn(Variant::Fold, task, trace, budget),
    learn_table: Some(|training, rows, trace, budget| training.learn(rows, trace, budget)),
};

pub const FOLD2: Learner = Learner {
    profile: Profile {
        name: "fold2",
        title: Variant::Fold2.title(),
        abilities: &[Ability::Tables, Ability::NoModes, Ability::Exceptions],
        features: &[Feature::Thresholds],
        settings: &["alpha", "ties", "max_depth"],
        search: task::Search::Greedy,
        examples: ExampleForm::Atoms,
        compared_with: &["foil", "fold-plus"],
    },
    validate: atoms_to_cover,
    learn: |task, trace, budget| learn(Variant::Fold2, task, trace, budget),
    learn_table: Some(|training, rows, trace, budget| training.learn(rows, trace, budget)),
};

fn learn(variant: Variant, task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    over_background(
        |task, language, open, learned, trace, budget| {
            learn_goals(variant, task, language, open, learned, trace, budget)
        },
        task,
        trace,
        budget,
    )
}

/// `open` holds each goal's positives and negatives.
fn learn_goals(
    learner: Variant,
    task: &Task,
    language: &Language,
    open: Vec<[Vec<u32>; 2]>,
    learned: &mut Learned,
    trace: &mut Recorder,
    budget: &Budget,
) {
    let mut writer = theory::Writer::new(task, language);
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
    learner: Variant,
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
        _ if learner != Variant::Fold2 => None,
        Alpha::Fixed(alpha) => Some(alpha),
        Alpha::Auto => Some(search.choose_alpha(&call, remarks)?),
    };
    match learner {
        Variant::Foil => missed = search.foil(call.clone(), rules)?,
        _ => search.fold(call.clone(), rules)?,
    }
    search.narrator.finish(&call, rules, &missed);
    Ok(())
}
