//! Nogoods: what one failure shows of every hypothesis.
//!
//! A *candidate* is a rule of the space, given by its number. The space has the shortest first, so the candidates up to
//! some length are always the first so many.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

/// A few candidates, ascending, such as a hypothesis.
pub type Rules = SmallVec<[u32; 8]>;
/// Any number of candidates, with a bit for each rule of the space.
pub type RuleSet = FixedBitSet;

/// A hypothesis that has all of `rules` and none of `repairs` does not cover the requirement that this was learned from.
///
/// If `p :- q.` gives an answer set `{p, q}` that extends a negative example, then `rules` is that rule, and `repairs`
/// are the candidates that `{p, q}` violates, such as `:- q.` ILASP states the negation, as a coverage constraint.
pub struct Nogood {
    pub rules: Rules,
    pub repairs: Rc<RuleSet>,
    /// For a joint requirement, the members that take part in the failure. Giving one up is a way out too.
    pub blamed: Vec<usize>,
}

impl Nogood {
    pub fn new(rules: Rules, repairs: Rc<RuleSet>) -> Nogood {
        Nogood { rules, repairs, blamed: Vec::new() }
    }
}

/// What follows from a requirement alone, whatever the hypothesis.
pub struct Implications {
    /// No hypothesis that has one of these candidates covers it.
    pub forbidden: RuleSet,
    /// The relevant requirements that cannot be covered together with it. If it is among them, it cannot be covered.
    pub incompatible: Vec<usize>,
}

/// The length of the longest hypothesis of interest, which spares conflict analysis the long candidates.
///
/// A candidate that does not fit beside a nogood's rules is counted as a repair unseen. That only weakens the nogood.
#[derive(Clone, Copy)]
pub struct LengthBound<'a> {
    /// The candidates' lengths, ascending.
    pub lengths: &'a [u32],
    pub max_length: u64,
}

impl LengthBound<'_> {
    /// How many candidates are short enough to be added to `rules`.
    pub fn fitting(&self, rules: &[u32]) -> usize {
        let used = rules.iter().map(|&rule| u64::from(self.lengths[rule as usize])).sum();
        let left = self.max_length.saturating_sub(used);
        self.lengths.partition_point(|&length| u64::from(length) <= left)
    }

    /// All candidates but the first `fitting`.
    pub fn too_long(&self, fitting: usize) -> RuleSet {
        let mut rest = RuleSet::with_capacity(self.lengths.len());
        rest.insert_range(fitting..);
        rest
    }
}
