//! FOIL, FOLD and FOLD 2.0 on a task's `#example` atoms, one goal after another.

use super::state::GoalSearch;
use super::theory::Writer;
use super::variant::Variant;
use crate::engine::{Budget, Failure};
use crate::ilp::bias::Inequalities;
use crate::ilp::examples::{OpenTask, no_answer_set};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::refinement::Refiner;
use crate::task::Task;
use crate::trace::Recorder;

pub fn learn(
    variant: Variant,
    task: &Task,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let Some(OpenTask { prepared, examples, notes }) = OpenTask::new(task, Inequalities::Withheld, budget)?
    else {
        return Ok(no_answer_set());
    };
    let mut learned = Learned { notes, ..Learned::default() };
    let mut writer = Writer::new(task, &prepared.language);
    for (goal, examples) in prepared.language.goals.iter().zip(examples) {
        if !goal.positive.contains(&true) {
            continue;
        }
        let refiner = Refiner::new(&prepared, goal, &task.settings, budget);
        let search = GoalSearch::new(variant, refiner, &mut writer.guards.names, trace);
        let mut rules = Vec::new();
        let outcome = search.learn_goal(examples, &mut rules, &mut learned.remarks);
        writer.add(goal, None, &rules);
        if let Err(halt) = outcome {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    writer.finish(&mut learned);
    Ok(learned)
}
