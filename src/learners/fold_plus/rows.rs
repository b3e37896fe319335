//! Sets of examples as bit sets, with the loops over them compiled for the processor's vector instructions.

use fixedbitset::{Block, FixedBitSet};
use multiversion::multiversion;

use crate::trace::Counts;

pub type Rows = FixedBitSet;

/// The examples that a rule should cover, and those that it should not. It may do as it likes with others.
#[derive(Clone)]
pub struct Sides {
    pub wanted: Rows,
    pub unwanted: Rows,
}

#[multiversion(targets("x86_64+avx2+popcnt"))]
fn count_shared(left: &[Block], right: &[Block]) -> u64 {
    left.iter().zip(right).map(|(left, right)| u64::from((left & right).count_ones())).sum()
}

#[multiversion(targets("x86_64+avx2"))]
fn mark_between(values: &[u32], least: u32, span: u32, blocks: &mut [Block]) {
    for (block, values) in blocks.iter_mut().zip(values.chunks(Block::BITS as usize)) {
        let mut marks = [0_u8; 64];
        marks
            .iter_mut()
            .zip(values)
            .for_each(|(mark, value)| *mark = u8::from(value.wrapping_sub(least) <= span));
        // The multiplication gathers the lowest bits of eight bytes into the highest byte.
        let packed = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        *block = marks.as_chunks().0.iter().rev().fold(0, |bits, eight| bits << 8 | packed(eight)) as Block;
    }
}

/// The places of the values from `least` to `most`.
pub fn between(values: &[u32], least: u32, most: u32) -> Rows {
    let mut rows = Rows::with_capacity(values.len());
    mark_between(values, least, most - least, rows.as_mut_slice());
    rows
}

pub fn rows_of(size: usize, members: impl IntoIterator<Item = u32>) -> Rows {
    let mut rows = Rows::with_capacity(size);
    members.into_iter().for_each(|member| rows.insert(member as usize));
    rows
}

pub fn listed(rows: &Rows) -> Vec<u32> {
    let mut members = Vec::with_capacity(count(rows) as usize);
    members.extend(rows.ones().map(|member| member as u32));
    members
}

pub fn count(rows: &Rows) -> u64 {
    count_shared(rows.as_slice(), rows.as_slice())
}

impl Sides {
    pub fn counts(&self) -> Counts {
        Counts { positive: count(&self.wanted), negative: count(&self.unwanted) }
    }

    pub fn counts_in(&self, rows: &Rows) -> Counts {
        let [positive, negative] =
            [&self.wanted, &self.unwanted].map(|side| count_shared(side.as_slice(), rows.as_slice()));
        Counts { positive, negative }
    }

    /// How many examples a theory gets wrong if it covers `rows`.
    pub fn errors(&self, rows: &Rows) -> u64 {
        let covered = self.counts_in(rows);
        count(&self.wanted) - covered.positive + covered.negative
    }

    pub fn all(&self) -> Rows {
        &self.wanted | &self.unwanted
    }

    pub fn none(&self) -> Rows {
        Rows::with_capacity(self.wanted.len())
    }

    pub fn within(&self, rows: &Rows) -> Sides {
        Sides { wanted: &self.wanted & rows, unwanted: &self.unwanted & rows }
    }

    pub fn outside(&self, rows: &Rows) -> Sides {
        let mut rest = self.clone();
        rest.wanted.difference_with(rows);
        rest.unwanted.difference_with(rows);
        rest
    }

    pub fn swapped(self) -> Sides {
        Sides { wanted: self.unwanted, unwanted: self.wanted }
    }
}

/// Fixed pseudo-random halves, quarters and so on of all the examples, to estimate counts from.
pub struct Sampler {
    shares: Vec<Rows>,
}

/// Some of one side's examples, each of which stands for `weight` of them.
pub struct Sample {
    pub rows: Vec<u32>,
    pub weight: f64,
}

impl Sampler {
    /// A sample of a larger side holds from half as many to about this many.
    const MOST: u64 = 1024;

    pub fn new(size: usize) -> Sampler {
        let mut shares = vec![
            Rows::with_capacity(size);
            (size as u64).div_ceil(Self::MOST).next_power_of_two().ilog2() as usize
        ];
        let mut random = fastrand::Rng::with_seed(0);
        for row in 0..size {
            shares
                .iter_mut()
                .take(random.u32(..).trailing_zeros() as usize)
                .for_each(|share| share.insert(row));
        }
        Sampler { shares }
    }

    pub fn sample(&self, side: &Rows) -> Sample {
        let all = count(side);
        let rows = match all.div_ceil(Self::MOST).next_power_of_two().ilog2().checked_sub(1) {
            Some(halvings) => listed(&(side & &self.shares[halvings as usize])),
            None => listed(side),
        };
        Sample { weight: all.max(1) as f64 / rows.len().max(1) as f64, rows }
    }
}
