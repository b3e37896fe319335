//! Whether a hypothesis covers a requirement, as "Logic-Based Learning of Answer Set Programs" defines it.
//!
//! Wherever `given_up` is a parameter, it lists the requirements whose penalties the hypothesis pays, ascending. That
//! matters only to a joint requirement, which need not serve those members.

use std::rc::Rc;

use super::context::{Assignment, Groundings, HypothesisProgram, Purpose};
use super::evidence::{CostedAtoms, Evidence};
use super::nogood::Rules;
use super::requirement::{Condition, Ordering};
use crate::engine::program::Literal;
use crate::engine::{Failure, ordered_pair};
use crate::syntax::ast::Comparison;

/// The answer set for one side of an ordering.
pub struct CostedAnswerSet {
    pub atoms: Assignment,
    /// Rules of the hypothesis that are enough to derive it.
    pub support: Rules,
    pub cost: Vec<(i64, i64)>,
}

/// What a joint requirement asks of one answer set.
pub struct JointLiterals {
    /// Any of the members' CDPIs, which all have the same context.
    pub cdpi: usize,
    pub literals: Vec<Literal>,
    /// For each literal, the member that states it.
    pub members: Vec<usize>,
}

pub fn covers(
    groundings: &mut Groundings,
    requirement: usize,
    hypothesis: &[u32],
    given_up: &[usize],
) -> Result<bool, Failure> {
    groundings.free_memory();
    let (requirements, budget) = (groundings.requirements, groundings.budget);
    Ok(match requirements.all[requirement].condition {
        Condition::Positive(cdpi) => is_extended(groundings, cdpi, hypothesis)?,
        Condition::Negative(cdpi) => !is_extended(groundings, cdpi, hypothesis)?,
        Condition::Ordering(Ordering { is_brave: true, cdpis, comparison }) => {
            find_pair(groundings, cdpis, comparison, hypothesis)?.is_some()
        }
        Condition::Ordering(cautious) => misordered_pair(groundings, cautious, hypothesis)?.is_none(),
        Condition::Joint(ref members) => {
            let joint = joint_literals(groundings, members, hypothesis, given_up)?;
            let (solver, _) = groundings.solver(joint.cdpi, hypothesis)?;
            solver.solve(hypothesis, &joint.literals, budget)?
        }
    })
}

/// Whether some answer set extends a CDPI.
pub fn is_extended(groundings: &mut Groundings, cdpi: usize, hypothesis: &[u32]) -> Result<bool, Failure> {
    let budget = groundings.budget;
    let (solver, stated) = groundings.solver(cdpi, hypothesis)?;
    Ok(solver.solve(hypothesis, &stated, budget)?)
}

/// The literals of those `members` of a joint requirement that are not given up.
pub fn joint_literals(
    groundings: &mut Groundings,
    members: &[usize],
    hypothesis: &[u32],
    given_up: &[usize],
) -> Result<JointLiterals, Failure> {
    let requirements = groundings.requirements;
    let cdpi_of = |member: usize| requirements.cdpis_of(member)[0];
    let mut joint = JointLiterals { cdpi: cdpi_of(members[0]), literals: Vec::new(), members: Vec::new() };
    for &member in members {
        if given_up.binary_search(&member).is_err() {
            let (_, stated) = groundings.solver(cdpi_of(member), hypothesis)?;
            joint.literals.extend_from_slice(&stated);
            joint.members.resize(joint.literals.len(), member);
        }
    }
    Ok(joint)
}

/// An answer set for each side of an ordering, such that their costs do not compare as it asks.
pub fn misordered_pair(
    groundings: &mut Groundings,
    ordering: Ordering,
    hypothesis: &[u32],
) -> Result<Option<[CostedAnswerSet; 2]>, Failure> {
    find_pair(groundings, ordering.cdpis, ordering.comparison.negated(), hypothesis)
}

/// An answer set that extends each CDPI, such that their costs stand in `comparison`.
fn find_pair(
    groundings: &mut Groundings,
    cdpis: [usize; 2],
    comparison: Comparison,
    hypothesis: &[u32],
) -> Result<Option<[CostedAnswerSet; 2]>, Failure> {
    let stated: [Rc<[Literal]>; 2] =
        [groundings.solver(cdpis[0], hypothesis)?.1, groundings.solver(cdpis[1], hypothesis)?.1];
    let contexts = groundings.contexts(cdpis);
    let programs = contexts.map(|context| HypothesisProgram::new(context, hypothesis, Purpose::Costs));
    let stated: [Vec<Literal>; 2] = [0, 1]
        .map(|side| stated[side].iter().map(|&literal| programs[side].local_literal(literal)).collect());
    let sides = [0, 1].map(|side| (&programs[side].ground, &stated[side][..]));
    let Some(truths) = ordered_pair(sides, comparison, groundings.budget)? else { return Ok(None) };
    Ok(Some([0, 1].map(|side| {
        let (program, truth) = (&programs[side], &truths[side]);
        CostedAnswerSet {
            atoms: program.assignment(contexts[side], Some(false), |atom| Some(truth[atom.index()])),
            support: program.support(hypothesis, truth),
            cost: program.ground.cost(truth),
        }
    })))
}

/// What shows that a hypothesis does not cover a requirement. It must be the last that [`covers`] was asked about.
pub fn evidence(
    groundings: &mut Groundings,
    requirement: usize,
    hypothesis: &[u32],
) -> Result<Evidence, Failure> {
    Ok(match groundings.requirements.all[requirement].condition {
        Condition::Positive(_) | Condition::Joint(_) => Evidence::NoAnswerSet,
        Condition::Negative(cdpi) => {
            let (solver, _) = groundings.solver(cdpi, hypothesis)?;
            Evidence::AnswerSet(solver.context.true_atoms(&solver.answer_set()))
        }
        Condition::Ordering(ordering) => match misordered_pair(groundings, ordering, hypothesis)? {
            Some(pair) => {
                let contexts = groundings.contexts(ordering.cdpis);
                Evidence::Pair([0, 1].map(|side| CostedAtoms {
                    atoms: contexts[side].true_atoms(&pair[side].atoms),
                    cost: pair[side].cost.clone(),
                }))
            }
            None => Evidence::NoAnswerSet,
        },
    })
}
