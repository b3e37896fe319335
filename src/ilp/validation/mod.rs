//! What keeps a learner from running on a task, and what it will ignore. Finding out needs no grounding.
//!
//! `abilities` and `ignored` follow from a learner's profile, and are checked for every learner. `examples` has checks
//! that a learner's own `validate` may call.

pub mod abilities;
pub mod examples;
pub mod ignored;
