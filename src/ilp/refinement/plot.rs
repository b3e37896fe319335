//! For a trace: the gain of a threshold at each place where it could have stood.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::heuristics::gain;
use super::refiner::Refiner;
use super::threshold::threshold_between;
use crate::ilp::bias::{Attribute, BodyMode, Scale, Tested};
use crate::ilp::clause::Condition;
use crate::ilp::coverage::Covered;
use crate::task::table::Kind;
use crate::trace::Plot;

impl Refiner<'_> {
    /// `None` unless `condition` has a threshold. `covered` is what the clause covers without it.
    pub fn plot(&mut self, condition: &Condition, covered: &Covered) -> Option<Plot> {
        let (comparison, chosen) = condition.threshold?;
        let solutions = self.evaluator.solve(&condition.shape, covered).ok()?;
        self.counts.count(&solutions, covered, self.budget).ok()?;
        let (table, values) = (&solutions.table, &self.language.model.values);
        let mode = &self.language.modes[condition.shape.mode];
        let mut points = Vec::new();
        for split in
            self.counts.take_splits(|group| table.group(group).starts_with(&condition.constants), comparison)
        {
            let (low, high) = (table.number(split.below, values), table.number(split.above, values));
            let threshold = if (low..high).contains(&chosen) { chosen } else { threshold_between(low, high) };
            points.push((shown(threshold, mode), gain(covered.counts(), split.after, split.kept)));
        }
        let (name, kind) = match (&mode.tested, mode.predicate()) {
            (Tested::Attribute(attribute), _) => (attribute.name.clone(), attribute.kind),
            (_, Some(predicate)) => (predicate.name.to_string(), Kind::Number),
            (_, None) => ("the number".into(), Kind::Number),
        };
        Some(Plot {
            times: kind == Kind::Time,
            ..Plot::new(name, points, shown(chosen, mode), kind == Kind::Date)
        })
    }
}

/// A threshold as the user knows it. That of a table's column is a rank to the search.
fn shown(threshold: Decimal, mode: &BodyMode) -> f64 {
    match &mode.tested {
        Tested::Attribute(Attribute { scale: Scale::Ordered(cuts), .. }) => {
            cuts[threshold.to_usize().unwrap_or(1) - 1].threshold
        }
        _ => threshold.to_f64().unwrap_or_default(),
    }
}
