//! Proofs that no program at all meets some demands, whatever the modes and the limits.
//!
//! They use nothing of the space. Each is sound, and none is complete.

use std::collections::VecDeque;

use super::demand::{Case, Claim, Demands};
use crate::engine::graph::components;
use crate::engine::ground::{database_for, ground_over};
use crate::engine::{Answers, Budget, Failure};
use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Function, Head, Literal, Program, Rule, Sign, Term, TermKind,
};

/// Whether it can be shown that no program meets all of `among` that have no price.
pub fn is_impossible(background: &Program, demands: &Demands, among: &[usize], budget: &Budget) -> bool {
    let claims = || among.iter().map(|&each| &demands.all[each]).filter(|each| each.price.is_none());
    let cannot_extend = |wanted: &Case| -> Result<bool, Failure> {
        let mut forced = consequences(background, demands.contexts[wanted.context], wanted, budget)?;
        let excluded = atoms(wanted, false);
        if !forced.extend(&[], &excluded, budget)? {
            return Ok(true);
        }
        let excluded: Vec<String> = excluded.iter().map(Term::to_string).collect();
        for demand in claims() {
            let Claim::None(unwanted) = demand.claim else { continue };
            let unwanted = &demands.cases[unwanted];
            if unwanted.context == wanted.context
                && atoms(unwanted, false).iter().all(|atom| excluded.contains(&atom.to_string()))
                && forced.extend(&atoms(unwanted, true), &[], budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    };
    circular_orderings(demands).is_some()
        || claims().any(|demand| {
            matches!(demand.claim, Claim::Some(case) if matches!(cannot_extend(&demands.cases[case]), Ok(true)))
        })
}

fn atoms(case: &Case, truth: bool) -> Vec<Term> {
    case.stated.iter().filter(|(_, holds)| *holds == truth).map(|(atom, _)| atom.clone()).collect()
}

/// Whatever is added to them, an answer set satisfies the background and the context. So if it extends the case, it
/// holds all that their monotone rules derive from the case. This program has that as its one answer set, or has none.
fn consequences(
    background: &Program,
    context: &[Rule],
    case: &Case,
    budget: &Budget,
) -> Result<Answers, Failure> {
    let mut rules: Vec<Rule> = background.rules.iter().chain(context).filter_map(monotone).collect();
    for (atom, holds) in &case.stated {
        rules.push(Rule::fact(if *holds { atom.clone() } else { excluded(atom) }));
    }
    Ok(Answers::new(ground_over(database_for(background)?, &[&rules], budget)?, budget)?)
}

fn excluded(atom: &Term) -> Term {
    Term::function("#excluded", vec![atom.clone()])
}

/// The rule with `not a` true only where the case excludes `a`, `not not a` as `a`, and of a choice only its upper bound.
fn monotone(rule: &Rule) -> Option<Rule> {
    let mut body = Vec::new();
    for item in &rule.body {
        let literal = item.as_literal()?;
        body.push(match literal.as_atom() {
            Some(atom) if literal.sign == Sign::Not => {
                if atom.find(|kind| matches!(kind, TermKind::Anonymous)).is_some() {
                    return None;
                }
                BodyItem::positive(excluded(atom))
            }
            Some(atom) => BodyItem::positive(atom.clone()),
            None => item.clone(),
        });
    }
    let head = match &rule.head {
        Head::Atom(_) | Head::None => rule.head.clone(),
        // A sum may fall as more atoms hold.
        Head::Choice(choice) if choice.function == Function::Set => {
            let mut literals =
                choice.elements.iter().flat_map(|each| each.literal.iter().chain(&each.condition));
            let is_upper = |test| matches!(test, Comparison::LessOrEqual | Comparison::Equal);
            let (_, upper) = choice.guards.iter().find(|(test, _)| is_upper(*test))?;
            if literals.any(|literal: &Literal| literal.sign != Sign::Positive) {
                return None;
            }
            let guards = vec![(Comparison::Greater, upper.clone())];
            body.push(BodyItem::Aggregate(Sign::Positive, Aggregate { guards, ..choice.clone() }));
            Head::None
        }
        _ => return None,
    };
    Some(Rule { head, body, span: rule.span })
}

/// One cost is at most another, or with `is_strict` below it, if a demand is met.
#[derive(Clone, Copy)]
struct Bound {
    low: u32,
    high: u32,
    is_strict: bool,
    demand: usize,
}

/// Demands without a price under which some cost would be less than itself.
///
/// Each case has a least and a greatest cost among its answer sets. A brave `a < b` puts the least of `a` below the
/// greatest of `b`, and a cautious one the greatest of `a` below the least of `b`.
pub fn circular_orderings(demands: &Demands) -> Option<Vec<usize>> {
    let hard = || demands.all.iter().enumerate().filter(|(_, demand)| demand.price.is_none());
    let (least, greatest) = (|case: usize| 2 * case as u32, |case: usize| 2 * case as u32 + 1);
    // For each case, a demand that gives it an answer set. Without one, a cautious ordering says nothing.
    let mut witnesses = vec![None; demands.cases.len()];
    for (demand, each) in hard() {
        if matches!(each.claim, Claim::Some(_) | Claim::Order { brave: true, .. }) {
            demands.cases_of(demand).into_iter().for_each(|case| witnesses[case] = Some(demand));
        }
    }
    let mut bounds = Vec::new();
    for (demand, each) in hard() {
        let Claim::Order { brave, cases: [first, second], comparison } = each.claim else { continue };
        let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
        let pairs = match comparison {
            _ if witnesses[first].is_none() || witnesses[second].is_none() => continue,
            Comparison::Less | Comparison::LessOrEqual => vec![(first, second)],
            Comparison::Greater | Comparison::GreaterOrEqual => vec![(second, first)],
            Comparison::Equal => vec![(first, second), (second, first)],
            Comparison::NotEqual => continue,
        };
        for (cheap, dear) in pairs {
            let (low, high) =
                if brave { (least(cheap), greatest(dear)) } else { (greatest(cheap), least(dear)) };
            bounds.push(Bound { low, high, is_strict, demand });
        }
    }
    for (case, witness) in witnesses.iter().enumerate() {
        bounds.extend(witness.map(|demand| Bound {
            low: least(case),
            high: greatest(case),
            is_strict: false,
            demand,
        }));
    }
    let mut guilty = Vec::new();
    for bound in strict_cycle(2 * demands.cases.len(), &bounds)? {
        guilty.push(bound.demand);
        guilty.extend(witnesses[bound.low as usize / 2]);
    }
    guilty.sort_unstable();
    guilty.dedup();
    Some(guilty)
}

/// A strict bound, and a shortest chain of bounds that leads back from its high end to its low one.
fn strict_cycle(costs: usize, bounds: &[Bound]) -> Option<Vec<Bound>> {
    let edges: Vec<_> = bounds.iter().map(|bound| (bound.low, bound.high)).collect();
    let component = components(costs, &edges).of;
    let strict = *bounds
        .iter()
        .find(|bound| bound.is_strict && component[bound.low as usize] == component[bound.high as usize])?;
    let (mut reached_by, mut waiting) = (vec![None; costs], VecDeque::from([strict.high]));
    reached_by[strict.high as usize] = Some(strict);
    while let Some(cost) = waiting.pop_front().filter(|&cost| cost != strict.low) {
        for bound in bounds.iter().filter(|bound| bound.low == cost) {
            if reached_by[bound.high as usize].is_none() {
                reached_by[bound.high as usize] = Some(*bound);
                waiting.push_back(bound.high);
            }
        }
    }
    let (mut cycle, mut cost) = (vec![strict], strict.low);
    while cost != strict.high {
        let bound = reached_by[cost as usize]?;
        cycle.push(bound);
        cost = bound.low;
    }
    Some(cycle)
}
