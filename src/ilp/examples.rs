//! A task's `#example` atoms, as the learners that work from the background's one model see them.

use super::background::background;
use super::bias::Inequalities;
use super::coverage::ExampleLists;
use super::outcome::{Ending, Learned};
use super::prepared::Prepared;
use crate::engine::{Budget, Failure};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Example, Task};

/// What a task leaves for rules to do, once its background has been solved.
pub struct OpenTask {
    pub prepared: Prepared<'static>,
    /// For each goal of the language, the examples that the background does not derive by itself.
    pub examples: Vec<ExampleLists>,
    pub notes: Vec<Diagnostic>,
}

impl OpenTask {
    /// `None` if the background has no answer set. The learner should then return [`no_answer_set`].
    pub fn new(task: &Task, inequalities: Inequalities, budget: &Budget) -> Result<Option<Self>, Failure> {
        let Some(mut background) = background(task, budget)? else { return Ok(None) };
        let mut notes = std::mem::take(&mut background.notes);
        let mut prepared = Prepared::of_examples(task, background, inequalities, budget)?;
        notes.append(&mut prepared.language.notes);
        let mut examples = Vec::new();
        for goal in 0..prepared.language.goals.len() {
            examples.push(prepared.language.open_examples(goal, budget)?);
        }
        Ok(Some(OpenTask { prepared, examples, notes }))
    }
}

pub fn no_answer_set() -> Learned {
    let error =
        Diagnostic::error(Span::default(), "the background has no answer set, so the learner did not run");
    Learned { notes: vec![error], ending: Ending::Unsatisfiable, ..Learned::default() }
}

/// A task's `#example` atoms, with those that its closed world adds written out.
pub fn every_example(task: &Task, budget: &Budget) -> Result<Vec<Example>, Failure> {
    let (Some(span), Some(background)) = (task.closed_world, background(task, budget)?) else {
        return Ok(task.examples.clone());
    };
    let language = Prepared::of_examples(task, background, Inequalities::Withheld, budget)?.language;
    let mut examples = Vec::new();
    for goal in &language.goals {
        for (number, &positive) in goal.positive.iter().enumerate() {
            examples.push(Example {
                positive,
                atom: language.atom(goal, number),
                penalty: None,
                priority: 0,
                span,
            });
        }
    }
    Ok(examples)
}
