//! Writes out pools: `p(a;b)` becomes one copy for each alternative.

use std::borrow::Cow;

use crate::engine::Halt;
use crate::syntax::ast::{BodyItem, Element, Head, Literal, Rule, Term, TermKind};

/// The most copies that the pools of one rule may make, unless they are all written out in it.
pub const MAX_COPIES: usize = 200_000;

type Visit<'v> = &'v mut dyn FnMut(&mut Term);

fn has_pool(term: &Term) -> bool {
    term.find(|kind| matches!(kind, TermKind::Pool(_))).is_some()
}

/// A copy of the rule for each alternative of the pools outside its conditions and aggregates.
pub fn of_rule(rule: &Rule) -> Result<Cow<'_, [Rule]>, Halt> {
    let mut pooled = false;
    rule.terms(&mut |term, _| pooled |= has_pool(term));
    if !pooled {
        return Ok(Cow::Borrowed(std::slice::from_ref(rule)));
    }
    let copies = copies(rule, |rule, visit| {
        match &mut rule.head {
            Head::None => {}
            Head::Atom(term) | Head::Show(term) => visit(term),
            Head::Cost(terms) => terms.iter_mut().for_each(&mut *visit),
            Head::Choice(choice) => choice.guards.iter_mut().for_each(|(_, term)| visit(term)),
            Head::Disjunction(parts) => {
                parts.iter_mut().for_each(|part| literal_terms(&mut part.literal, visit))
            }
        }
        for item in &mut rule.body {
            match item {
                BodyItem::Literal(literal) => literal_terms(literal, visit),
                BodyItem::Aggregate(_, aggregate) => {
                    aggregate.guards.iter_mut().for_each(|(_, term)| visit(term))
                }
                BodyItem::Conditional(_) => {}
            }
        }
    });
    copies.map(Cow::Owned)
}

pub fn of_element(element: &Element) -> Result<Vec<Element>, Halt> {
    copies(element, |element, visit| {
        element.terms.iter_mut().for_each(&mut *visit);
        element
            .literal
            .iter_mut()
            .chain(&mut element.condition)
            .for_each(|literal| literal_terms(literal, visit));
    })
}

pub fn of_literals(literals: &[Literal]) -> Result<Vec<Vec<Literal>>, Halt> {
    copies(&literals.to_vec(), |literals, visit| {
        literals.iter_mut().for_each(|each| literal_terms(each, visit))
    })
}

pub fn of_term(term: &Term) -> Result<Vec<Term>, Halt> {
    match &term.kind {
        TermKind::Pool(alternatives) => {
            let mut all = Vec::new();
            for alternative in alternatives {
                all.extend(of_term(alternative)?);
                if all.len() > MAX_COPIES.max(alternatives.len()) {
                    return Err(Halt::Size);
                }
            }
            Ok(all)
        }
        _ => copies(term, |term, visit| term.children_mut(&mut |child| visit(child))),
    }
}

fn literal_terms(literal: &mut Literal, visit: Visit) {
    literal.terms_mut(&mut |term, _| visit(term));
}

/// Every way to take one alternative for each pooled term that `terms` visits.
fn copies<T: Clone>(item: &T, terms: impl Fn(&mut T, Visit)) -> Result<Vec<T>, Halt> {
    // Pooled terms are cut out first, so that no copy pays for cloning them.
    let (mut frame, mut choices) = (item.clone(), Vec::new());
    terms(&mut frame, &mut |term| {
        let pooled = has_pool(term).then(|| std::mem::replace(term, Term::generated(TermKind::Anonymous)));
        choices.push(pooled.as_ref().map(of_term).transpose());
    });
    let choices: Vec<Option<Vec<Term>>> = choices.into_iter().collect::<Result<_, _>>()?;
    let sizes = || choices.iter().flatten().map(Vec::len);
    let count = sizes().fold(1, usize::saturating_mul);
    if count > MAX_COPIES.max(sizes().max().unwrap_or(0)) {
        return Err(Halt::Size);
    }
    let copy = |number: usize| {
        let (mut copy, mut choices, mut stride) = (frame.clone(), choices.iter(), count);
        terms(&mut copy, &mut |term| {
            if let Some(Some(alternatives)) = choices.next() {
                stride /= alternatives.len();
                *term = alternatives[number / stride % alternatives.len()].clone();
            }
        });
        copy
    };
    Ok((0..count).map(copy).collect())
}
