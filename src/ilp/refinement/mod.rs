//! Top-down refinement: the literals that could extend a clause, what each would cover, and which is best.
//!
//! | File | Says |
//! |---|---|
//! | `shapes` | how a mode's slots may be filled with variables |
//! | `binding_counts`, `example_counts` | what each constant and threshold of a shape would cover |
//! | `heuristics` | what those counts are worth |
//! | `ranking` | which candidate wins |
//!
//! The [`Refiner`] puts them together.

mod binding_counts;
mod example_counts;
pub mod heuristics;
mod plot;
mod ranking;
mod refiner;
mod scored;
mod shapes;
mod threshold;

pub use self::example_counts::ExampleCounts;
pub use self::ranking::{Ranking, Scores};
pub use self::refiner::Refiner;
pub use self::scored::Scored;
