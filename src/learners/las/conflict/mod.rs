//! Conflict analysis: from one hypothesis that does not cover a relevant requirement, nogoods that rule out many.
//!
//! Every nogood is sound, in that each hypothesis that it rules out fails the requirement too. And each rules out the
//! hypothesis that it was learned from, so the search makes progress.

mod implications;
mod ordering;
mod positive;

pub use self::implications::{forbidden_additions, implications};
use super::context::Groundings;
use super::coverage::{covers, joint_literals};
use super::nogood::{LengthBound, Nogood};
use super::requirement::Condition;
use crate::engine::Failure;

/// Tests a hypothesis on a relevant requirement. There are no nogoods if it covers it.
pub fn test_and_analyse(
    groundings: &mut Groundings,
    requirement: usize,
    hypothesis: &[u32],
    given_up: &[usize],
    bound: LengthBound,
) -> Result<Vec<Nogood>, Failure> {
    if covers(groundings, requirement, hypothesis, given_up)? {
        return Ok(Vec::new());
    }
    analyse(groundings, requirement, hypothesis, given_up, bound)
}

/// The nogoods of the failure that [`covers`] has just found.
pub fn analyse(
    groundings: &mut Groundings,
    requirement: usize,
    hypothesis: &[u32],
    given_up: &[usize],
    bound: LengthBound,
) -> Result<Vec<Nogood>, Failure> {
    let requirements = groundings.requirements;
    match requirements.all[requirement].condition {
        Condition::Positive(cdpi) => positive::analyse(groundings, cdpi, hypothesis, bound),
        Condition::Negative(cdpi) => {
            let (solver, _) = groundings.solver(cdpi, hypothesis)?;
            Ok(solver.nogoods_of_answer_set(bound))
        }
        Condition::Ordering(ordering) => {
            ordering::analyse(groundings, requirement, ordering, hypothesis, bound)
        }
        Condition::Joint(ref members) => {
            let joint = joint_literals(groundings, members, hypothesis, given_up)?;
            positive::analyse_joint(groundings, &joint, hypothesis, bound)
        }
    }
}
