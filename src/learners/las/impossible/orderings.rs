//! Shows that some orderings would put a cost below itself.
//!
//! Among the answer sets that extend a CDPI there is a least cost and a greatest. A brave `a < b` puts the least of `a`
//! below the greatest of `b`, and a cautious one puts the greatest of `a` below the least of `b`. These inequalities are
//! the edges of a graph over costs, and no program satisfies a cycle that has a strict one.

use std::collections::VecDeque;

use crate::engine::graph::components;
use crate::learners::las::requirement::{Condition, Ordering, Requirements};
use crate::syntax::ast::Comparison;

/// If the requirement is covered, the cost `low` is at most the cost `high`, or with `is_strict` below it.
#[derive(Clone, Copy)]
struct Inequality {
    low: u32,
    high: u32,
    is_strict: bool,
    requirement: usize,
}

fn least_cost(cdpi: usize) -> u32 {
    2 * cdpi as u32
}

fn greatest_cost(cdpi: usize) -> u32 {
    2 * cdpi as u32 + 1
}

fn cdpi_of(cost: u32) -> usize {
    cost as usize / 2
}

/// Hard requirements under which some cost would be less than itself, ascending.
pub fn circular_orderings(requirements: &Requirements) -> Option<Vec<usize>> {
    let extended_by = extended_by(requirements);
    let inequalities = inequalities(requirements, &extended_by);
    let mut circular = Vec::new();
    for inequality in strict_cycle(2 * requirements.cdpis.len(), &inequalities)? {
        circular.push(inequality.requirement);
        if let Some(requirement) = extended_by[cdpi_of(inequality.low)] {
            circular.push(requirement);
        }
    }
    circular.sort_unstable();
    circular.dedup();
    Some(circular)
}

/// For each CDPI, a hard requirement that asks for an answer set that extends it. Without one it may have no costs.
fn extended_by(requirements: &Requirements) -> Vec<Option<usize>> {
    let mut extended_by = vec![None; requirements.cdpis.len()];
    for (number, requirement) in requirements.all.iter().enumerate() {
        if requirement.is_hard()
            && let Condition::Positive(_) | Condition::Ordering(Ordering { is_brave: true, .. }) =
                requirement.condition
        {
            for cdpi in requirements.cdpis_of(number) {
                extended_by[cdpi] = Some(number);
            }
        }
    }
    extended_by
}

fn inequalities(requirements: &Requirements, extended_by: &[Option<usize>]) -> Vec<Inequality> {
    let mut inequalities = Vec::new();
    for (number, requirement) in requirements.all.iter().enumerate() {
        let Condition::Ordering(Ordering { is_brave, cdpis: [first, second], comparison }) =
            requirement.condition
        else {
            continue;
        };
        if !requirement.is_hard() || extended_by[first].is_none() || extended_by[second].is_none() {
            continue;
        }
        let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
        let pairs = match comparison {
            Comparison::Less | Comparison::LessOrEqual => vec![(first, second)],
            Comparison::Greater | Comparison::GreaterOrEqual => vec![(second, first)],
            Comparison::Equal => vec![(first, second), (second, first)],
            Comparison::NotEqual => Vec::new(),
        };
        for (cheap, dear) in pairs {
            let (low, high) = if is_brave {
                (least_cost(cheap), greatest_cost(dear))
            } else {
                (greatest_cost(cheap), least_cost(dear))
            };
            inequalities.push(Inequality { low, high, is_strict, requirement: number });
        }
    }
    for (cdpi, &requirement) in extended_by.iter().enumerate() {
        if let Some(requirement) = requirement {
            let (low, high) = (least_cost(cdpi), greatest_cost(cdpi));
            inequalities.push(Inequality { low, high, is_strict: false, requirement });
        }
    }
    inequalities
}

/// A strict inequality, and a shortest chain that leads back from its high end to its low one.
fn strict_cycle(costs: usize, inequalities: &[Inequality]) -> Option<Vec<Inequality>> {
    let edges: Vec<_> = inequalities.iter().map(|edge| (edge.low, edge.high)).collect();
    let component = components(costs, &edges).of;
    let is_on_cycle = |edge: &Inequality| component[edge.low as usize] == component[edge.high as usize];
    let strict = *inequalities.iter().find(|edge| edge.is_strict && is_on_cycle(edge))?;

    let mut reached_by = vec![None; costs];
    reached_by[strict.high as usize] = Some(strict);
    let mut waiting = VecDeque::from([strict.high]);
    while let Some(cost) = waiting.pop_front()
        && cost != strict.low
    {
        for edge in inequalities {
            if edge.low == cost && reached_by[edge.high as usize].is_none() {
                reached_by[edge.high as usize] = Some(*edge);
                waiting.push_back(edge.high);
            }
        }
    }

    let mut cycle = vec![strict];
    let mut cost = strict.low;
    while cost != strict.high {
        let edge = reached_by[cost as usize]?;
        cycle.push(edge);
        cost = edge.low;
    }
    Some(cycle)
}
