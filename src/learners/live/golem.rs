//! The least general clause, as GOLEM grows it: from a pair of examples, one more example at a time.

use fastrand::Rng;

use super::rlgg::{General, Generaliser};
use super::{Definer, Found};
use crate::engine::Halt;
use crate::ilp::coverage::without;
use crate::ilp::refinement::Refiner;

/// How many pairs, and then how many further examples, are tried at each step.
const SAMPLE: usize = 8;

pub struct Golem<'a> {
    generaliser: Generaliser<'a>,
    random: Rng,
}

impl<'a> Golem<'a> {
    pub fn new(refiner: &Refiner<'a>) -> Self {
        Golem {
            generaliser: Generaliser::new(refiner.language, refiner.evaluator.coverage, refiner.goal),
            random: Rng::with_seed(1),
        }
    }

    /// All of a few examples, or else some of them, in order.
    fn sample(&mut self, examples: &[u32], most: usize) -> Vec<u32> {
        let mut drawn: Vec<(u32, u32)> =
            examples.iter().map(|&example| (self.random.u32(..), example)).collect();
        drawn.sort_unstable();
        let mut sample: Vec<u32> = drawn.into_iter().take(most).map(|(_, example)| example).collect();
        sample.sort_unstable();
        sample
    }

    pub fn least_general(
        &mut self,
        definer: &mut Definer,
        wanted: &[u32],
        others: &[u32],
    ) -> Result<Found, Halt> {
        let (sides, budget) = ([wanted, others], definer.refiner.budget);
        let seeds = self.sample(wanted, SAMPLE);
        let pairs = (1..seeds.len()).flat_map(|gap| seeds.iter().zip(&seeds[gap..])).take(SAMPLE);
        let mut best: Option<(General, Found)> = None;
        for (&first, &second) in pairs {
            let clause = self.generaliser.saturated(first, budget)?;
            best = self.better(definer, (&clause, Some(first)), second, sides, best)?;
        }
        let Some((mut general, mut found)) = best else {
            let mut alone = self.generaliser.saturated(seeds[0], budget)?;
            let found = self.measured(definer, &mut alone, sides)?;
            definer.narrator.alone(seeds[0], &found, wanted);
            return Ok(found);
        };
        loop {
            let mut best = None;
            for example in self.sample(&without(wanted, &found.covers[0]), SAMPLE) {
                best = self.better(definer, (&general, None), example, sides, best)?;
            }
            match best {
                Some(wider) if wider.1.covers[0].len() > found.covers[0].len() => (general, found) = wider,
                _ => return Ok(found),
            }
        }
    }

    /// Generalises a clause, which may be one example's, with `example`. Returns that if it is consistent and covers more
    /// than the `best` so far.
    fn better(
        &mut self,
        definer: &mut Definer,
        (clause, origin): (&General, Option<u32>),
        example: u32,
        sides: [&[u32]; 2],
        best: Option<(General, Found)>,
    ) -> Result<Option<(General, Found)>, Halt> {
        let budget = definer.refiner.budget;
        let other = self.generaliser.saturated(example, budget)?;
        let mut general = self.generaliser.generalised(clause, &other, budget)?;
        let literals = general.atoms.len();
        let found = self.measured(definer, &mut general, sides)?;
        let before = || [clause, &other].map(|each| self.generaliser.clause(each));
        definer.narrator.generalised((origin, example), before, literals, &found, sides[0]);
        let is_better = found.is_consistent()
            && best.as_ref().is_none_or(|(_, best)| found.covers[0].len() > best.covers[0].len());
        Ok(if is_better { Some((general, found)) } else { best })
    }

    fn measured(
        &self,
        definer: &mut Definer,
        general: &mut General,
        sides: [&[u32]; 2],
    ) -> Result<Found, Halt> {
        general.reduce(
            self.generaliser.language,
            definer.refiner.settings.max_variables(),
            definer.refiner.budget,
        )?;
        definer.was_cut |= general.is_cut;
        definer.measured(self.generaliser.clause(general), sides)
    }
}
