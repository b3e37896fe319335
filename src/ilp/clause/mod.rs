//! Clauses, in the two forms that searches work on.
//!
//! - A [`Clause`] is a list of conditions, which a top-down search extends and `ilp::coverage` evaluates. `write` gives
//!   its literals, and [`safety`] makes a safe rule of them.
//! - A [`FlatClause`] is a set of literals, as a bottom clause is. [`subsumption`], [`lgg`] and [`reduction`] work on
//!   it, and `order` makes a [`Clause`] of it.

mod body;
mod condition;
mod flat;
pub mod lgg;
mod order;
pub mod reduction;
pub mod safety;
mod shape;
pub mod subsumption;
#[cfg(test)]
mod tests;
mod write;

pub use self::body::Clause;
pub use self::condition::Condition;
pub use self::flat::{FlatClause, FlatLiteral, FlatTerm};
pub use self::shape::{Argument, Shape};
