//! One step of a clause's body: a literal, with the comparison that goes with it if it has a threshold.

use rust_decimal::Decimal;
use smallvec::SmallVec;

use super::shape::Shape;
use crate::engine::{Value, Values};
use crate::syntax::ast::Comparison;

/// `parent(X,Z)` is a condition, and so is `age(X,A), A > 17`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub shape: Shape,
    /// One for each slot in which the shape has a constant.
    pub constants: SmallVec<[Value; 2]>,
    pub threshold: Option<(Comparison, Decimal)>,
    pub negated: bool,
    /// Set for a determinate literal. It binds its variables where it can, and stays only if another literal uses them.
    pub optional: bool,
}

impl Condition {
    /// A positive one, with no constant or threshold.
    pub fn plain(shape: Shape) -> Self {
        Condition { shape, constants: SmallVec::new(), threshold: None, negated: false, optional: false }
    }

    /// The same test wherever its threshold falls.
    pub fn without_number(&self) -> Self {
        Condition {
            threshold: self.threshold.map(|(comparison, _)| (comparison, Decimal::ZERO)),
            ..self.clone()
        }
    }

    /// Whether it differs from `earlier` only by a tighter threshold, and so can take its place: `A > 5` after `A > 3`.
    pub(super) fn tightens(&self, earlier: &Condition) -> bool {
        let (Some((comparison, own)), Some((_, other))) = (self.threshold, earlier.threshold) else {
            return false;
        };
        self.shape.new_variables() == 0
            && self.without_number() == earlier.without_number()
            && comparison.holds(own.cmp(&other))
    }

    /// For a test of a table's column: the rank of its category, or the rank that it cuts after.
    pub fn rank(&self) -> u32 {
        let rank = match self.threshold {
            Some((_, cut)) => u32::try_from(cut).ok(),
            None => self.constants.first().and_then(|rank| rank.small()).map(|rank| rank as u32),
        };
        rank.unwrap_or(1)
    }

    /// Whether an instance passes, given its values for the constants and then for the threshold.
    pub fn accepts(&self, tested: &[Value], values: &Values) -> bool {
        if !tested.starts_with(&self.constants) {
            return false;
        }
        let Some((comparison, limit)) = self.threshold else { return true };
        let number = tested.last().and_then(|&value| values.as_number(value));
        number.is_some_and(|number| comparison.holds(number.cmp(&limit)))
    }
}
