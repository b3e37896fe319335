//! A clause under construction: its body as conditions, how it is written, and how it is made safe.

mod body;
mod condition;
pub mod safety;
mod shape;
mod write;

pub use self::body::Clause;
pub use self::condition::Condition;
pub use self::shape::{Argument, Shape};
