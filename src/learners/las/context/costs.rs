//! Which weak constraints could put a failed ordering right.
//!
//! The *gap* at a level is what the first side's answer set costs there, less what the second's does. An answer set may
//! be only partly known, so a gap is an interval. The highest level whose gap is not zero decides the order.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::ground::{Assignment, GroundContext, disjunction};
use super::roles::AtomRole;
use crate::engine::program::{Atom, Head, Literal};
use crate::learners::las::nogood::RuleSet;
use crate::syntax::ast::Comparison;

/// The first side's costs widen the gap, and the second's narrow it.
const SIGNS: [i64; 2] = [1, -1];

#[derive(Clone, Copy, Default, PartialEq)]
struct Gap {
    least: i64,
    most: i64,
}

impl Gap {
    const ZERO: Gap = Gap { least: 0, most: 0 };

    /// Adds a weight that is surely paid, or that only may be.
    fn add(&mut self, weight: i64, is_sure: bool) {
        self.least += if is_sure { weight } else { weight.min(0) };
        self.most += if is_sure { weight } else { weight.max(0) };
    }
}

/// What one candidate would add to the gap at one level.
struct Effect {
    candidate: u32,
    level: i64,
    gap: Gap,
}

/// What each weak constraint of the space would add to the gaps between two sides.
pub struct CostEffects {
    /// What is known of each side's answer set.
    pub assignments: [Assignment; 2],
    /// Ascending by candidate, and without those that are surely zero.
    effects: Vec<Effect>,
}

impl CostEffects {
    pub fn new(contexts: [&GroundContext; 2], assignments: [Assignment; 2]) -> CostEffects {
        let mut candidates = contexts.map(|context| &context.instances.weak_constraints[..]).concat();
        candidates.sort_unstable();
        candidates.dedup();
        let mut effects = Vec::new();
        for candidate in candidates {
            let mut gaps = BTreeMap::<i64, Gap>::new();
            for (side, context) in contexts.into_iter().enumerate() {
                for tuple in tuples(context, &assignments[side], context.instances.rules_of(candidate)) {
                    // A tuple is paid once, so if another rule can derive it too, this one may add nothing.
                    let is_sure = tuple.is_sure && rules_for(context, tuple.atom) <= tuple.rules;
                    gaps.entry(tuple.level).or_default().add(SIGNS[side] * tuple.weight, is_sure);
                }
            }
            for (level, gap) in gaps {
                if gap != Gap::ZERO {
                    effects.push(Effect { candidate, level, gap });
                }
            }
        }
        CostEffects { assignments, effects }
    }

    pub fn has_effect(&self, candidate: u32) -> bool {
        self.effects.binary_search_by_key(&candidate, |effect| effect.candidate).is_ok()
    }

    /// Adds to `repairs` the weak constraints that could move the gaps that `hypothesis` leaves towards `wanted`.
    pub fn add_repairs(
        &self,
        contexts: [&GroundContext; 2],
        hypothesis: &[u32],
        wanted: Comparison,
        repairs: &mut RuleSet,
    ) {
        let may_want = |order: Ordering| wanted == Comparison::Equal || wanted.holds(order);
        let highest = self.gaps(contexts, hypothesis).into_iter().rfind(|&(_, gap)| gap != Gap::ZERO);
        // Where the highest gap surely has one sign, that is the wrong one, and no lower level can help.
        let (lowest_level, should_fall, should_rise) = match highest {
            Some((level, gap)) if gap.least > 0 => (level, true, false),
            Some((level, gap)) if gap.most < 0 => (level, false, true),
            _ => (i64::MIN, may_want(Ordering::Less), may_want(Ordering::Greater)),
        };
        for &Effect { candidate, level, gap } in &self.effects {
            let helps = (should_fall && gap.least < 0) || (should_rise && gap.most > 0);
            if helps && level >= lowest_level && !hypothesis.contains(&candidate) {
                repairs.insert(candidate as usize);
            }
        }
    }

    /// The gap at each level, under the weak constraints of the background and the hypothesis.
    fn gaps(&self, contexts: [&GroundContext; 2], hypothesis: &[u32]) -> BTreeMap<i64, Gap> {
        let mut gaps = BTreeMap::<i64, Gap>::new();
        for (side, context) in contexts.into_iter().enumerate() {
            let learned = hypothesis.iter().flat_map(|&rule| context.instances.rules_of(rule));
            for tuple in tuples(context, &self.assignments[side], context.background().chain(learned)) {
                gaps.entry(tuple.level).or_default().add(SIGNS[side] * tuple.weight, tuple.is_sure);
            }
            for &(level, cost) in &context.fixed_costs {
                gaps.entry(level).or_default().add(SIGNS[side] * cost, true);
            }
        }
        gaps
    }
}

/// A tuple that some ground weak constraints may derive.
struct Tuple {
    atom: Atom,
    level: i64,
    weight: i64,
    /// Whether one of them surely does.
    is_sure: bool,
    /// How many of them have it as their head.
    rules: usize,
}

/// The tuples that the weak constraints among `rules` may derive under an assignment, each once.
fn tuples<'a>(
    context: &GroundContext,
    assignment: &Assignment,
    rules: impl Iterator<Item = (Head, &'a [Literal])>,
) -> Vec<Tuple> {
    let mut bodies = Vec::new();
    for (head, body) in rules {
        if let Some(atom) = head.atom()
            && context.is_cost(head)
        {
            bodies.push((atom, context.body_value(body, assignment)));
        }
    }
    bodies.sort_unstable();
    let mut tuples = Vec::new();
    for bodies in bodies.chunk_by(|a, b| a.0 == b.0) {
        let (atom, _) = bodies[0];
        let value = disjunction(bodies.iter().map(|&(_, value)| value));
        if let AtomRole::Cost { level, weight } = context.roles[atom.index()]
            && value != Some(false)
        {
            tuples.push(Tuple { atom, level, weight, is_sure: value.is_some(), rules: bodies.len() });
        }
    }
    tuples
}

/// How many ground rules of the background and of all the candidates have `atom` as their head.
fn rules_for(context: &GroundContext, atom: Atom) -> usize {
    let instances = &context.instances;
    let owners =
        instances.with_head[atom.index()].iter().map(|&instance| instances.owners[instance as usize].len());
    owners.sum::<usize>() + context.fixed_rules_for(atom).len()
}
