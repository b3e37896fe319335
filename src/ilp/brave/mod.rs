//! The learners of brave induction. Each turns its search into a meta-program, and reads a hypothesis off an answer set.

pub mod abduce;
pub mod induce;
pub mod kernel;
pub mod meta;
pub mod optional;
pub mod problem;
pub mod ranges;
pub mod selection;
pub mod story;
pub mod subrules;
#[cfg(test)]
mod tests;
pub mod writing;
