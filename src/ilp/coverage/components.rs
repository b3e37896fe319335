//! What a body covers, worked out a component at a time and remembered.
//!
//! A component is a set of literals that variables outside the head link. `parent(X,Z), male(Z), female(Y)` has two,
//! and holds of an example if both do. A search tries the same components in many bodies and on many sets of examples.

use rustc_hash::FxHashMap;

use super::evaluator::Evaluator;
use super::example_set::{ExampleSet, listed, set_of};
use crate::engine::Halt;
use crate::ilp::bias::Goal;
use crate::ilp::clause::{Argument, Condition};

/// How many examples a join takes at a time.
const BATCH: usize = 1024;
/// The most bits that are remembered.
const MAX_BITS: usize = 1 << 30;

/// It serves one goal.
#[derive(Default)]
pub struct ComponentCache {
    known: FxHashMap<Vec<Condition>, Known>,
    /// For a variable of the head, what [`representatives`] gives.
    representatives: FxHashMap<usize, Vec<u32>>,
}

/// The examples that a component was tried on, and those of them that it holds of.
struct Known {
    tried: ExampleSet,
    holds: ExampleSet,
}

impl ComponentCache {
    /// Those of `within` for which all of `body` holds.
    pub fn covered(
        &mut self,
        body: &[Condition],
        within: &ExampleSet,
        evaluator: &mut Evaluator,
    ) -> Result<ExampleSet, Halt> {
        let size = within.len();
        if 2 * size * self.known.len() > MAX_BITS {
            self.known.clear();
        }
        let mut components = components(body, evaluator.goal.types.len());
        components.sort_by_key(Vec::len);
        let mut covered = within.clone();
        for component in components {
            evaluator.budget.spend(1 + size / 500)?;
            let mut known = self.known.remove(&component).unwrap_or_else(|| Known {
                tried: ExampleSet::with_capacity(size),
                holds: ExampleSet::with_capacity(size),
            });
            if !covered.is_subset(&known.tried) {
                let mut new = covered.clone();
                new.difference_with(&known.tried);
                known.holds.union_with(&self.evaluate(&component, &new, evaluator)?);
                known.tried.union_with(&new);
            }
            covered.intersect_with(&known.holds);
            self.known.insert(component, known);
        }
        Ok(covered)
    }

    /// Those of `examples` that a component holds of. If it tests only one of several head variables, it is evaluated
    /// once for each value of that variable.
    fn evaluate(
        &mut self,
        component: &[Condition],
        examples: &ExampleSet,
        evaluator: &mut Evaluator,
    ) -> Result<ExampleSet, Halt> {
        let (goal, size) = (evaluator.goal, examples.len());
        let mut passing = |examples: &ExampleSet| -> Result<ExampleSet, Halt> {
            Ok(set_of(size, evaluator.covers_in_batches(component, &listed(examples), BATCH)?))
        };
        let is_tested =
            |head: &usize| component.iter().any(|each| each.shape.old_variables().any(|old| old == *head));
        let tested: Vec<usize> = (0..goal.types.len()).filter(is_tested).collect();
        if tested.len() != 1 || goal.types.len() == 1 {
            return passing(examples);
        }
        let representative =
            self.representatives.entry(tested[0]).or_insert_with(|| representatives(goal, tested[0]));
        let passed = passing(&set_of(size, examples.ones().map(|example| representative[example])))?;
        let covered = examples.ones().filter(|&example| passed[representative[example] as usize]);
        Ok(set_of(size, covered.map(|example| example as u32)))
    }
}

/// For each example, the first that has the same value for a variable of the head.
fn representatives(goal: &Goal, variable: usize) -> Vec<u32> {
    let mut first_with = FxHashMap::default();
    goal.examples.rows().zip(0..).map(|(row, own)| *first_with.entry(row[variable]).or_insert(own)).collect()
}

/// The components of a body, after a head with `in_head` variables. Each numbers its own variables from there.
pub fn components(body: &[Condition], in_head: usize) -> Vec<Vec<Condition>> {
    // The condition that brings in each variable past the head's.
    let mut origins = Vec::new();
    // For each condition, the first of its component.
    let mut leaders: Vec<usize> = (0..body.len()).collect();
    for (place, condition) in body.iter().enumerate() {
        for variable in condition.shape.old_variables().filter(|&old| old >= in_head) {
            let (own, other) = (leaders[place], leaders[origins[variable - in_head]]);
            for leader in leaders.iter_mut().filter(|leader| **leader == own.max(other)) {
                *leader = own.min(other);
            }
        }
        origins.extend(std::iter::repeat_n(place, condition.shape.new_variables()));
    }
    let renumbered = |place: usize| {
        let mut condition = body[place].clone();
        for argument in &mut condition.shape.arguments {
            if let Argument::Old(variable) = argument
                && *variable >= in_head
            {
                let earlier = &origins[..*variable - in_head];
                *variable =
                    in_head + earlier.iter().filter(|&&origin| leaders[origin] == leaders[place]).count();
            }
        }
        condition
    };
    let members = |leader: usize| {
        (leader..body.len()).filter(|&place| leaders[place] == leader).map(renumbered).collect()
    };
    (0..body.len()).filter(|&place| leaders[place] == place).map(members).collect()
}
