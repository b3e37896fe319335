//! The background and the space, grounded once in an example's context and then solved under many hypotheses.
//!
//! [`Groundings`] keeps a `ContextSolver` for each context. That holds the [`GroundContext`], and solves a hypothesis
//! either with the `BitSolver` or, as a [`HypothesisProgram`], with the engine's solver.

mod bit_solver;
mod costs;
mod ground;
mod groundings;
mod instances;
mod program;
mod roles;
mod solver;

pub use self::costs::CostEffects;
pub use self::ground::{Assignment, GroundContext};
pub use self::groundings::Groundings;
pub use self::program::{HypothesisProgram, Purpose};
