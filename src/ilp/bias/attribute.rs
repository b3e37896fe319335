//! A table's column, as a body mode tests it.
//!
//! The search sees only ranks, from 1. With the ages 20, 35 and 50 it tests "rank > 2", which reads `age > 40`.

use crate::task::table::Kind;

pub struct Attribute {
    pub name: String,
    pub kind: Kind,
    pub scale: Scale,
}

pub enum Scale {
    /// For each rank, the words for having that category.
    Categories(Vec<String>),
    /// For each rank but the last, the cut between it and the next.
    Ordered(Vec<Cut>),
}

pub struct Cut {
    pub threshold: f64,
    /// The words for the test on each side of it.
    pub at_most: String,
    pub above: String,
}
