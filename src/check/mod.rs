//! Judges a theory against a task, knowing nothing of the learner that made it.

mod atoms;
mod distinguish;
mod filter;
mod interpretations;
mod length;
mod orderings;
#[cfg(test)]
mod tests;
mod three_valued;

use std::borrow::Cow;

pub use atoms::unlisted;
pub use distinguish::distinguish;
pub use filter::Filter;
pub use length::{Size, choice_bounds, choice_length, free_predicates, size};
pub use orderings::Judge;

use crate::engine::ground::{database_for, ground_over};
use crate::engine::wfs::WellFounded;
use crate::engine::{Budget, Database, Failure, Prover};
use crate::syntax::Span;
use crate::syntax::ast::{Program, Rule};
use crate::task::{Semantics, Task};

/// An example that the theory does not cover.
#[derive(Clone, Debug)]
pub struct Miss {
    /// `fly(a)`, `not fly(b)`, or an interpretation's name.
    pub example: String,
    pub reason: &'static str,
    pub penalty: Option<u32>,
    pub span: Span,
}

pub struct Verdict {
    pub misses: Vec<Miss>,
    pub size: Size,
    /// The answer set that agrees best with the `#example` atoms.
    pub model: Option<Database>,
    /// Under WFSX, the model whose true literals those are.
    pub well_founded: Option<WellFounded>,
}

impl Verdict {
    pub fn is_solution(&self) -> bool {
        self.score().is_some()
    }

    /// The theory's length plus the penalties, or `None` if it misses an example that has no penalty.
    pub fn score(&self) -> Option<u64> {
        let penalties: Option<u64> = self.misses.iter().map(|miss| miss.penalty.map(u64::from)).sum();
        Some(self.size.length as u64 + penalties?)
    }
}

/// The task's background, with the theory's constants.
pub fn background_for<'a>(task: &'a Task, theory: &Program) -> Cow<'a, Program> {
    let mut background = Cow::Borrowed(&task.background);
    if !theory.constants.is_empty() {
        background.to_mut().constants.extend(theory.constants.iter().cloned());
    }
    background
}

pub fn check(task: &Task, theory: &Program, budget: &Budget) -> Result<Verdict, Failure> {
    let background = background_for(task, theory);
    if task.semantics() == Semantics::Wfsx {
        let mut model = WellFounded::of(&background, &theory.rules, budget)?;
        let misses = three_valued::judge(task, &mut model, budget)?;
        return Ok(Verdict {
            misses,
            size: size(task, &theory.rules),
            model: Some(model.certain()),
            well_founded: Some(model),
        });
    }
    let Verdict { mut misses, size: mut whole, model, .. } = check_atoms(task, theory, budget)?;
    misses.extend(interpretations::judge(
        &task.interpretations,
        Prover::new(&background, &theory.rules),
        budget,
    )?);
    let mut judge = Judge::new(task, &background, &theory.rules);
    for ordering in &task.orderings {
        misses.extend(judge.miss(ordering, budget)?);
    }
    let filter = Filter::new(task, budget)?;
    if filter.scores {
        whole.length = scored_length(task, &theory.rules, &filter, budget)?;
    }
    Ok(Verdict { misses, size: whole, model, well_founded: None })
}

/// The part of [`check`] that is about `#example` atoms in answer sets.
fn check_atoms(task: &Task, theory: &Program, budget: &Budget) -> Result<Verdict, Failure> {
    let (mut misses, mut model) = (Vec::new(), None);
    if !task.examples.is_empty() || task.interpretations.is_empty() {
        let background = background_for(task, theory);
        let ground = ground_over(database_for(&background)?, &[&background.rules, &theory.rules], budget)?;
        (misses, model) = atoms::judge(task, ground, budget)?;
    }
    Ok(Verdict { misses, size: size(task, &theory.rules), model, well_founded: None })
}

/// A theory's length where `#bias` scores its rules. An explicit rule, or one that `#bias` does not keep, has
/// its usual length.
fn scored_length(task: &Task, theory: &[Rule], filter: &Filter, budget: &Budget) -> Result<usize, Failure> {
    let (explicit, mut total) = (length::explicit_lengths(task), 0);
    for rule in theory {
        let given = match explicit.get(&rule.canonical()) {
            Some(&length) => Some(length),
            None => filter.length(rule, 0, budget)?.map(|length| length as usize),
        };
        total += given.unwrap_or_else(|| size(task, std::slice::from_ref(rule)).length);
    }
    Ok(total)
}
