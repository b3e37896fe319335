//! The gain of a threshold at each place where it could have stood.

use rust_decimal::prelude::ToPrimitive;

use super::tally::between;
use super::{Condition, Covered, Refiner};
use crate::syntax::ast::Comparison;
use crate::trace::Plot;

impl Refiner<'_> {
    /// `None` unless `condition` has a threshold. `covered` is what the clause covers without it.
    pub fn plot(&mut self, condition: &Condition, covered: &Covered) -> Option<Plot> {
        let ((comparison, chosen), lookup) = (condition.threshold?, self.lookup(&condition.shape).ok()?);
        let (values, mode) = (&self.language.model.values, condition.shape.mode);
        self.tallies.count(&lookup, covered, self.budget).ok()?;
        let is_own = |group: u32| lookup.probe.group(group).starts_with(&condition.constants);
        let number = |group: u32| lookup.probe.number(group, values);
        let attribute = self.language.attributes.get(mode);
        let shown = |cut: rust_decimal::Decimal| match attribute {
            Some(attribute) => attribute.thresholds[cut.to_usize().unwrap_or(1) - 1],
            None => cut.to_f64().unwrap_or_default(),
        };
        let gains = self.tallies.gains(is_own, comparison == Comparison::LessOrEqual, covered.counts());
        let point = |(pair, gain): ([u32; 2], f64)| {
            let [low, high] = pair.map(number);
            (shown(if (low..high).contains(&chosen) { chosen } else { between(low, high) }), gain)
        };
        let predicate =
            self.language.modes[mode].predicate().map_or("the number".into(), |own| own.name.to_string());
        let (name, dates) = attribute.map_or((predicate, false), |own| (own.name.clone(), own.dates));
        let times = attribute.is_some_and(|own| own.times);
        Some(Plot { times, ..Plot::new(name, gains.into_iter().map(point).collect(), shown(chosen), dates) })
    }
}
