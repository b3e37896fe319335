//! Reads the instances of weak constraints off the database, once grounding is done.

use std::collections::BTreeMap;

use rust_decimal::prelude::ToPrimitive;

use super::lower::cost_signature;
use super::total::MAX_WEIGHT;
use crate::engine::program::Level;
use crate::engine::{Database, Failure, Halt};
use crate::syntax::ast::{Head, Rule};
use crate::syntax::{Diagnostic, Span};

/// Where the first weak constraint stands. A fault in any weight is shown there.
pub fn first_cost(parts: &[&[Rule]]) -> Span {
    let mut rules = parts.iter().copied().flatten();
    rules.find(|rule| matches!(rule.head, Head::Cost(_))).map(|rule| rule.span).unwrap_or_default()
}

/// Sorts the instances of weak constraints by level. As in clingo, one whose weight is no number is ignored.
pub fn levels(database: &mut Database, span: Span) -> Result<Vec<Level>, Failure> {
    let costs = database.take(&cost_signature());
    let (mut levels, mut reach) = (BTreeMap::<i64, Level>::new(), 0i64);
    for (row, &atom) in costs.rows().zip(&costs.atoms) {
        let [Some(weight), Some(priority)] = [row[0], row[1]].map(|value| database.values.as_number(value))
        else {
            continue;
        };
        if !weight.is_integer() || !priority.is_integer() {
            let text = format!(
                "a weak constraint needs a whole weight and level, but one has `{weight}@{priority}`"
            );
            return Err(Diagnostic::error(span, text)
                .help("multiply the weights until they are whole")
                .into());
        }
        let (weight, priority) = weight.to_i64().zip(priority.to_i64()).unwrap_or((i64::MAX, 0));
        reach = reach.saturating_add(weight.saturating_abs());
        if reach >= MAX_WEIGHT {
            let error = Diagnostic::error(
                span,
                "the weights of the weak constraints overflow the limit of 18 digits",
            );
            return Err(Failure::Limit(Halt::Overflow, error));
        }
        let level = levels.entry(priority).or_insert(Level { priority, ..Level::default() });
        level.charge(atom, weight);
    }
    Ok(levels.into_values().rev().collect())
}
