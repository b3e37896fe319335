//! What one covering loop of XFOLD is given, and what it decides and finds.

use rustc_hash::FxHashMap;

use crate::ilp::clause::{Clause, Condition};
use crate::ilp::coverage::ExampleLists;
use crate::ilp::refinement::{Ranking, Scored};
use crate::syntax::ast::Term;
use crate::trace::Counts;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleKind {
    /// A rule for the head `p`.
    Default,
    /// A rule for `-p`, learned from the positive examples.
    Exception,
    /// A rule for `-p`, learned from the negative examples. It ends as a constraint.
    Constraint,
}

/// One call of the covering loop.
pub struct Call {
    pub head: Term,
    /// The atoms that its rules still have to cover, and those that they must avoid.
    pub atoms: ExampleLists,
    pub kind: RuleKind,
    /// `#neg({red(1), red(2)}, {})` forbids two head atoms together, so a constraint on `red(X)` should test a second.
    pub needs_second_head: bool,
}

impl Call {
    pub fn new(head: Term, atoms: ExampleLists, kind: RuleKind) -> Call {
        Call { head, atoms, kind, needs_second_head: false }
    }

    /// Whether its positives are atoms that should be false.
    pub fn is_swapped(&self) -> bool {
        self.kind != RuleKind::Default
    }
}

/// The choice of a clause's next literal.
pub struct Decision {
    pub ranking: Ranking,
    /// The terms of the summed gain. There are none where the counts of all the worlds were pooled.
    pub by_world: Vec<WorldGains>,
    /// The literal that should come after the chosen one, if look-ahead chose the two together.
    pub follow_up: Option<Condition>,
    /// Whether the only candidates were the negations of heads that exclude this one.
    pub exclusive_heads_first: bool,
}

/// How the candidates fare in one world alone.
pub struct WorldGains {
    pub world: usize,
    /// The world's bindings before any candidate.
    pub before: Counts,
    pub candidates: FxHashMap<Condition, Scored>,
}

/// A clause that no literal improves, and the atoms that it covers.
pub struct Specialised {
    pub clause: Clause,
    pub covered: ExampleLists,
}
