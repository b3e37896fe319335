//! Coverage by joins against the background's model, which was computed once. No solver is involved.

use std::borrow::Cow;

use super::bindings::Bindings;
use super::interface::Coverage;
use super::join_index::IndexCache;
use super::solutions::Solutions;
use crate::engine::{Budget, Halt, Relation};
use crate::ilp::clause::Shape;

pub struct Joins {
    /// For each mode, all its true instances.
    pub instances: Vec<Relation>,
}

impl Coverage for Joins {
    fn solve(
        &self,
        shape: &Shape,
        _bindings: &[&Bindings],
        cache: &mut IndexCache,
        budget: &Budget,
    ) -> Result<Solutions, Halt> {
        cache.solutions(&self.instances[shape.mode], shape, budget)
    }

    fn instances(&self, mode: usize) -> Cow<'_, Relation> {
        Cow::Borrowed(&self.instances[mode])
    }
}
