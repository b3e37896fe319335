//! A shape is a body mode with its variables chosen, but not its constants or its threshold.
//!
//! `colour(X,red)` and `colour(X,blue)` have one shape, so one pass over the examples counts what both cover.

use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// A variable that the clause has already, by its number.
    Old(usize),
    New,
    /// `_`.
    Anonymous,
    Constant,
    /// A new variable that is at once compared with a number.
    Threshold,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// By its place in the language's modes.
    pub mode: usize,
    /// One for each slot of the mode.
    pub arguments: SmallVec<[Argument; 4]>,
}

impl Shape {
    pub fn slots_with(&self, wanted: Argument) -> impl Iterator<Item = usize> {
        (0..self.arguments.len()).filter(move |&slot| self.arguments[slot] == wanted)
    }

    pub fn old_variables(&self) -> impl Iterator<Item = usize> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Old(variable) => Some(*variable),
            _ => None,
        })
    }

    pub fn uses(&self, variable: usize) -> bool {
        self.arguments.contains(&Argument::Old(variable))
    }

    pub fn new_variables(&self) -> usize {
        self.slots_with(Argument::New).count()
    }

    pub fn constant_count(&self) -> usize {
        self.slots_with(Argument::Constant).count()
    }

    pub fn has_threshold(&self) -> bool {
        self.arguments.contains(&Argument::Threshold)
    }

    /// Whether it brings in a variable, and tests no constant or threshold.
    pub fn only_adds_variables(&self) -> bool {
        self.new_variables() > 0 && self.constant_count() == 0 && !self.has_threshold()
    }
}
