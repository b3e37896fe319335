//! The least general clause, as GOLEM finds it (Muggleton and Feng, 1990).
//!
//! Take the best consistent rlgg of some pairs of positive examples. Then generalise it with one more example at a
//! time, for as long as it stays consistent and covers more.

use fastrand::Rng;

use super::definition::EvaluatedClause;
use super::narrate::{Generalised, Narrator};
use crate::engine::Halt;
use crate::ilp::bottom::{SaturationLimits, Saturator};
use crate::ilp::clause::FlatClause;
use crate::ilp::clause::lgg::lgg;
use crate::ilp::clause::reduction::{limit_variables, reduce};
use crate::ilp::coverage::{ExampleLists, without};
use crate::ilp::refinement::Refiner;

/// For bottom clauses, and for lggs before they are reduced.
pub const LIMITS: SaturationLimits =
    SaturationLimits { depth: 2, has_closing_layer: true, max_literals: 300 };
/// How many pairs, and then how many further examples, are tried at each step.
const SAMPLE: usize = 8;
/// How many examples a clause is evaluated on at a time. A long clause can have many bindings for each.
const BATCH: usize = 256;

pub struct Golem<'a> {
    refiner: Refiner<'a>,
    saturator: Saturator<'a>,
    random: Rng,
    pub has_cut_a_clause: bool,
}

/// A reduced clause, both as it is generalised further and as it was evaluated.
struct Candidate {
    flat: FlatClause,
    evaluated: EvaluatedClause,
}

impl<'a> Golem<'a> {
    pub fn new(refiner: Refiner<'a>) -> Self {
        let saturator = Saturator::new(refiner.language, refiner.evaluator.coverage, LIMITS);
        Golem { refiner, saturator, random: Rng::with_seed(1), has_cut_a_clause: false }
    }

    /// If no pair has a consistent rlgg, this is the bottom clause of one example, consistent or not.
    pub fn least_general_clause(
        &mut self,
        examples: &ExampleLists,
        narrator: &mut Narrator,
    ) -> Result<EvaluatedClause, Halt> {
        let seeds = self.sample(&examples.positives);
        let Some(mut best) = self.best_pair(&seeds, examples, narrator)? else {
            let bottom = self.bottom_clause(seeds[0])?;
            let alone = self.evaluate(bottom, examples)?.evaluated;
            narrator.kept_bottom_clause(seeds[0], &alone, examples);
            return Ok(alone);
        };
        while let Some(wider) = self.best_extension(&best, examples, narrator)?
            && wider.evaluated.positives() > best.evaluated.positives()
        {
            best = wider;
        }
        Ok(best.evaluated)
    }

    /// The best rlgg of two `seeds`. Neighbours are paired first, so that every seed gets a turn.
    fn best_pair(
        &mut self,
        seeds: &[u32],
        examples: &ExampleLists,
        narrator: &mut Narrator,
    ) -> Result<Option<Candidate>, Halt> {
        let pairs = (1..seeds.len()).flat_map(|gap| seeds.iter().zip(&seeds[gap..]));
        let mut best = None;
        for (&first, &second) in pairs.take(SAMPLE) {
            let bottom = self.bottom_clause(first)?;
            keep_better(&mut best, self.generalise(&bottom, Some(first), second, examples, narrator)?);
        }
        Ok(best)
    }

    /// The best lgg of `current` and a positive example that it does not cover.
    fn best_extension(
        &mut self,
        current: &Candidate,
        examples: &ExampleLists,
        narrator: &mut Narrator,
    ) -> Result<Option<Candidate>, Halt> {
        let uncovered = without(&examples.positives, &current.evaluated.covered.positives);
        let mut best = None;
        for example in self.sample(&uncovered) {
            keep_better(&mut best, self.generalise(&current.flat, None, example, examples, narrator)?);
        }
        Ok(best)
    }

    /// The lgg of `clause` and the bottom clause of `example`. If `clause` is a bottom clause too, `origin` is its
    /// example.
    fn generalise(
        &mut self,
        clause: &FlatClause,
        origin: Option<u32>,
        example: u32,
        examples: &ExampleLists,
        narrator: &mut Narrator,
    ) -> Result<Candidate, Halt> {
        let Refiner { language, goal, budget, .. } = self.refiner;
        let bottom = self.bottom_clause(example)?;
        let general = lgg(clause, &bottom, &language.modes, LIMITS, budget)?;
        let unreduced_length = general.body.len();
        let candidate = self.evaluate(general, examples)?;
        let generalised = Generalised { origin, example, unreduced_length, result: &candidate.evaluated };
        let operands = || vec![clause.ordered(goal, language), bottom.ordered(goal, language)];
        narrator.generalised(generalised, operands, examples);
        Ok(candidate)
    }

    fn bottom_clause(&self, example: u32) -> Result<FlatClause, Halt> {
        Ok(self.saturator.bottom_clause(self.refiner.goal, example, self.refiner.budget)?.clause)
    }

    /// Reduces a clause, and finds what it covers.
    fn evaluate(&mut self, mut flat: FlatClause, examples: &ExampleLists) -> Result<Candidate, Halt> {
        let Refiner { language, goal, settings, budget, .. } = self.refiner;
        reduce(&mut flat, &language.modes, budget)?;
        limit_variables(&mut flat, settings.max_variables(), &language.modes, budget)?;
        self.has_cut_a_clause |= flat.is_cut;
        let clause = flat.ordered(goal, language);
        let evaluator = &mut self.refiner.evaluator;
        let covered = ExampleLists {
            positives: evaluator.covers_in_batches(&clause.body, &examples.positives, BATCH)?,
            negatives: evaluator.covers_in_batches(&clause.body, &examples.negatives, BATCH)?,
        };
        Ok(Candidate { flat, evaluated: EvaluatedClause::new(clause, covered) })
    }

    /// At most [`SAMPLE`] of `examples`, drawn at random, in ascending order.
    fn sample(&mut self, examples: &[u32]) -> Vec<u32> {
        let mut lots: Vec<(u32, u32)> =
            examples.iter().map(|&example| (self.random.u32(..), example)).collect();
        lots.sort_unstable();
        let mut sample: Vec<u32> = lots.into_iter().take(SAMPLE).map(|(_, example)| example).collect();
        sample.sort_unstable();
        sample
    }
}

/// The best candidate is the first consistent one that covers the most positive examples.
fn keep_better(best: &mut Option<Candidate>, candidate: Candidate) {
    let covers_more =
        best.as_ref().is_none_or(|best| candidate.evaluated.positives() > best.evaluated.positives());
    if candidate.evaluated.is_consistent() && covers_more {
        *best = Some(candidate);
    }
}
