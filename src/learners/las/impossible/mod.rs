//! Proofs that no program at all covers some requirements, whatever the modes and the limits.
//!
//! They use nothing of the space. Each is sound, and none is complete.

mod monotone;
mod orderings;

pub use self::orderings::circular_orderings;
use super::requirement::{Condition, Requirements};
use crate::engine::Budget;
use crate::syntax::ast::Program;

/// Whether it can be shown that no program covers all the hard requirements, by the orderings or by those `among` them.
pub fn is_impossible(
    background: &Program,
    requirements: &Requirements,
    among: &[usize],
    budget: &Budget,
) -> bool {
    if circular_orderings(requirements).is_some() {
        return true;
    }
    let mut positives = Vec::new();
    let mut negatives = Vec::new();
    for &requirement in among {
        let requirement = &requirements.all[requirement];
        match requirement.condition {
            Condition::Positive(cdpi) if requirement.is_hard() => positives.push(&requirements.cdpis[cdpi]),
            Condition::Negative(cdpi) if requirement.is_hard() => negatives.push(&requirements.cdpis[cdpi]),
            _ => {}
        }
    }
    positives.into_iter().any(|positive| {
        let context = requirements.contexts[positive.context];
        // A proof that runs out of time shows nothing.
        monotone::is_contradicted(background, context, positive, &negatives, budget).unwrap_or(false)
    })
}
