//! The ways to fill a mode's arguments, short of choosing its constants.

use smallvec::SmallVec;

use super::clause::Clause;
use crate::engine::{Budget, Halt};
use crate::ilp::language::{Language, Mode};
use crate::task::Settings;

/// A predicate with many arguments of one type has too many shapes to try. It gets the first of them.
const MAX_SHAPES_PER_MODE: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Old(usize),
    New,
    Ignored,
    Constant,
    /// A new variable that is at once compared with a number.
    Threshold,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub mode: usize,
    pub arguments: SmallVec<[Argument; 4]>,
}

impl Shape {
    pub fn columns(&self, wanted: Argument) -> impl Iterator<Item = usize> {
        (0..self.arguments.len()).filter(move |&column| self.arguments[column] == wanted)
    }

    pub fn old_variables(&self) -> impl Iterator<Item = usize> {
        self.arguments.iter().filter_map(|argument| {
            if let Argument::Old(variable) = argument { Some(*variable) } else { None }
        })
    }

    /// Whether it brings in a variable, and tests no constant or threshold.
    pub fn only_opens(&self) -> bool {
        self.new_variables() > 0
            && !self.arguments.iter().any(|each| matches!(each, Argument::Constant | Argument::Threshold))
    }

    pub fn new_variables(&self) -> usize {
        self.columns(Argument::New).count()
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
        if clause
            .body
            .iter()
            .filter(|condition| condition.shape.mode == number && !condition.optional)
            .count()
            >= mode.recall
        {
            continue;
        }
        let mut partial = vec![Shape { mode: number, arguments: SmallVec::new() }];
        for column in &mode.columns {
            let old = (0..clause.kinds.len())
                .filter(|&variable| column.old && clause.kinds[variable] == column.kind);
            let others = [
                (column.new, Argument::New),
                (column.ignored, Argument::Ignored),
                (column.constant, Argument::Constant),
                (column.threshold, Argument::Threshold),
            ];
            let options: SmallVec<[Argument; 8]> = old
                .map(Argument::Old)
                .chain(others.into_iter().filter_map(|(allowed, each)| allowed.then_some(each)))
                .collect();
            let longer = |shape: &Shape, argument| Shape {
                mode: number,
                arguments: shape.arguments.iter().copied().chain([argument]).collect(),
            };
            let longer =
                partial.iter().flat_map(|shape| options.iter().map(move |&argument| longer(shape, argument)));
            partial = longer.filter(|shape| may_grow(shape, mode)).take(MAX_SHAPES_PER_MODE).collect();
            budget.spend(partial.len())?;
        }
        all.extend(
            partial
                .into_iter()
                .filter(|shape| is_tied_in(shape, mode) && clause.has_room_for(shape, settings)),
        );
    }
    Ok(all)
}

fn may_grow(shape: &Shape, mode: &Mode) -> bool {
    let thresholds = shape.columns(Argument::Threshold).count();
    let repeats = || shape.old_variables().any(|variable| shape.columns(Argument::Old(variable)).count() > 1);
    thresholds <= 1
        && thresholds + shape.columns(Argument::Constant).count() <= mode.max_tests
        && !(mode.anti_reflexive && repeats())
}

fn is_tied_in(shape: &Shape, mode: &Mode) -> bool {
    let mut anchors = mode
        .columns
        .iter()
        .zip(&shape.arguments)
        .filter(|(column, _)| column.anchors && column.old)
        .peekable();
    anchors.peek().is_none() || anchors.any(|(_, argument)| matches!(argument, Argument::Old(_)))
}
