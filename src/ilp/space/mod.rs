//! The whole hypothesis space of a task: its explicit rules, and all the rules that its modes allow.
//!
//! Modes become schemas (`schema`). Schemas with variables become rule skeletons (`skeleton`), which are grown one
//! element at a time (`grow`) within the task's limits (`admit`). Each skeleton is written as one or more rules (`write`).

mod admit;
mod candidate;
mod constants;
mod contains;
mod domains;
mod grow;
mod listing;
mod refusal;
mod schema;
mod skeleton;
mod symmetry;
#[cfg(test)]
mod tests;
mod thresholds;
mod tuples;
mod vocabulary;
mod write;

pub use self::candidate::Candidate;
pub use self::contains::contains;
pub use self::domains::{add_domains, used_domains};
pub use self::listing::{Survey, space, survey};
pub use self::refusal::{about, too_large, why_empty};
pub use self::schema::{Binds, Place, Schema, VariableSlot};
pub use self::skeleton::RuleSkeleton;
pub use self::symmetry::withdraw_false_symmetry;
pub use self::tuples::Tuples;
pub use self::vocabulary::Vocabulary;
pub use self::write::{letter, lettered};
