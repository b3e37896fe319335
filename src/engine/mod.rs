//! What programs mean: grounding, stable models, and explanations of them.

mod answers;
mod arithmetic;
mod budget;
mod database;
#[cfg(test)]
pub mod definition;
mod dependencies;
pub mod explain;
pub mod graph;
pub mod ground;
pub mod lint;
mod pair;
mod parallel;
pub mod program;
mod relation;
mod shrink;
pub mod solve;
mod value;
pub mod wfs;

pub use answers::{AnswerSet, Answers, Prover, Shown};
pub use budget::{Budget, Failure, Halt, Host, Interim};
pub use database::{Database, Predicate};
pub use pair::ordered_pair;
pub use parallel::in_parallel;
pub use relation::Relation;
pub use shrink::shrink;
pub use value::{Value, Values, View};
