//! A task made ready for a search that refines clauses. This is where it is decided how coverage is found.

use super::background::Background;
use super::bias::{
    GroundLanguage, Inequalities, Language, declared_language, inferred_language, language_of_worlds,
};
use super::coverage::{Coverage, Joins};
use crate::engine::{Budget, Failure};
use crate::task::Task;

/// What rules may say, and where that is true. `ilp::table` makes one of a table.
pub struct Prepared<'a> {
    pub language: Language,
    pub coverage: Box<dyn Coverage + 'a>,
}

impl Prepared<'static> {
    /// For a task's `#example` atoms. The background's notes are left to the caller.
    pub fn of_examples(
        task: &Task,
        background: Background,
        inequalities: Inequalities,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let Background { model, unsettled, .. } = background;
        let ground = if task.bias.bodies().next().is_some() {
            declared_language(task, model, &unsettled, budget)?
        } else {
            inferred_language(task, model, &unsettled, inequalities, budget)?
        };
        Ok(Prepared::by_joins(ground))
    }

    /// For a task's partial interpretations. Also returns those that the background contradicts.
    pub fn of_worlds(task: &Task, budget: &Budget) -> Result<(Self, Vec<usize>), Failure> {
        let (ground, impossible) = language_of_worlds(task, budget)?;
        Ok((Prepared::by_joins(ground), impossible))
    }

    fn by_joins(GroundLanguage { language, instances }: GroundLanguage) -> Self {
        Prepared { language, coverage: Box::new(Joins { instances }) }
    }
}
