//! A task's `#example` atoms, as the learners that work from the background's model see them.

use super::background::background;
use super::language::{Goal, Language};
use super::outcome::{Ending, Learned};
use crate::engine::{Budget, Failure};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Example, Task};
use crate::trace::Recorder;

/// Runs a learner that works from the background's one model.
pub fn over_background(
    learn: impl Fn(&Task, &mut Language, Vec<[Vec<u32>; 2]>, &mut Learned, &mut Recorder, &Budget),
    task: &Task,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let Some(background) = background(task, budget)? else {
        let error = Diagnostic::error(
            Span::default(),
            "the background has no answer set, so the learner did not run",
        );
        return Ok(Learned { notes: vec![error], ending: Ending::Unsatisfiable, ..Learned::default() });
    };
    let mut language = Language::new(task, background.model, &background.unsettled, budget)?;
    let mut learned = Learned {
        notes: [background.notes, std::mem::take(&mut language.notes)].concat(),
        ..Learned::default()
    };
    let open = (0..language.goals.len())
        .map(|goal| language.open_examples(goal, budget))
        .collect::<Result<_, _>>()?;
    learn(task, &mut language, open, &mut learned, trace, budget);
    Ok(learned)
}

/// A task's `#example` atoms, with those that its closed world adds written out.
pub fn every_example(task: &Task, budget: &Budget) -> Result<Vec<Example>, Failure> {
    let (Some(span), Some(background)) = (task.closed_world, background(task, budget)?) else {
        return Ok(task.examples.clone());
    };
    let language = Language::new(task, background.model, &background.unsettled, budget)?;
    let example = |goal: &Goal, row: usize| Example {
        positive: goal.positive[row],
        atom: language.atom(goal, row),
        penalty: None,
        priority: 0,
        span,
    };
    Ok(language
        .goals
        .iter()
        .flat_map(|goal| (0..goal.positive.len()).map(move |row| example(goal, row)))
        .collect())
}
