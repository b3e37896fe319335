//! Learns logic programs with exceptions, on a stable-model solver of its own.
//!
//! ```
//! let task = unless::Task::new(
//!     "bird(X) :- penguin(X). bird(tweety). bird(et). cat(kitty). penguin(polly).
//!      #example fly(tweety). #example fly(et). #closed_world.",
//! );
//! let theory = task.learn()?;
//! assert_eq!(theory.program(), "fly(X) :- bird(X), not ab0(X).\nab0(X) :- penguin(X).\n");
//! assert_eq!(task.check("fly(X) :- bird(X).")?.uncovered(), ["not fly(polly)"]);
//!
//! assert_eq!(unless::solve("p :- not q. q :- not p. :- p.", 10)?, [["q"]]);
//! # Ok::<(), unless::Error>(())
//! ```

// The command and the page each use only part of the service.
#![cfg_attr(not(all(feature = "web", not(target_family = "wasm"))), allow(dead_code, unused_imports))]

mod api;
mod check;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod engine;
mod export;
mod ilp;
mod learners;
mod model;
mod service;
mod syntax;
mod task;
mod trace;
#[cfg(feature = "web")]
mod web;

pub use api::{Error, Model, Task, Theory, Verdict, solve};

/// The entry points of this package's own binaries. They are not part of the library's interface.
#[doc(hidden)]
pub mod programs {
    #[cfg(not(target_family = "wasm"))]
    pub use crate::cli::main as command;
    #[cfg(fuzzing)]
    pub use crate::web::fuzz::READERS;
    #[cfg(feature = "web")]
    pub use crate::web::{page, worker};
}
