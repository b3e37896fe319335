//! The bottom clauses of a goal's examples, under the body modes of a [`Language`].

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::saturation::{BottomClause, LiteralSource, SaturationLimits, TypedValue, saturate};
use crate::engine::{Budget, Halt, Relation, Value};
use crate::ilp::bias::{BodyMode, Goal, Language, Polarity};
use crate::ilp::clause::{FlatLiteral, FlatTerm};
use crate::ilp::coverage::Coverage;

type GroundLiteral = FlatLiteral<TypedValue>;

/// Indexes the modes' instances once, and then saturates any number of examples.
pub struct Saturator<'a> {
    language: &'a Language,
    limits: SaturationLimits,
    /// For each mode, the true instances of its atom.
    instances: Vec<Cow<'a, Relation>>,
    /// For each mode that is not negated, the rows of its instances that have a given value in a linking slot.
    linked_rows: Vec<FxHashMap<Value, Vec<u32>>>,
}

/// The background as seen from one example. There is one query for each mode.
struct Neighbourhood<'a> {
    saturator: &'a Saturator<'a>,
    head: &'a [TypedValue],
}

impl<'a> Saturator<'a> {
    pub fn new(language: &'a Language, coverage: &'a dyn Coverage, limits: SaturationLimits) -> Self {
        let instances: Vec<_> = (0..language.modes.len()).map(|mode| coverage.instances(mode)).collect();
        let linked_rows =
            language.modes.iter().zip(&instances).map(|(mode, rows)| index(mode, rows)).collect();
        Saturator { language, limits, instances, linked_rows }
    }

    pub fn bottom_clause(
        &self,
        goal: &Goal,
        example: u32,
        budget: &Budget,
    ) -> Result<BottomClause<TypedValue>, Halt> {
        let arguments = goal.types.iter().zip(goal.examples.row(example));
        let head: Vec<_> = arguments.map(|(&type_id, &value)| TypedValue { type_id, value }).collect();
        saturate(head.clone(), &mut Neighbourhood { saturator: self, head: &head }, self.limits, budget)
    }

    /// The instances of a mode that a known term could link to the clause, or all if the mode takes no old variable.
    fn true_literals(
        &self,
        mode: usize,
        known: &[TypedValue],
        budget: &Budget,
    ) -> Result<Vec<GroundLiteral>, Halt> {
        let instances = &self.instances[mode];
        let rows: Vec<u32> = if self.language.modes[mode].slots.iter().any(|slot| slot.takes_old) {
            known
                .iter()
                .filter_map(|term| self.linked_rows[mode].get(&term.value))
                .flatten()
                .copied()
                .collect()
        } else {
            (0..instances.len()).collect()
        };
        budget.spend(10 + 20 * rows.len())?;
        let mut literals = Vec::new();
        for row in rows {
            // A slot that takes either a constant or a variable gives a literal with each.
            for prefers_variables in [false, true] {
                literals.push(self.literal(mode, instances.row(row), prefers_variables));
            }
        }
        Ok(literals)
    }

    /// One instance as a literal. A number in the first slot that takes a threshold is a range of just that number.
    fn literal(&self, mode: usize, row: &[Value], prefers_variables: bool) -> GroundLiteral {
        let slots = &self.language.modes[mode].slots;
        let threshold_slot = slots.iter().position(|slot| slot.takes_threshold);
        let mut arguments = Vec::with_capacity(slots.len());
        for (place, (slot, &value)) in slots.iter().zip(row).enumerate() {
            let argument = if threshold_slot == Some(place)
                && let Some(number) = self.language.model.values.as_number(value)
            {
                FlatTerm::Range(number..=number)
            } else if slot.takes_old && (prefers_variables || !slot.takes_constant) {
                FlatTerm::Variable(TypedValue { type_id: slot.type_id, value })
            } else if slot.takes_constant {
                FlatTerm::Constant(value)
            } else {
                FlatTerm::Anonymous
            };
            arguments.push(argument);
        }
        FlatLiteral { mode, arguments }
    }

    /// The true literals of a negated mode, over the head's terms and the constants that the mode's instances have.
    fn negated_literals(
        &self,
        mode: usize,
        head: &[TypedValue],
        budget: &Budget,
    ) -> Result<Vec<GroundLiteral>, Halt> {
        budget.spend(10)?;
        let (slots, instances) = (&self.language.modes[mode].slots, &self.instances[mode]);
        let mut rows: Vec<Vec<Value>> = vec![Vec::new()];
        for (place, slot) in slots.iter().enumerate() {
            let mut values: Vec<Value> = if slot.takes_constant {
                instances.rows().map(|row| row[place]).collect()
            } else {
                head.iter().filter(|term| term.type_id == slot.type_id).map(|term| term.value).collect()
            };
            values.sort_unstable();
            values.dedup();
            let longer =
                rows.iter().flat_map(|row| values.iter().map(move |&value| [&row[..], &[value]].concat()));
            rows = longer.take(self.limits.max_literals).collect();
        }
        let mut literals = Vec::new();
        for row in rows.into_iter().filter(|row| !instances.contains(row)) {
            let arguments = slots.iter().zip(row).map(|(slot, value)| {
                if slot.takes_constant {
                    FlatTerm::Constant(value)
                } else {
                    FlatTerm::Variable(TypedValue { type_id: slot.type_id, value })
                }
            });
            literals.push(FlatLiteral { mode, arguments: arguments.collect() });
        }
        Ok(literals)
    }
}

impl LiteralSource for Neighbourhood<'_> {
    type Term = TypedValue;
    type Error = Halt;

    fn queries(&self) -> usize {
        self.saturator.language.modes.len()
    }

    fn answers(
        &mut self,
        query: usize,
        known: &[TypedValue],
        budget: &Budget,
    ) -> Result<Vec<GroundLiteral>, Halt> {
        let mode = &self.saturator.language.modes[query];
        let mut literals = if mode.polarity == Polarity::Negative {
            self.saturator.negated_literals(query, self.head, budget)?
        } else {
            self.saturator.true_literals(query, known, budget)?
        };
        literals.retain(|literal| literal.can_join(mode, known));
        Ok(literals)
    }
}

/// The rows of `instances`, by each value that they have in a linking slot.
fn index(mode: &BodyMode, instances: &Relation) -> FxHashMap<Value, Vec<u32>> {
    let mut index = FxHashMap::<Value, Vec<u32>>::default();
    if mode.polarity == Polarity::Negative {
        return index;
    }
    let linking: Vec<usize> = (0..mode.slots.len()).filter(|&slot| mode.links_at(slot)).collect();
    for (number, row) in (0..).zip(instances.rows()) {
        for &slot in &linking {
            index.entry(row[slot]).or_default().push(number);
        }
    }
    index
}
