//! Tells what XFOLD does, a sentence to a step: where its `phases` start and end, and all that it does for one `head`.

mod head;
mod parts;
pub mod phases;

pub use self::head::Narrator;
