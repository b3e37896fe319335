//! One rule of a hypothesis space.

use crate::syntax::ast::Rule;

#[derive(Clone)]
pub struct Candidate {
    pub rule: Rule,
    /// What it adds to the length of a hypothesis.
    pub length: u32,
    /// Whether the task lists it, as in `2 ~ p :- q.`, rather than a mode giving it.
    pub is_explicit: bool,
}
