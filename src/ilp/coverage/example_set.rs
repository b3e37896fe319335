//! Sets of examples as bit sets, with the loops over them compiled for the processor's vector instructions.

use fixedbitset::{Block, FixedBitSet};
use multiversion::multiversion;

use crate::ilp::example_lists::ExampleLists;
use crate::trace::Counts;

/// A bit for each example of a goal. Its `len` is the number of all those, and [`count`] gives the number of its members.
pub type ExampleSet = FixedBitSet;

/// The examples that a rule should cover, and those that it should not. It may do as it likes with others.
#[derive(Clone)]
pub struct ExampleSets {
    pub positives: ExampleSet,
    pub negatives: ExampleSet,
}

#[multiversion(targets("x86_64+avx2+popcnt"))]
fn count_shared(left: &[Block], right: &[Block]) -> u64 {
    left.iter().zip(right).map(|(left, right)| u64::from((left & right).count_ones())).sum()
}

/// Sets the bit of each value from `least` to `least + span`.
#[multiversion(targets("x86_64+avx2"))]
fn mark_between(values: &[u32], least: u32, span: u32, blocks: &mut [Block]) {
    for (block, values) in blocks.iter_mut().zip(values.chunks(Block::BITS as usize)) {
        let mut marks = [0_u8; 64];
        for (mark, value) in marks.iter_mut().zip(values) {
            *mark = u8::from(value.wrapping_sub(least) <= span);
        }
        // The multiplication gathers the lowest bits of eight bytes into the highest byte.
        let packed = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        *block = marks.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | packed(eight)) as Block;
    }
}

/// The places of the values from `least` to `most`.
pub fn between(values: &[u32], least: u32, most: u32) -> ExampleSet {
    let mut set = ExampleSet::with_capacity(values.len());
    mark_between(values, least, most - least, set.as_mut_slice());
    set
}

/// `size` is the number of all examples.
pub fn set_of(size: usize, members: impl IntoIterator<Item = u32>) -> ExampleSet {
    let mut set = ExampleSet::with_capacity(size);
    for member in members {
        set.insert(member as usize);
    }
    set
}

pub fn listed(set: &ExampleSet) -> Vec<u32> {
    let mut members = Vec::with_capacity(count(set) as usize);
    members.extend(set.ones().map(|member| member as u32));
    members
}

pub fn count(set: &ExampleSet) -> u64 {
    count_shared(set.as_slice(), set.as_slice())
}

impl ExampleSets {
    pub fn counts(&self) -> Counts {
        Counts { positive: count(&self.positives), negative: count(&self.negatives) }
    }

    pub fn counts_in(&self, set: &ExampleSet) -> Counts {
        let [positive, negative] =
            [&self.positives, &self.negatives].map(|side| count_shared(side.as_slice(), set.as_slice()));
        Counts { positive, negative }
    }

    /// How many examples a theory gets wrong if it covers `set`.
    pub fn errors(&self, set: &ExampleSet) -> u64 {
        let covered = self.counts_in(set);
        count(&self.positives) - covered.positive + covered.negative
    }

    pub fn all(&self) -> ExampleSet {
        &self.positives | &self.negatives
    }

    pub fn listed(&self) -> ExampleLists {
        ExampleLists { positives: listed(&self.positives), negatives: listed(&self.negatives) }
    }

    /// The empty set of the same size.
    pub fn none(&self) -> ExampleSet {
        ExampleSet::with_capacity(self.positives.len())
    }

    pub fn within(&self, set: &ExampleSet) -> ExampleSets {
        ExampleSets { positives: &self.positives & set, negatives: &self.negatives & set }
    }

    pub fn outside(&self, set: &ExampleSet) -> ExampleSets {
        let mut rest = self.clone();
        rest.positives.difference_with(set);
        rest.negatives.difference_with(set);
        rest
    }

    /// The positives become the negatives, and the negatives the positives, as when an exception is learned.
    pub fn swapped(self) -> ExampleSets {
        ExampleSets { positives: self.negatives, negatives: self.positives }
    }
}
