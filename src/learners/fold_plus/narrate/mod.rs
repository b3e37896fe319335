//! Tells how fold-plus made the theory that it kept, a sentence to a step.
//!
//! `cover` has the steps that make one rule, and `theory` those about the whole: the start, each revision and the end.

mod choice;
mod cover;
mod narrator;
mod pseudocode;
mod text;
mod theory;

pub use self::choice::Addition;
pub use self::narrator::{Narration, Narrator};
pub use self::pseudocode::{TITLE, begin};
pub use self::theory::{Change, DraftSummary, Revision};
