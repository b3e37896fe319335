//! The state as a user drives it, with the real service in place of the workers.

mod tables;
mod tasks;
mod visit;
