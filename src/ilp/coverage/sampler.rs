//! Samples of a set of examples, to estimate counts from. The same set always gives the same sample.

use super::example_set::{ExampleSet, count, listed};

/// A sample of a larger set holds from half as many examples to about this many.
const SAMPLE_SIZE: u64 = 1024;

pub struct Sampler {
    /// A pseudo-random half of all the examples, a half of that, and so on.
    shares: Vec<ExampleSet>,
}

/// Some of a set's examples, each of which stands for `weight` of them.
pub struct Sample {
    pub rows: Vec<u32>,
    pub weight: f64,
}

/// How often so many examples must be halved to leave a sample.
fn halvings(examples: u64) -> usize {
    examples.div_ceil(SAMPLE_SIZE).next_power_of_two().ilog2() as usize
}

impl Sampler {
    /// For sets drawn from so many `examples`.
    pub fn new(examples: usize) -> Sampler {
        let mut shares = vec![ExampleSet::with_capacity(examples); halvings(examples as u64)];
        let mut random = fastrand::Rng::with_seed(0);
        for example in 0..examples {
            let survived = random.u32(..).trailing_zeros() as usize;
            for share in shares.iter_mut().take(survived) {
                share.insert(example);
            }
        }
        Sampler { shares }
    }

    pub fn sample(&self, set: &ExampleSet) -> Sample {
        let all = count(set);
        let rows = match halvings(all) {
            0 => listed(set),
            times => listed(&(set & &self.shares[times - 1])),
        };
        Sample { weight: all.max(1) as f64 / rows.len().max(1) as f64, rows }
    }
}
