//! Learning the classes of a table.
//!
//! A learner's entry point for tables asks for a [`decision_list`] or an unordered [`rule_set`], and supplies its own way
//! to learn one class. It may test the columns of the [`Index`] itself, or [`propositionalise`] them and refine clauses as
//! it would for a task.

mod classes;
mod feature;
mod index;
mod propositionalise;
mod training;

pub use self::classes::{ClassLearner, ClassProblem, ClassRules, decision_list, rule_set};
pub use self::feature::{BINS, Feature, MAX_CATEGORIES};
pub use self::index::{Index, TableRule};
pub use self::propositionalise::{class_goal, column_tests, propositionalise};
pub use self::training::{Trained, Training};
