//! What learners share. Nothing here knows any one learner.

pub mod background;
pub mod brave;
pub mod deepening;
pub mod examples;
pub mod individuals;
pub mod language;
pub mod outcome;
pub mod refine;
pub mod safety;
pub mod scene;
pub mod space;
pub mod twins;
pub mod validation;
