//! Learns a task's goals, one after another.

use super::data::TaskData;
use super::theory::Writer;
use crate::engine::{Budget, Failure};
use crate::ilp::bias::Inequalities;
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::coverage::{ExampleLists, ExampleSets, set_of};
use crate::ilp::examples::{OpenTask, no_answer_set};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::refinement::Refiner;
use crate::learners::fold_plus::narrate;
use crate::learners::fold_plus::search::{self, Problem};
use crate::task::Task;
use crate::trace::Recorder;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    // A rule about two individuals may have to say that they differ.
    let is_relational = task.example_predicates().iter().any(|target| target.arity > 1);
    let inequalities = if is_relational { Inequalities::Offered } else { Inequalities::Withheld };
    let Some(OpenTask { prepared, examples, notes }) = OpenTask::new(task, inequalities, budget)? else {
        return Ok(no_answer_set());
    };
    let mut learned = Learned { notes, ..Learned::default() };
    let mut guards = Guards::new(task, &prepared.language);
    let expects_noise = task.examples.iter().any(|example| example.penalty.is_some());
    narrate::begin(trace);
    for (goal, ExampleLists { positives, negatives }) in prepared.language.goals.iter().zip(examples) {
        if positives.is_empty() {
            continue;
        }
        budget.doing(format!("learning {}", Clause::head(goal)));
        let size = goal.positive.len();
        let examples = ExampleSets {
            positives: set_of(size, positives.iter().copied()),
            negatives: set_of(size, negatives),
        };
        let problem = Problem { examples, settings: &task.settings, is_symmetric: false, expects_noise };
        let refiner = Refiner::new(&prepared, goal, &task.settings, budget);
        let mut data = TaskData::new(refiner, &positives, guards.names.clone());
        let best = search::learn(&mut data, &problem, trace, budget);

        let mut writer = Writer { goal, guards: &mut guards, written: &mut learned.rules };
        for rule in &best.rules {
            writer.add_default(rule, &positives);
        }
        if let Some(halt) = best.halt {
            learned.ending = Ending::Halted(halt);
            break;
        }
    }
    guards.finish(&mut learned);
    Ok(learned)
}
