//! fold-plus on a table.
//!
//! | File | Holds |
//! |---|---|
//! | `classes` | the entry point, and the order of the classes |
//! | `data` | the tests on columns, as the search sees them |
//! | `histograms` | how many examples have each value of a column |
//! | `sweep` | the best test on one column, from those counts |
//! | `lengths` | the bits to write a test |

mod classes;
mod data;
mod histograms;
mod lengths;
mod sweep;
#[cfg(test)]
mod tests;

pub use self::classes::learn_table;
