//! XFOLD's outline: generate for every head, and then test for every head.

use super::correlation::Correlation;
use super::narrate::phases;
use super::state::{GoalSearch, Run};
use crate::engine::{Budget, Failure};
use crate::ilp::clause::safety::Guards;
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::prepared::Prepared;
use crate::task::{Limit, Task, dependents};
use crate::trace::Recorder;

const USUAL_EXCUSE: &str = "each rule fits this example's atoms, but the greedy search does not see how rules \
                            act together, or on atoms that it leaves unstated";

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let (mut prepared, impossible) = Prepared::of_worlds(task, budget)?;
    // The world is a variable of every rule, though never a written one.
    let mut settings = task.settings.clone();
    settings.limits.set(Limit::Variables, settings.max_variables() + 1);
    let notes = std::mem::take(&mut prepared.language.notes);
    let mut run = Run {
        task,
        prepared: &prepared,
        language: &prepared.language,
        settings: &settings,
        budget,
        head_dependents: dependents(task.rules(), task.targets()),
        guards: Guards::new(task, &prepared.language),
        learned: Learned { notes, usual_excuse: Some(USUAL_EXCUSE), ..Learned::default() },
    };
    for world in impossible {
        if task.interpretations[world].positive {
            run.give_up(world, "the background cannot make its atoms true, whatever is learned");
        }
    }
    match generate_and_test(&mut run, trace) {
        Err(Failure::Limit(halt, _)) => run.learned.ending = Ending::Halted(halt),
        outcome => outcome?,
    }
    run.guards.finish(&mut run.learned);
    Ok(run.learned)
}

fn generate_and_test(run: &mut Run, trace: &mut Recorder) -> Result<(), Failure> {
    let goals = &run.language.goals;

    phases::start_generate(trace, run.task);
    let mut correlations = Vec::new();
    for goal in goals {
        let correlation =
            Correlation::of(&mut run.refiner(goal), &run.stated_atoms(goal), &run.task.targets())?;
        if goal.positive.contains(&true) {
            GoalSearch::new(run, goal, &correlation, trace).generate()?;
        }
        correlations.push(correlation);
    }
    phases::end_phase(trace);

    let mut allowed = run.allowed_negatives()?;
    phases::start_test(trace, run.task, &allowed);
    for (goal, correlation) in goals.iter().zip(&correlations) {
        GoalSearch::new(run, goal, correlation, trace).test(&mut allowed)?;
    }
    phases::end_phase(trace);

    for &world in &allowed {
        run.give_up(world, &run.why_still_allowed(world));
    }
    phases::finish(trace, &run.learned, run.task, &allowed);
    Ok(())
}
