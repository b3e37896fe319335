//! Coverage: which examples a clause holds of.
//!
//! All that a search knows of the data comes through the trait [`Coverage`], which solves one literal at a time. [`Joins`]
//! implements it for a ground model, and [`Columns`] for a table. The [`Evaluator`] builds on it to cover whole clauses.
//!
//! An example is known by its number in its goal. A list of examples ascends, and every join keeps that order. A search
//! that tries many bodies keeps them as an [`ExampleSet`] instead, and has what each part of a body covers remembered: by
//! a [`ComponentCache`] for clauses, and by [`PassingRows`] for tests on columns.

mod bindings;
mod column_tests;
mod columns;
mod components;
mod evaluator;
mod example_set;
mod interface;
mod join_index;
mod joins;
mod sampler;
mod solutions;
#[cfg(test)]
mod tests;

pub use self::bindings::{Bindings, Covered};
pub use self::column_tests::{ColumnTest, Form, PassingRows};
pub use self::columns::{Columns, RankedColumn, number_value};
pub use self::components::ComponentCache;
pub use self::evaluator::Evaluator;
pub use self::example_set::{ExampleSet, ExampleSets, count, set_of};
pub use self::interface::Coverage;
pub use self::joins::Joins;
pub use self::sampler::Sampler;
pub use self::solutions::{SolutionTable, Solutions};
pub use super::example_lists::{ExampleLists, without};
