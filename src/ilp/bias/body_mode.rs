//! A body mode, in the form from which the refinement operator makes literals.
//!
//! It says which literals may be written, and nothing of which are true: `ilp::coverage` answers that.

use rust_decimal::Decimal;

use super::attribute::{Attribute, Scale};
use super::modes::TypeId;
use crate::syntax::ast::{Comparison, Literal, Signature};

pub struct BodyMode {
    pub tested: Tested,
    pub slots: Vec<BodySlot>,
    pub polarity: Polarity,
    /// The most times that a clause may use it.
    pub recall: usize,
    /// The most slots that one literal may fill with constants and thresholds.
    pub max_tests: usize,
    /// Whether no variable may stand in two of its slots.
    pub is_anti_reflexive: bool,
}

/// What the literals of a mode test.
pub enum Tested {
    /// An atom or a comparison, as a positive template.
    Literal(Literal),
    /// A variable that is itself a number, as in `hot(X) :- X > 25`. The slots are the variable and its threshold.
    Number,
    /// A column of a table. The slots are the row and the rank of its value.
    Attribute(Attribute),
}

/// What may stand in one slot of a body mode.
#[derive(Clone, Copy, Default)]
pub struct BodySlot {
    pub type_id: TypeId,
    /// A variable that the clause has already.
    pub takes_old: bool,
    pub takes_new: bool,
    /// `_`.
    pub takes_anonymous: bool,
    pub takes_constant: bool,
    /// A new variable that is at once compared with a number.
    pub takes_threshold: bool,
    /// Whether the other slots leave at most one value for this one, as a person has one age.
    pub is_functional: bool,
    /// Whether an old variable here links the literal to the clause. A shared colour, say, does not.
    pub links: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Positive,
    Negative,
    /// Positive, and negative for a learner that negates freely.
    Either,
}

impl BodySlot {
    /// What `+type` declares.
    pub fn input(type_id: TypeId) -> BodySlot {
        BodySlot { type_id, takes_old: true, links: true, ..BodySlot::default() }
    }
}

impl BodyMode {
    /// A mode that nobody declared, and so has no options.
    pub fn undeclared(tested: Tested, slots: Vec<BodySlot>) -> BodyMode {
        BodyMode {
            tested,
            max_tests: if slots.len() <= 4 { 2 } else { 1 },
            slots,
            polarity: Polarity::Either,
            recall: usize::MAX,
            is_anti_reflexive: false,
        }
    }

    pub fn predicate(&self) -> Option<Signature> {
        match &self.tested {
            Tested::Literal(template) => template.as_atom()?.signatures().next(),
            Tested::Number | Tested::Attribute(_) => None,
        }
    }

    /// Whether an old variable in `slot` links a literal to its clause. If no slot is meant to link, any does.
    pub fn links_at(&self, slot: usize) -> bool {
        let is_link = |slot: &BodySlot| slot.takes_old && slot.links;
        is_link(&self.slots[slot]) || (self.slots[slot].takes_old && !self.slots.iter().any(is_link))
    }

    /// The thresholds that together keep a number from `low` to `high`. An attribute is cut only between two ranks, so
    /// it needs none at its first or its last.
    pub fn bounds(&self, low: Decimal, high: Decimal) -> Vec<(Comparison, Decimal)> {
        let Tested::Attribute(Attribute { scale: Scale::Ordered(cuts), .. }) = &self.tested else {
            return vec![(Comparison::GreaterOrEqual, low), (Comparison::LessOrEqual, high)];
        };
        let mut bounds = vec![(Comparison::Greater, low - Decimal::ONE), (Comparison::LessOrEqual, high)];
        bounds.retain(|(_, rank)| (Decimal::ONE..=Decimal::from(cuts.len())).contains(rank));
        bounds
    }
}
