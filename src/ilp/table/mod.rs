//! Learning the classes of a table.
//!
//! A learner's entry point for tables makes the [`Classes`] of its [`Training`] rows and their [`Index`], and supplies a
//! [`ClassLearner`] that finds the rules for one class. It may test the index's columns itself, or
//! [`propositionalise`] them and refine clauses as it would for a task.

mod classes;
mod feature;
mod index;
mod propositionalise;
mod training;

pub use self::classes::{ClassLearner, ClassProblem, ClassRules, Classes};
pub use self::feature::{BINS, Feature, MAX_CATEGORIES};
pub use self::index::{Index, TableRule};
pub use self::propositionalise::{class_goal, column_tests, propositionalise};
pub use self::training::{Trained, Training};
