//! Puts the literals of a flat clause in an order in which they can be evaluated, and so makes a [`Clause`] of it.

use rust_decimal::Decimal;

use super::body::Clause;
use super::condition::Condition;
use super::flat::{FlatClause, FlatLiteral, FlatTerm};
use super::shape::{Argument, Shape};
use crate::ilp::bias::{BodyMode, Goal, Language, Polarity};
use crate::syntax::ast::Comparison;

impl FlatClause {
    /// Each literal comes after those that bind its inputs, and a test comes as soon as its variables are bound.
    pub fn ordered(&self, goal: &Goal, language: &Language) -> Clause {
        let mut clause = Clause::new(goal.types.clone());
        let mut waiting: Vec<&FlatLiteral> = self.body.iter().collect();
        // For each variable of `clause`, the number that it has in the flat clause.
        let mut bound: Vec<usize> = (0..self.head_variables).collect();
        while let Some(next) = next_literal(&waiting, &bound, &language.modes) {
            let literal = waiting.remove(next);
            let mode = &language.modes[literal.mode];
            for threshold in thresholds(literal, mode) {
                let negated = mode.polarity == Polarity::Negative;
                clause.push(Condition { threshold, negated, ..bind(literal, &mut bound) }, language);
            }
        }
        clause
    }
}

/// The place in `waiting` of the literal that should come next.
fn next_literal(waiting: &[&FlatLiteral], bound: &[usize], modes: &[BodyMode]) -> Option<usize> {
    (0..waiting.len()).min_by_key(|&place| {
        let literal = waiting[place];
        let lacks_inputs = !literal.has_known_inputs(&modes[literal.mode], bound);
        let is_unlinked = !literal.variables().any(|variable| bound.contains(&variable));
        let adds_variables = literal.variables().any(|variable| !bound.contains(&variable));
        (lacks_inputs, is_unlinked, adds_variables)
    })
}

/// The threshold of each condition that a literal becomes: one for each end of its range, or one condition with none.
fn thresholds(literal: &FlatLiteral, mode: &BodyMode) -> Vec<Option<(Comparison, Decimal)>> {
    for argument in &literal.arguments {
        if let FlatTerm::Range(range) = argument {
            return mode.bounds(*range.start(), *range.end()).into_iter().map(Some).collect();
        }
    }
    vec![None]
}

/// A literal as a positive condition with no threshold yet. Adds its new variables to `bound`.
fn bind(literal: &FlatLiteral, bound: &mut Vec<usize>) -> Condition {
    let bound_before = bound.len();
    let mut condition = Condition::plain(Shape { mode: literal.mode, arguments: Default::default() });
    for term in &literal.arguments {
        let argument = match term {
            FlatTerm::Variable(variable) => {
                match bound[..bound_before].iter().position(|old| old == variable) {
                    Some(old) => Argument::Old(old),
                    None => {
                        bound.push(*variable);
                        Argument::New
                    }
                }
            }
            FlatTerm::Constant(value) => {
                condition.constants.push(*value);
                Argument::Constant
            }
            FlatTerm::Range(_) => Argument::Threshold,
            FlatTerm::Anonymous => Argument::Anonymous,
        };
        condition.shape.arguments.push(argument);
    }
    condition
}
