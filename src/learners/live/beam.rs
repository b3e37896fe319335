//! The most general clause: a beam search from the empty body downwards.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashSet;

use super::{Definer, Found};
use crate::engine::Halt;
use crate::ilp::refinement::Scored;

/// How many clauses are refined in the search for one.
const MAX_REFINED: usize = 200;
/// For each place in the beam, how many refinements are counted by examples after they were ranked by bindings.
const SHORTLIST: usize = 4;

impl Definer<'_> {
    pub(super) fn most_general(&mut self, wanted: &[u32], others: &[u32]) -> Result<Found, Halt> {
        let mut best = Found {
            clause: self.refiner.most_general(),
            covers: [wanted.to_vec(), others.to_vec()],
            step: None,
        };
        let (mut beam, mut seen) = (vec![best.clone()], FxHashSet::default());
        for _ in 0..MAX_REFINED {
            if beam.first().is_none_or(Found::is_consistent) {
                break;
            }
            let (parent, before) = (beam.remove(0), beam.len());
            for child in self.refinements(&parent)? {
                // Clauses that cover the same are one, unless they have variables that could yet tell them apart.
                let opens = (child.clause.types.len() > self.refiner.goal.types.len())
                    .then(|| child.clause.body.clone());
                // Only a digest is kept, since the lists are as long as the examples are many.
                if seen.insert(BuildHasherDefault::<DefaultHasher>::new().hash_one((&child.covers, opens))) {
                    best = if child.beats(&best) { child.clone() } else { best };
                    beam.push(child);
                }
            }
            let added = beam.len() - before;
            beam.retain(|each| {
                !best.is_consistent() || each.is_consistent() || each.covers[0].len() > best.covers[0].len()
            });
            beam.sort_by(|left, right| right.accuracy().total_cmp(&left.accuracy()));
            beam.truncate(self.refiner.settings.beam);
            self.narrator.refined(&parent, added, &beam, wanted);
        }
        Ok(best)
    }

    /// The clauses with one more literal that still cover some example, and rule one out or bring in a variable.
    fn refinements(&mut self, Found { clause, covers, .. }: &Found) -> Result<Vec<Found>, Halt> {
        let start = self.refiner.evaluator.bind_head(&covers[0], &covers[1]);
        let covered = self.refiner.evaluator.narrowed_by_all(start, &clause.body)?;
        let mut candidates = self.refiner.candidates(clause, &covered, false)?;
        let accuracy = |each: &Scored| {
            (each.after.positive + 1) as f64 / (each.after.positive + each.after.negative + 2) as f64
        };
        candidates.retain(|each| {
            each.kept > 0
                && (each.after.negative < covered.counts().negative
                    || each.condition.shape.new_variables() > 0)
        });
        candidates.sort_by(|left, right| accuracy(right).total_cmp(&accuracy(left)));
        let mut children = Vec::new();
        for Scored { condition, .. } in candidates.into_iter().take(SHORTLIST * self.refiner.settings.beam) {
            let (narrowed, mut clause) =
                (self.refiner.evaluator.narrowed(&covered, &condition)?, clause.clone());
            clause.push(condition, self.refiner.language);
            let covers = [narrowed.positives.examples(), narrowed.negatives.examples()];
            children.push(Found { clause: clause.pruned(self.refiner.language), covers, step: None });
        }
        Ok(children)
    }
}
