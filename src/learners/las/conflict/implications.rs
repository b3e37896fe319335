//! What a positive example rules out before any hypothesis has failed it.
//!
//! Every answer set that extends `#pos({p}, {q})` has `p` and lacks `q`. So it violates `q :- p.`, and no hypothesis
//! with that rule covers the example. It also extends `#neg({p}, {})`, so no hypothesis covers both.

use std::rc::Rc;

use crate::engine::Failure;
use crate::learners::las::context::Groundings;
use crate::learners::las::nogood::{Implications, RuleSet};
use crate::learners::las::requirement::Condition;

/// What follows from a requirement that has just become one of the `relevant`.
pub fn implications(
    groundings: &mut Groundings,
    requirement: usize,
    relevant: &[usize],
) -> Result<Implications, Failure> {
    let (requirements, budget) = (groundings.requirements, groundings.budget);
    let mut forbidden = RuleSet::with_capacity(groundings.viable.len());
    let mut incompatible = Vec::new();
    if let Condition::Positive(cdpi) = requirements.all[requirement].condition {
        let (solver, stated) = groundings.solver(cdpi, &[])?;
        match solver.implied(&stated, budget)? {
            Some(implied) => solver.context.add_violated(&implied, usize::MAX, &mut forbidden),
            None => incompatible.push(requirement),
        }
        forbidden.intersect_with(&groundings.viable);
        if requirements.all[requirement].is_hard() {
            groundings.viable.difference_with(&forbidden);
        }
    }
    for &other in relevant {
        if let (&Condition::Positive(positive), &Condition::Negative(negative))
        | (&Condition::Negative(negative), &Condition::Positive(positive)) =
            (&requirements.all[requirement].condition, &requirements.all[other].condition)
            && entails(groundings, positive, negative)?
        {
            incompatible.push(other);
        }
    }
    Ok(Implications { forbidden, incompatible })
}

/// Whether propagation shows that every answer set that extends the `first` CDPI extends the `second`.
fn entails(groundings: &mut Groundings, first: usize, second: usize) -> Result<bool, Failure> {
    let (cdpis, budget) = (&groundings.requirements.cdpis, groundings.budget);
    if cdpis[first].context != cdpis[second].context {
        return Ok(false);
    }
    let (_, conclusion) = groundings.solver(second, &[])?;
    let (solver, premise) = groundings.solver(first, &[])?;
    let Some(implied) = solver.implied(&premise, budget)? else { return Ok(false) };
    Ok(solver.context.body_value(&conclusion, &implied) == Some(true))
}

/// For a hypothesis that has just covered a requirement, some of the first `fitting` candidates that no superset of it
/// can have and still cover it.
pub fn forbidden_additions(
    groundings: &mut Groundings,
    requirement: usize,
    fitting: usize,
) -> Option<Rc<RuleSet>> {
    let Condition::Positive(cdpi) = groundings.requirements.all[requirement].condition else { return None };
    groundings.kept_solver(cdpi)?.forbidden_additions(fitting)
}
