//! fold-plus on a task's `#example` atoms.
//!
//! | File | Holds |
//! |---|---|
//! | `goals` | the entry point |
//! | `data` | a task's literals, as the search sees them |
//! | `lookahead` | the best literals to add, alone or in chains |
//! | `lengths` | the bits to write a literal |
//! | `theory` | the learned rules as a program |

mod data;
mod goals;
mod lengths;
mod lookahead;
#[cfg(test)]
mod tests;
mod theory;

pub use self::goals::learn;
