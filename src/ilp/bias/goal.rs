//! One head to learn rules for, with its examples.

use super::modes::TypeId;
use super::template::tuples;
use crate::engine::{Budget, Failure, Halt, Relation, Value};
use crate::syntax::ast::{Signature, Term};
use crate::syntax::{Diagnostic, Span, words};
use crate::task::Placeholder;

/// A head with a constant, such as `signal(X,stop)`, is a goal of its own. An example is known by its row in `examples`.
#[derive(Clone)]
pub struct Goal {
    /// An atom whose variables are numbered.
    pub template: Term,
    /// The type of each of those variables.
    pub types: Vec<TypeId>,
    /// Each example's values for them.
    pub examples: Relation,
    pub positive: Vec<bool>,
}

impl Goal {
    pub fn new(template: Term, types: Vec<TypeId>) -> Goal {
        Goal { template, examples: tuples(types.len()), types, positive: Vec::new() }
    }

    /// The goal whose every argument is a variable.
    pub fn general(signature: &Signature, types: Vec<TypeId>) -> Goal {
        Goal::new(signature.atom((0..signature.arity).map(Placeholder::variable).collect()), types)
    }

    /// Adds an example, unless it is there.
    pub fn add(&mut self, values: &[Value], positive: bool) {
        if self.examples.insert(values) as usize == self.positive.len() {
            self.positive.push(positive);
        }
    }

    /// Closes the world: each combination of `domains` that is not an example yet becomes a negative one.
    pub fn close(&mut self, domains: &[Vec<Value>], span: Span, budget: &Budget) -> Result<(), Failure> {
        let count = domains.iter().map(Vec::len).fold(1, usize::saturating_mul);
        closed_world_fits(count, budget.size / 5, span)?;
        let mut row = vec![Value::default(); domains.len()];
        // A combination is a number with a digit for each domain.
        for mut number in 0..count {
            budget.spend(2)?;
            for (cell, domain) in row.iter_mut().zip(domains).rev() {
                *cell = domain[number % domain.len()];
                number /= domain.len();
            }
            self.add(&row, false);
        }
        Ok(())
    }
}

/// Closes the world of each goal from `first` on, over its `domains`. All the goals together may hold four times what
/// one may.
pub fn close_goals(
    goals: &mut [Goal],
    first: usize,
    domains: impl Fn(&Goal) -> Vec<Vec<Value>>,
    span: Span,
    budget: &Budget,
) -> Result<(), Failure> {
    let mut held: usize = goals[..first].iter().map(|goal| goal.positive.len()).sum();
    for goal in &mut goals[first..] {
        goal.close(&domains(goal), span, budget)?;
        held += goal.positive.len();
        closed_world_fits(held, budget.size / 5 * 4, span)?;
    }
    Ok(())
}

/// Refuses a closed world, or a part of one, that has more than `limit` examples.
pub fn closed_world_fits(count: usize, limit: usize, span: Span) -> Result<(), Failure> {
    if count <= limit {
        return Ok(());
    }
    let (count, limit) = (words::grouped(count), words::grouped(limit));
    let text = format!("a closed world has at least {count} examples here, past the limit of {limit}");
    let help = "list negative examples instead, or raise the setting `ground_limit`";
    Err(Failure::Limit(Halt::Size, Diagnostic::error(span, text).help(help)))
}
