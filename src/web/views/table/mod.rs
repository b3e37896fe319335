//! The views of a table.

mod accuracy;
mod data;
mod predict;
mod reading;
mod rules;
mod setup;
mod status;

pub use self::accuracy::Accuracy;
pub use self::data::Data;
pub use self::predict::Predict;
pub use self::rules::Rules;
pub use self::setup::{Setup, Storage};
