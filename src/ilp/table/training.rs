//! What a learner is given of a table, and what it returns.

use crate::engine::Halt;
use crate::model::Classifier;
use crate::task::Settings;
use crate::task::table::{Labels, Table, Typed};

#[derive(Clone, Copy)]
pub struct Training<'a> {
    pub table: &'a Table,
    pub typed: &'a Typed,
    pub labels: &'a Labels,
    pub settings: &'a Settings,
}

pub struct Trained {
    pub classifier: Classifier,
    /// The step that made each of its rules.
    pub steps: Vec<Option<usize>>,
    /// Why the search ended early, if it did. The rules are then those found so far.
    pub halt: Option<Halt>,
}
