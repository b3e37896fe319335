//! The search for an optimal hypothesis.
//!
//! An inner search proposes a hypothesis that is optimal for the relevant requirements, and a round (`rounds`) tests it
//! on the others. The inner search keeps its nogoods from one round to the next.

mod core_guided;
mod depth_first;
mod equivalence;
mod oll;
mod pruning;
mod rounds;
mod store;

pub use self::rounds::Search;
use super::impossible::circular_orderings;
use crate::engine::Failure;

/// Searches until the bounds meet. If it ends with no optimal hypothesis, there is no solution.
pub fn run(search: &mut Search) -> Result<(), Failure> {
    search.bounds.contradiction = circular_orderings(search.requirements);
    if search.bounds.contradiction.is_some() {
        Ok(())
    } else if search.requirements.has_penalties() {
        core_guided::run(search)
    } else {
        depth_first::run(search)
    }
}
