//! Three-valued learning: a concept and its opposite are both learned, so an individual may be in either, both or
//! neither.
//!
//! `targets` says what a task asks such a learner to define. `concepts` lists the individuals that its theory will be
//! asked about.

mod concepts;
mod targets;

pub use self::concepts::{Concept, Subject, concepts};
pub use self::targets::{Target, Targets, has_opposing_examples};
