//! What learners share. Nothing here knows any one learner.

pub mod background;
pub mod bias;
pub mod bottom;
pub mod brave;
pub mod clause;
pub mod coverage;
pub mod deepening;
pub mod defaults;
mod example_lists;
pub mod examples;
pub mod individuals;
pub mod narration;
pub mod outcome;
pub mod prepared;
pub mod refinement;
pub mod space;
pub mod table;
pub mod three_valued;
pub mod twins;
pub mod validation;
