//! The language bias: what a rule may say.
//!
//! [`modes`] compiles a task's mode declarations, for every learner. The rest builds the [`Language`] in which a clause
//! is refined literal by literal: the heads to learn, and the literals that a body may hold. Its body modes are
//! `declared` by the task, `inferred` from the background, or made of a table's columns (see `ilp::table`).

mod attribute;
mod body_mode;
mod declared;
mod goal;
mod ground;
mod inferred;
mod labelled;
mod language;
pub mod modes;
mod sorts;
mod template;
mod widened;
mod worlds;

pub use self::attribute::{Attribute, Cut, Scale};
pub use self::body_mode::{BodyMode, BodySlot, Polarity, Tested};
pub use self::declared::declared_language;
pub use self::goal::{Goal, closed_world_fits};
pub use self::ground::GroundLanguage;
pub use self::inferred::{Inequalities, inferred_language};
pub use self::language::{ExampleSource, Language, TypeValues};
pub use self::modes::TypeId;
pub use self::sorts::Sorts;
pub use self::template::{fill, matches, tuples};
pub use self::worlds::language_of_worlds;
