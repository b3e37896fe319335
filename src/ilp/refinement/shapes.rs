//! The ways to fill a mode's slots for a clause, short of choosing constants and thresholds.

use smallvec::SmallVec;

use crate::engine::{Budget, Halt};
use crate::ilp::bias::{BodyMode, BodySlot, Language, Polarity};
use crate::ilp::clause::{Argument, Clause, Shape};
use crate::task::Settings;

/// A predicate with many arguments of one type has too many shapes to try. It gets the first of them.
const MAX_SHAPES_PER_MODE: usize = 5000;

/// The signs with which a shape may follow a clause.
#[derive(Clone, Copy)]
pub struct Signs {
    pub positive: bool,
    pub negated: bool,
}

impl Signs {
    /// A mode that has either polarity is negated only for a learner that `negates_freely`.
    pub fn of(shape: &Shape, mode: &BodyMode, clause: &Clause, negates_freely: bool) -> Signs {
        // `not` supplies no values, so each variable under it must have one.
        let is_ground = shape.arguments.iter().all(|argument| match argument {
            Argument::Old(variable) => !clause.is_optional(*variable),
            Argument::Constant => true,
            Argument::New | Argument::Anonymous | Argument::Threshold => false,
        });
        match mode.polarity {
            Polarity::Positive => Signs { positive: true, negated: false },
            Polarity::Negative => Signs { positive: false, negated: is_ground },
            Polarity::Either => Signs { positive: true, negated: is_ground && negates_freely },
        }
    }

    pub fn allow(self, negated: bool) -> bool {
        if negated { self.negated } else { self.positive }
    }
}

/// The shapes that keep `clause` within its limits, in the order of the modes.
pub fn shapes(
    language: &Language,
    clause: &Clause,
    settings: &Settings,
    budget: &Budget,
) -> Result<Vec<Shape>, Halt> {
    let mut all = Vec::new();
    for (number, mode) in language.modes.iter().enumerate() {
        let uses = clause.body.iter().filter(|each| each.shape.mode == number && !each.optional).count();
        if uses >= mode.recall {
            continue;
        }
        let mut partial = vec![Shape { mode: number, arguments: SmallVec::new() }];
        for slot in &mode.slots {
            partial = one_slot_longer(&partial, &arguments_for(slot, clause), mode);
            budget.spend(partial.len())?;
        }
        all.extend(
            partial
                .into_iter()
                .filter(|shape| is_linked(shape, mode) && clause.has_room_for(shape, settings)),
        );
    }
    Ok(all)
}

fn arguments_for(slot: &BodySlot, clause: &Clause) -> SmallVec<[Argument; 8]> {
    let mut arguments = SmallVec::new();
    if slot.takes_old {
        let of_its_type = (0..clause.types.len()).filter(|&variable| clause.types[variable] == slot.type_id);
        arguments.extend(of_its_type.map(Argument::Old));
    }
    if slot.takes_new {
        arguments.push(Argument::New);
    }
    if slot.takes_anonymous {
        arguments.push(Argument::Anonymous);
    }
    if slot.takes_constant {
        arguments.push(Argument::Constant);
    }
    if slot.takes_threshold {
        arguments.push(Argument::Threshold);
    }
    arguments
}

/// Each of `partial` with each of `arguments` in its next slot, where the mode allows that.
fn one_slot_longer(partial: &[Shape], arguments: &[Argument], mode: &BodyMode) -> Vec<Shape> {
    let mut longer = Vec::new();
    for shape in partial {
        for &argument in arguments {
            let mut shape = shape.clone();
            shape.arguments.push(argument);
            if is_allowed(&shape, mode) {
                longer.push(shape);
            }
            if longer.len() == MAX_SHAPES_PER_MODE {
                return longer;
            }
        }
    }
    longer
}

fn is_allowed(shape: &Shape, mode: &BodyMode) -> bool {
    let thresholds = shape.slots_with(Argument::Threshold).count();
    let stands_twice = |variable: usize| shape.slots_with(Argument::Old(variable)).count() > 1;
    thresholds <= 1
        && thresholds + shape.constant_count() <= mode.max_tests
        && !(mode.is_anti_reflexive && shape.old_variables().any(stands_twice))
}

/// Whether an old variable stands in a slot that links the literal to its clause, if the mode has such a slot.
fn is_linked(shape: &Shape, mode: &BodyMode) -> bool {
    let can_link = |slot: &BodySlot| slot.links && slot.takes_old;
    let mut filled = mode.slots.iter().zip(&shape.arguments);
    !mode.slots.iter().any(can_link)
        || filled.any(|(slot, argument)| can_link(slot) && matches!(argument, Argument::Old(_)))
}
