//! Conflict analysis for an ordering that does not hold.
//!
//! Either the costs must change, by a weak constraint that is added or dropped, or the answer sets must. A brave ordering
//! then needs a new answer set. A cautious one needs to lose one of the pair that is in the wrong order.

use std::rc::Rc;

use super::positive;
use crate::engine::Failure;
use crate::learners::las::context::{Assignment, CostEffects, Groundings};
use crate::learners::las::coverage::{is_extended, misordered_pair};
use crate::learners::las::nogood::{LengthBound, Nogood, RuleSet, Rules};
use crate::learners::las::requirement::Ordering;

pub fn analyse(
    groundings: &mut Groundings,
    requirement: usize,
    ordering: Ordering,
    hypothesis: &[u32],
    bound: LengthBound,
) -> Result<Vec<Nogood>, Failure> {
    let budget = groundings.budget;
    let mut rules = Rules::new();
    let mut repairs = RuleSet::with_capacity(bound.lengths.len());

    // What would change the answer sets, and what is known of them if nothing does.
    let mut assignments = [Assignment::new(), Assignment::new()];
    let pair = if ordering.is_brave { None } else { misordered_pair(groundings, ordering, hypothesis)? };
    for (side, cdpi) in ordering.cdpis.into_iter().enumerate() {
        if ordering.is_brave && !is_extended(groundings, cdpi, hypothesis)? {
            return positive::analyse(groundings, cdpi, hypothesis, bound);
        }
        let (solver, stated) = groundings.solver(cdpi, hypothesis)?;
        if let Some(pair) = &pair {
            let answer_set = &pair[side];
            rules.extend_from_slice(&answer_set.support);
            repairs.union_with(&solver.repairs_of(&answer_set.atoms, &answer_set.support, bound));
            assignments[side] = answer_set.atoms.clone();
        } else {
            rules.extend(solver.context.active_rules(hypothesis));
            repairs.extend(solver.context.instances.generators.iter().map(|&rule| rule as usize));
            assignments[side] = solver.cautious_consequences(hypothesis, &stated, budget)?;
        }
    }

    // What would change their costs.
    let effects = match groundings.cost_effects.remove(&requirement) {
        Some(known) if known.assignments == assignments => known,
        _ => CostEffects::new(groundings.contexts(ordering.cdpis), assignments),
    };
    rules.extend(hypothesis.iter().copied().filter(|&rule| effects.has_effect(rule)));
    effects.add_repairs(groundings.contexts(ordering.cdpis), hypothesis, ordering.comparison, &mut repairs);
    groundings.cost_effects.insert(requirement, effects);

    rules.sort_unstable();
    rules.dedup();
    for &rule in hypothesis {
        repairs.remove(rule as usize);
    }
    Ok(vec![Nogood::new(rules, Rc::new(repairs))])
}
