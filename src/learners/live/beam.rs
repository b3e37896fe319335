//! The most general clause: a beam search downwards from the empty body.
//!
//! The beam is sorted by accuracy, best first. The search ends once its best clause is consistent.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashSet;

use super::definition::EvaluatedClause;
use super::narrate::Narrator;
use crate::engine::Halt;
use crate::ilp::coverage::ExampleLists;
use crate::ilp::refinement::Refiner;
use crate::ilp::refinement::heuristics::laplace;

/// How many clauses are refined in the search for one.
const MAX_REFINED: usize = 200;
/// Refinements are ranked by their bindings, which is cheap. Then this many for each place in the beam are evaluated.
const SHORTLIST: usize = 4;

/// The most accurate consistent clause that it meets, or else the most accurate of all.
pub fn most_general_clause(
    refiner: &mut Refiner,
    examples: &ExampleLists,
    narrator: &mut Narrator,
) -> Result<EvaluatedClause, Halt> {
    let mut best = EvaluatedClause::new(refiner.most_general(), examples.clone());
    let mut beam = vec![best.clone()];
    let mut seen = FxHashSet::default();
    for _ in 0..MAX_REFINED {
        if beam.first().is_none_or(EvaluatedClause::is_consistent) {
            break;
        }
        let parent = beam.remove(0);
        let mut children = refinements(refiner, &parent)?;
        children.retain(|child| seen.insert(fingerprint(child, refiner.goal.types.len())));
        let added = children.len();
        for child in children {
            if is_better(&child, &best) {
                best = child.clone();
            }
            beam.push(child);
        }
        if best.is_consistent() {
            // Refining a clause gains no positive example, so one with no more than the best cannot overtake it.
            beam.retain(|clause| clause.is_consistent() || clause.positives() > best.positives());
        }
        beam.sort_by(|left, right| right.accuracy().total_cmp(&left.accuracy()));
        beam.truncate(refiner.settings.beam);
        narrator.refined(&parent, added, &beam, examples);
    }
    Ok(best)
}

/// A consistent clause is better than any that is not. Otherwise accuracy decides.
fn is_better(clause: &EvaluatedClause, other: &EvaluatedClause) -> bool {
    (clause.is_consistent(), clause.accuracy()) > (other.is_consistent(), other.accuracy())
}

/// Clauses that cover the same examples count as one, unless they have variables outside the head, through which their
/// refinements could differ. Only a hash is kept, since the lists are as long as the examples are many.
fn fingerprint(evaluated: &EvaluatedClause, head_variables: usize) -> u64 {
    let EvaluatedClause { clause, covered, .. } = evaluated;
    let body = if clause.types.len() > head_variables { &clause.body[..] } else { &[] };
    BuildHasherDefault::<DefaultHasher>::new().hash_one((&covered.positives, &covered.negatives, body))
}

/// The best clauses with one more literal that keep a positive example, and rule out a negative or bring in a variable.
fn refinements(refiner: &mut Refiner, parent: &EvaluatedClause) -> Result<Vec<EvaluatedClause>, Halt> {
    let bindings = refiner.bindings(&parent.clause.body, &parent.covered)?;
    let mut candidates = refiner.candidates(&parent.clause, &bindings, false)?;
    candidates.retain(|candidate| {
        let rules_out_negatives = candidate.after.negative < bindings.counts().negative;
        candidate.kept > 0 && (rules_out_negatives || candidate.condition.shape.new_variables() > 0)
    });
    candidates.sort_by(|left, right| laplace(right.after).total_cmp(&laplace(left.after)));
    candidates.truncate(SHORTLIST * refiner.settings.beam);

    let mut children = Vec::new();
    for candidate in candidates {
        let covered = refiner.evaluator.narrowed(&bindings, &candidate.condition)?.examples();
        let mut clause = parent.clause.clone();
        clause.push(candidate.condition, refiner.language);
        children.push(EvaluatedClause::new(clause.pruned(refiner.language), covered));
    }
    Ok(children)
}
