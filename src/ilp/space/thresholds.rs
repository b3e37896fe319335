//! The bounds that a rule may put on a `num_var`, as in `age(X), X >= 18, X <= 65`.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use super::candidate::Candidate;
use super::constants::{Constants, Sighting};
use crate::engine::{Budget, Failure};
use crate::ilp::bias::modes::{Mode, Modes, TypeId};
use crate::syntax::ast::{BodyItem, Comparison, Literal, Rule, Term};
use crate::task::{Interpretation, Role, Task};

/// The values worth trying after `>=`, and after `<=`. Both lists ascend.
#[derive(Clone, Default)]
pub struct Thresholds {
    lower: Vec<Decimal>,
    upper: Vec<Decimal>,
}

impl Thresholds {
    /// From the values of this type that the body modes' atoms have in each example.
    pub fn new(type_id: TypeId, constants: &mut Constants, budget: &Budget) -> Result<Self, Failure> {
        let (task, modes) = (constants.task, constants.modes);
        // For each value, what the examples that show it state.
        let mut statements = BTreeMap::<Decimal, BTreeSet<String>>::new();
        for mode in modes.bodies() {
            let Some(atom) = mode.template.as_atom() else { continue };
            for (number, slot) in mode.slots.iter().enumerate() {
                if !slot.is_numeric || slot.type_id != type_id {
                    continue;
                }
                for Sighting { value, example } in constants.sightings(atom, number, budget)? {
                    if let Some(value) = value.as_number() {
                        statements
                            .entry(value)
                            .or_default()
                            .insert(example.map(statement).unwrap_or_default());
                    }
                }
            }
        }
        let only_borders = only_borders_matter(task, modes);
        let mut thresholds = Thresholds::default();
        for ((low, below), (high, above)) in statements.iter().zip(statements.iter().skip(1)) {
            let is_border = below.len() > 1 || below != above;
            if is_border || !only_borders {
                thresholds.upper.push(*low);
                thresholds.lower.push(*high);
            }
        }
        Ok(thresholds)
    }

    /// Each lower bound or none, with each upper bound that leaves some value, or none.
    fn ranges(&self) -> impl Iterator<Item = (Option<Decimal>, Option<Decimal>)> {
        let lower = std::iter::once(None).chain(self.lower.iter().copied().map(Some));
        lower.flat_map(move |low| {
            let upper = std::iter::once(None).chain(self.upper_from(low).iter().copied().map(Some));
            upper.map(move |high| (low, high))
        })
    }

    /// The upper bounds that leave some value above a lower one.
    fn upper_from(&self, low: Option<Decimal>) -> &[Decimal] {
        match low {
            Some(low) => &self.upper[self.upper.partition_point(|&high| high < low)..],
            None => &self.upper,
        }
    }

    /// The number of ranges.
    pub fn count(&self) -> usize {
        let starting_at = |low: Option<Decimal>| 1 + self.upper_from(low).len();
        starting_at(None) + self.lower.iter().map(|&low| starting_at(Some(low))).sum::<usize>()
    }

    /// A rule with each range for `variable`.
    pub fn with_each_range(&self, candidate: Candidate, variable: Term) -> impl Iterator<Item = Candidate> {
        self.ranges().map(move |(low, high)| {
            let mut bounded = candidate.clone();
            for (comparison, bound) in [(Comparison::GreaterOrEqual, low), (Comparison::LessOrEqual, high)] {
                if let Some(bound) = bound {
                    let test = Literal::comparison(variable.clone(), comparison, Term::number(bound));
                    bounded.rule.body.push(BodyItem::Literal(test));
                }
            }
            bounded
        })
    }
}

/// A text that two examples share if they ask the same of a theory.
fn statement(example: &Interpretation) -> String {
    example.stated().map(|(atom, holds)| format!("{atom}{holds}{}", example.positive)).collect()
}

/// Whether a threshold between two values whose examples all ask for the same can always move to one side. That is so
/// where heads have no variables, nothing tests them, and `#bias` does not look at the thresholds.
fn only_borders_matter(task: &Task, modes: &Modes) -> bool {
    let learnable = task.learnable();
    let in_rules = task.rules().flat_map(Rule::tested_atoms).flat_map(Term::signatures);
    let in_modes = modes.bodies().flat_map(Mode::predicates);
    let is_tested = in_rules.chain(in_modes).any(|each| learnable.contains(&each));
    let has_variables = modes.heads().flat_map(|mode| &mode.slots).any(|slot| slot.role != Role::Constant);
    !is_tested
        && !task.bias.reads_thresholds()
        && !has_variables
        && task.examples.is_empty()
        && task.interpretations.iter().all(|each| !each.context.rules.is_empty())
}
