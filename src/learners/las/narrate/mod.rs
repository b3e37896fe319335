//! Tells each round of the search: the hypothesis, the example that refutes it, and what follows.
//!
//! The inner searches are not told. All that is told is handed to the narrator, which solves nothing.

mod refutation;
mod rounds;

pub use self::refutation::Refutation;
pub use self::rounds::Narrator;
