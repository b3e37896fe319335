//! Judges partial interpretations: some answer set extends each positive one, and none a negative one.

use super::Miss;
use crate::engine::{Answers, Budget, Failure};
use crate::syntax::ast::Program;
use crate::task::Task;

pub fn judge(task: &Task, theory: &Program, budget: &Budget) -> Result<Vec<Miss>, Failure> {
    // The examples without a context share one grounding, and what its solver learns.
    let (mut shared, mut misses) = (None, Vec::new());
    for example in &task.interpretations {
        let mut own = None;
        let slot = if example.context.rules.is_empty() { &mut shared } else { &mut own };
        let answers = match slot {
            Some(answers) => answers,
            None => slot
                .insert(Answers::new(super::ground(task, theory, &example.context.rules, budget)?, budget)?),
        };
        if answers.extend(&example.included, &example.excluded, budget)? != example.positive {
            let reason =
                if example.positive { "no answer set extends it" } else { "an answer set extends it" };
            let (penalty, span) = (example.penalty, example.span);
            misses.push(Miss { example: example.name.clone(), reason, penalty, span });
        }
    }
    Ok(misses)
}
