//! Keeps the result of a learner that goes from one hypothesis to the next, so that it has one whenever it is stopped.

use crate::engine::Failure;
use crate::ilp::outcome::{Ending, Learned, LearnedRule};
use crate::syntax::ast::Rule;

/// Makes `rules` the hypothesis, as of a `step` of the trace. A rule that it held already keeps its earlier step.
pub fn adopt(learned: &mut Learned, rules: &[Rule], step: Option<usize>) {
    let earlier = std::mem::take(&mut learned.rules);
    for rule in rules {
        let text = rule.to_string();
        let step = match earlier.iter().find(|old| old.rule.to_string() == text) {
            Some(old) => old.step,
            None => step,
        };
        learned.rules.push(LearnedRule { rule: rule.clone(), step, covers: None });
    }
}

/// The result of a search that ended with `outcome`. If a limit cut it short, the last hypothesis stands.
pub fn conclude(mut learned: Learned, outcome: Result<(), Failure>) -> Result<Learned, Failure> {
    match outcome {
        Ok(()) => {}
        Err(Failure::Limit(halt, why)) => {
            learned.ending = Ending::Halted(halt);
            learned.notes.push(why);
        }
        Err(invalid) => return Err(invalid),
    }
    Ok(learned)
}
