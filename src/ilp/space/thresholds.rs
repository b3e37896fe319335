//! The bounds that a rule may put on a `num_var`.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use super::Candidate;
use super::constants::Constants;
use crate::engine::{Budget, Failure};
use crate::syntax::ast::{BodyItem, Comparison, Literal, Name, Rule, Term};
use crate::task::{Role, Task, placeholders};

/// The values worth trying after `>=`, and after `<=`.
#[derive(Clone, Default)]
pub struct Thresholds([Vec<Decimal>; 2]);

impl Thresholds {
    /// From the values that the modes' atoms have in each example.
    pub fn new(
        task: &Task,
        kind: &Name,
        constants: &mut Constants,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        // For each value, what the examples that show it ask for.
        let mut seen = BTreeMap::<Decimal, BTreeSet<String>>::new();
        for (mode, _) in task.bias.bodies() {
            let (template, places) = placeholders(&mode.literal);
            let slots =
                places.iter().enumerate().filter(|(_, place)| place.is_numeric && place.kind == *kind);
            for ((slot, _), atom) in slots.zip(template.as_atom().into_iter().cycle()) {
                for (example, value) in constants.sightings(atom, slot, budget)? {
                    let stated = example.into_iter().flat_map(|example| {
                        example.stated().map(|(atom, holds)| format!("{atom}{holds}{}", example.positive))
                    });
                    value
                        .as_number()
                        .into_iter()
                        .zip([stated.collect()])
                        .for_each(|(value, wish)| _ = seen.entry(value).or_default().insert(wish));
                }
            }
        }
        let (values, skips): (Vec<_>, _) = (seen.into_iter().collect(), only_borders_matter(task));
        let borders =
            values.windows(2).filter(|pair| !(skips && pair[0].1.len() == 1 && pair[0].1 == pair[1].1));
        let (upper, lower) = borders.map(|pair| (pair[0].0, pair[1].0)).unzip();
        Ok(Thresholds([lower, upper]))
    }

    /// Each lower bound or none, with each upper bound that leaves some value, or none.
    pub fn ranges(&self) -> impl Iterator<Item = [Option<Decimal>; 2]> + Clone {
        let [lower, upper] =
            self.0.each_ref().map(|values| [None].into_iter().chain(values.iter().copied().map(Some)));
        lower.flat_map(move |low| {
            upper
                .clone()
                .filter(move |high| low.zip(*high).is_none_or(|(low, high)| low <= high))
                .map(move |high| [low, high])
        })
    }

    pub fn count(&self) -> usize {
        let [lower, upper] = &self.0;
        let above = |low: &Decimal| 1 + upper.len() - upper.partition_point(|high| high < low);
        1 + upper.len() + lower.iter().map(above).sum::<usize>()
    }

    /// A rule with each range for `variable`.
    pub fn bound(&self, candidate: Candidate, variable: Term) -> impl Iterator<Item = Candidate> {
        self.ranges().map(move |range| {
            let mut bounded = candidate.clone();
            let tests = range.into_iter().zip([Comparison::GreaterOrEqual, Comparison::LessOrEqual]);
            let tests = tests.filter_map(|(value, test)| {
                Some(Literal::comparison(variable.clone(), test, Term::number(value?)))
            });
            bounded.rule.body.extend(tests.map(BodyItem::Literal));
            bounded
        })
    }
}

/// Whether a threshold between two values whose examples all ask for the same can always move to one side. That is so
/// where heads have no variables, nothing tests them, and `#bias` does not look at the thresholds.
fn only_borders_matter(task: &Task) -> bool {
    let learnable = task.learnable();
    let tested = task
        .rules()
        .flat_map(Rule::tested_atoms)
        .chain(task.bias.bodies().filter_map(|(mode, _)| mode.literal.as_atom()));
    let is_tested = tested.flat_map(Term::signatures).any(|each| learnable.contains(&each));
    let has_variables = task
        .bias
        .heads()
        .flat_map(|(mode, _)| placeholders(&mode.literal).1)
        .any(|place| place.role != Role::Constant);
    !is_tested
        && !task.bias.reads_thresholds()
        && !has_variables
        && task.examples.is_empty()
        && task.interpretations.iter().all(|each| !each.context.rules.is_empty())
}
