//! What programs mean: grounding, stable models, and explanations of them.

mod answers;
mod arithmetic;
mod budget;
mod database;
pub mod explain;
pub mod graph;
pub mod ground;
pub mod lint;
mod parallel;
pub mod program;
mod relation;
pub mod solve;
mod value;

pub use answers::{AnswerSet, Answers, Prover, Shown};
pub use budget::{Budget, Failure, Halt, Host};
pub use database::{Database, Predicate};
pub use parallel::in_parallel;
pub use relation::Relation;
pub use value::{Value, Values};
