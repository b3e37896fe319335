//! All that the page knows. Nothing here touches the browser, so all of it is tested natively.
//!
//! Each feature has a file with its state, its actions and their reducer. [`root`] puts the features
//! together, and does what involves several of them.

// What the features are made of.
pub mod history;
pub mod job;
pub mod layout;
pub mod notice;
pub mod pane;

// The features.
pub mod answers;
pub mod comparison;
pub mod examples;
pub mod exercise;
pub mod explanation;
pub mod files;
pub mod learning;
pub mod space;
pub mod stepper;
pub mod table;
pub mod task;

pub mod diagnostics;
mod root;
#[cfg(test)]
mod tests;

pub use self::root::State;
pub use self::root::action::Action;
