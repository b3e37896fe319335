//! Bounding and branching for the depth-first search.
//!
//! Each open conflict needs one of its repairs, so the rest of a solution is a weighted hitting set. A node is pruned if
//! a lower bound on that set's length exceeds what is left. Whatever is pruned for its length is noted, as in IDA*, so
//! that the next pass can take the least bound that would let more in.

use std::rc::Rc;

use super::store::Conflict;
use crate::learners::las::nogood::RuleSet;

/// About how many times more nodes lie under a branch with one more unit of length to spend.
const GROWTH: u64 = 4;
/// Up to this length, the number of candidates that fit is kept in a table.
const MAX_TABULATED: u32 = 64;

pub enum Prospect {
    /// No solution within the bound extends the chosen rules.
    Pruned,
    NoConflict,
    /// The repairs of the conflict to branch on, and an estimate of the nodes under them.
    Branch {
        repairs: Rc<RuleSet>,
        work: u64,
    },
}

pub struct Pruner<'a> {
    lengths: &'a [u32],
    /// The length of the longest hypothesis that this pass tries.
    pub bound: u64,
    /// The least length that the bound has kept out of this pass, or `u64::MAX` if it has kept out nothing.
    pub next_bound: u64,
    /// For each candidate that fits, the part of its length that dual ascent has not used.
    reduced_costs: Vec<u32>,
    /// For each small length, how many candidates are no longer.
    fitting: Vec<usize>,
}

impl<'a> Pruner<'a> {
    pub fn new(lengths: &'a [u32]) -> Self {
        let fitting =
            (0..=MAX_TABULATED).map(|most| lengths.partition_point(|&length| length <= most)).collect();
        Pruner { lengths, bound: 0, next_bound: u64::MAX, reduced_costs: Vec::new(), fitting }
    }

    /// How many candidates are no longer than `left`.
    pub fn fitting(&self, left: u64) -> usize {
        if left <= u64::from(MAX_TABULATED) {
            self.fitting[left as usize]
        } else {
            self.lengths.partition_point(|&length| u64::from(length) <= left)
        }
    }

    /// Judges a node that has these open `conflicts`, and `left` units of length to spend on `allowed` candidates.
    /// Those that cannot be part of a solution within the bound are no longer allowed afterwards.
    pub fn assess(&mut self, conflicts: &[Conflict], left: u64, allowed: &mut RuleSet) -> Prospect {
        let fitting = self.fitting(left);
        for conflict in conflicts {
            if intersection(&conflict.repairs, allowed, fitting).next().is_none() {
                self.note_shortest_unfitting(&conflict.repairs, allowed, left);
                return Prospect::Pruned;
            }
        }
        let mut by_work: Vec<(u64, &Rc<RuleSet>)> = conflicts
            .iter()
            .map(|conflict| (self.work(&conflict.repairs, allowed, left), &conflict.repairs))
            .collect();
        by_work.sort_by_key(|&(work, _)| work);
        let Some(&(_, easiest)) = by_work.first() else { return Prospect::NoConflict };

        let needed = self.dual_ascent(by_work.iter().map(|&(_, repairs)| &**repairs), allowed, fitting);
        self.note_shortest_unfitting(easiest, allowed, left);
        if needed > left {
            self.note_kept_out(self.bound + 1);
            return Prospect::Pruned;
        }
        // Reduced-cost fixing: a hitting set with a candidate is longer than `needed` by at least its reduced cost.
        let mut has_removed = false;
        for (rule, &reduced_cost) in self.reduced_costs.iter().enumerate() {
            if u64::from(reduced_cost) > left - needed {
                has_removed = has_removed || allowed[rule];
                allowed.remove(rule);
            }
        }
        if has_removed {
            self.note_kept_out(self.bound + 1);
        }
        Prospect::Branch { repairs: easiest.clone(), work: self.work(easiest, allowed, left) }
    }

    /// A lower bound on the length of a set of candidates that hits all these sets. Each set in turn takes as much as it
    /// can from the reduced costs of all its members.
    ///
    /// With `a`, `b` and `c` of lengths 2, 3 and 4, `{a, b}` takes 2 and leaves `b` 1, which `{b, c}` takes. That is 3.
    fn dual_ascent<'s>(
        &mut self,
        sets: impl Iterator<Item = &'s RuleSet>,
        allowed: &RuleSet,
        fitting: usize,
    ) -> u64 {
        self.reduced_costs.clear();
        self.reduced_costs.extend_from_slice(&self.lengths[..fitting]);
        let mut needed = 0;
        for repairs in sets {
            let least = intersection(repairs, allowed, fitting).try_fold(u32::MAX, |least, rule| {
                if self.reduced_costs[rule] == 0 { None } else { Some(least.min(self.reduced_costs[rule])) }
            });
            if let Some(taken) = least {
                intersection(repairs, allowed, fitting).for_each(|rule| self.reduced_costs[rule] -= taken);
                needed += u64::from(taken);
            }
        }
        needed
    }

    /// An estimate of the nodes under a branching on `repairs`.
    fn work(&self, repairs: &RuleSet, allowed: &RuleSet, left: u64) -> u64 {
        let nodes_under = |rule: usize| GROWTH.pow((left - u64::from(self.lengths[rule])).min(16) as u32);
        intersection(repairs, allowed, self.fitting(left)).map(nodes_under).sum()
    }

    /// Notes the bound at which one more of the allowed `repairs` would fit.
    fn note_shortest_unfitting(&mut self, repairs: &RuleSet, allowed: &RuleSet, left: u64) {
        let fitting = self.fitting(left);
        if let Some(rule) = intersection(repairs, allowed, self.lengths.len()).find(|&rule| rule >= fitting) {
            self.note_kept_out(self.bound - left + u64::from(self.lengths[rule]));
        }
    }

    fn note_kept_out(&mut self, length: u64) {
        self.next_bound = self.next_bound.min(length);
    }
}

/// The members of both sets that are below `end`, ascending, found a word at a time.
///
/// This is the search's innermost loop. `for_each`, `sum` and `try_fold` run it as two nested loops, which `for` does not.
pub fn intersection<'s>(
    first: &'s RuleSet,
    second: &'s RuleSet,
    end: usize,
) -> impl Iterator<Item = usize> + 's {
    const BITS: usize = usize::BITS as usize;
    let words = first.as_slice().iter().zip(second.as_slice()).take(end.div_ceil(BITS)).enumerate();
    let members = words.flat_map(|(place, (a, b))| {
        let without_lowest_bit = |word: &usize| Some(word & word.wrapping_sub(1));
        let rests = std::iter::successors(Some(a & b), without_lowest_bit).take_while(|&rest| rest != 0);
        rests.map(move |rest| place * BITS + rest.trailing_zeros() as usize)
    });
    members.take_while(move |&member| member < end)
}
