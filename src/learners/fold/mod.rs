//! FOIL, FOLD and FOLD 2.0: sequential covering, top down, by information gain.

mod alpha;
mod foil;
mod narrate;
mod parts;
mod script;
mod search;
mod table;
#[cfg(test)]
mod tests;
mod theory;

use self::narrate::Narrator;
use self::script::Variant;
use self::search::Search;
use self::table::learn_table;
use crate::engine::{Budget, Failure};
use crate::ilp::bias::Inequalities;
use crate::ilp::examples::{OpenTask, no_answer_set};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::refinement::Refiner;
use crate::ilp::validation::examples::atoms_to_cover;
use crate::learners::learner::Learner;
use crate::task;
use crate::task::{Ability, ExampleForm, Feature, Profile, Task};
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
    learn_table: Some(|training, rows, trace, budget| {
        learn_table(Variant::Foil, training, rows, trace, budget)
    }),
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
    learn_table: Some(|training, rows, trace, budget| {
        learn_table(Variant::Fold, training, rows, trace, budget)
    }),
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
    learn_table: Some(|training, rows, trace, budget| {
        learn_table(Variant::Fold2, training, rows, trace, budget)
    }),
};

fn learn(variant: Variant, task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let Some(OpenTask { prepared, examples, notes }) = OpenTask::new(task, Inequalities::Withheld, budget)?
    else {
        return Ok(no_answer_set());
    };
    let (language, mut learned) = (&prepared.language, Learned { notes, ..Learned::default() });
    let mut writer = theory::Writer::new(task, language);
    for (goal, open) in language.goals.iter().zip(examples).filter(|(goal, _)| goal.positive.contains(&true))
    {
        let refiner = Refiner::new(&prepared, goal, &task.settings, budget);
        let narrator = Narrator { trace, language, goal, learner: variant };
        let search = Search { refiner, narrator, names: &mut writer.guards.names, alpha: None };
        let mut rules = Vec::new();
        let outcome = search.learn_goal(open, &mut rules, &mut learned.remarks);
        writer.add(goal, None, &rules);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(&mut learned);
    Ok(learned)
}
