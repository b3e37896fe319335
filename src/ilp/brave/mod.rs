//! Brave induction by meta-programs: the search is written as a program, and a hypothesis is read off an answer set.
//!
//! Every learner of this family starts from a [`problem`], which [`read`] makes of a task, and writes a
//! [`meta_program`]. What differs is how the meta-program stands for the hypothesis.
//!
//! - As a choice among whole rules: the [`top_theory`].
//! - As a choice among the literals of a kernel set. [`abduce`] finds the heads, [`deduce`] gives them bodies,
//!   [`kernel`] generalises those, and [`induce`] chooses the literals through the transformation in [`use_try`].

pub mod abduce;
pub mod coverage;
pub mod deduce;
pub mod goals;
pub mod induce;
pub mod kernel;
pub mod meta_program;
pub mod narrate;
pub mod optimiser;
#[cfg(test)]
pub mod oracle;
pub mod problem;
pub mod ranges;
pub mod read;
pub mod result;
pub mod subclause_search;
#[cfg(test)]
pub mod testing;
pub mod top_theory;
pub mod use_try;
pub mod writing;
