//! The one interface between a search and the data.

use std::borrow::Cow;

use super::bindings::Bindings;
use super::join_index::IndexCache;
use super::solutions::Solutions;
use crate::engine::{Budget, Halt, Relation};
use crate::ilp::clause::Shape;

/// Says where the literals of a language's modes are true. A search calls it once for each literal that it tries, and
/// then reads the answer row by row with no further dispatch.
pub trait Coverage {
    /// Solves a literal of `shape`. The answer must be right for each of `bindings`, and will be asked about no other.
    /// So an implementation may solve just those, or return an index that answers for any.
    ///
    /// `cache` lasts while one goal is learned.
    fn solve(
        &self,
        shape: &Shape,
        bindings: &[&Bindings],
        cache: &mut IndexCache,
        budget: &Budget,
    ) -> Result<Solutions, Halt>;

    /// The true instances of a mode, with a column for each slot: at least those that a clause can reach from an
    /// example. This serves to survey the data, as in counting a slot's values, and not to cover examples.
    fn instances(&self, mode: usize) -> Cow<'_, Relation>;
}
