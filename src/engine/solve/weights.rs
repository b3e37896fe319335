//! Cardinality and weight constraints, each read as "the weights of the true terms reach a bound".
//!
//! A constraint's slack is the weight that may still become false. Any open term that weighs more
//! is forced. Reasons are not stored: they are read off the trail when a conflict asks for them.

use super::trail::{Conflict, Lit, Reason, Trail};
use crate::engine::graph::Lists;

#[derive(Clone)]
struct Constraint {
    /// Heaviest first.
    terms: Vec<(Lit, i64)>,
    /// The slack when no term is false.
    full_slack: i64,
    slack: i64,
}

#[derive(Clone, Default)]
pub struct Weights {
    constraints: Vec<Constraint>,
    /// For each literal, the constraints that hold it and its weight there. May be shorter than the literals.
    uses: Vec<Vec<(u32, i64)>>,
    /// How much of the trail the slacks account for.
    counted: usize,
}

impl Weights {
    /// Adds a constraint at level 0, over open literals of distinct variables.
    pub fn add(&mut self, mut terms: Vec<(Lit, i64)>, slack: i64) -> u32 {
        let id = self.constraints.len() as u32;
        terms.sort_by_key(|&(_, weight)| -weight);
        for &(lit, weight) in &terms {
            self.uses.resize(self.uses.len().max(lit.index() + 1), Vec::new());
            self.uses[lit.index()].push((id, weight));
        }
        self.constraints.push(Constraint { terms, full_slack: slack, slack });
        id
    }

    /// Raises a constraint's bound at level 0.
    pub fn tighten(&mut self, id: u32, by: i64) {
        let constraint = &mut self.constraints[id as usize];
        constraint.full_slack -= by;
        constraint.slack -= by;
    }

    /// Stops propagating a constraint that level 0 satisfies.
    pub fn retire(&mut self, id: u32) {
        for (lit, _) in std::mem::take(&mut self.constraints[id as usize].terms) {
            self.uses[lit.index()].retain(|&(user, _)| user != id);
        }
    }

    /// Accounts for the next literal of the trail, which has made `falsified` false.
    #[inline]
    pub fn propagate(&mut self, falsified: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        self.counted += 1;
        let Some(uses) = self.uses.get(falsified.index()) else { return Ok(()) };
        uses.iter().for_each(|&(id, weight)| self.constraints[id as usize].slack -= weight);
        uses.iter().try_for_each(|&(id, _)| self.check(id, trail))
    }

    #[inline]
    pub fn check(&self, id: u32, trail: &mut Trail) -> Result<(), Conflict> {
        let Constraint { terms, slack, .. } = &self.constraints[id as usize];
        if *slack < 0 {
            return Err(Conflict { lit: Lit::FALSE, reason: Reason::Weight(id) });
        }
        for &(lit, _) in terms.iter().take_while(|(_, weight)| weight > slack) {
            if trail.is_open(lit) {
                trail.assign(lit, Reason::Weight(id));
            }
        }
        Ok(())
    }

    /// Call before the trail shrinks to `length`.
    pub fn undo(&mut self, length: usize, trail: &Trail) {
        if !self.uses.is_empty() {
            for lit in trail.lits.get(length..self.counted).unwrap_or_default() {
                for &(id, weight) in self.uses.get((!*lit).index()).map_or(&[][..], Vec::as_slice) {
                    self.constraints[id as usize].slack += weight;
                }
            }
        }
        self.counted = self.counted.min(length);
    }

    /// Adds enough false terms to force `lit`, or to break the constraint if that is [`Lit::FALSE`].
    pub fn explain(&self, id: u32, lit: Lit, trail: &Trail, reason: &mut Vec<Lit>) {
        let Constraint { terms, full_slack, .. } = &self.constraints[id as usize];
        let (mut slack, before) = match terms.iter().find(|&&(term, _)| term == lit) {
            Some(&(_, weight)) => (full_slack - weight, trail.of(lit).position),
            None => (*full_slack, self.counted as u32),
        };
        for &(term, weight) in terms {
            if slack < 0 {
                break;
            }
            if trail.is_false(term) && trail.of(term).position < before {
                reason.push(term);
                slack -= weight;
            }
        }
    }
}

/// Groups in which at most one literal is true. They need no slack, and their reasons are binary.
#[derive(Clone, Default)]
pub struct Exclusions {
    groups: Vec<Vec<Lit>>,
    of: Lists<u32>,
}

impl Exclusions {
    pub fn new(groups: Vec<Vec<Lit>>, literals: usize) -> Self {
        let members = groups.iter().zip(0..).flat_map(|(group, id)| group.iter().map(move |lit| (lit.0, id)));
        Exclusions {
            of: Lists::new(if groups.is_empty() { 0 } else { literals }, &members.collect::<Vec<_>>()),
            groups,
        }
    }

    #[inline]
    pub fn propagate(&self, chosen: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        for &group in &self.of[chosen.index()] {
            for &other in self.groups[group as usize].iter().filter(|&&other| other != chosen) {
                trail.force(!other, Reason::Binary(!chosen))?;
            }
        }
        Ok(())
    }
}
