//! Shows that the background's monotone rules contradict a positive example.
//!
//! Whatever is added to the background, every answer set is a model of it. So with `r :- p.` in the background, an
//! answer set that has `p` has `r`, and no program covers `#pos({p}, {r})`.

use crate::engine::ground::{database_for, ground_over};
use crate::engine::{Answers, Budget, Failure};
use crate::learners::las::requirement::Cdpi;
use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Function, Head, Program, Rule, Sign, Term, TermKind,
};

/// Whether the inclusions of `positive`, in its `context`, lead to one of its exclusions, to a violated constraint, or to
/// all that one of the `negatives` states.
pub fn is_contradicted(
    background: &Program,
    context: &[Rule],
    positive: &Cdpi,
    negatives: &[&Cdpi],
    budget: &Budget,
) -> Result<bool, Failure> {
    let mut consequences = consequences(background, context, positive, budget)?;
    let exclusions = positive.exclusions();
    if !consequences.extend(&[], &exclusions, budget)? {
        return Ok(true);
    }
    let exclusions: Vec<String> = exclusions.iter().map(Term::to_string).collect();
    for negative in negatives {
        if negative.context == positive.context
            && negative.exclusions().iter().all(|atom| exclusions.contains(&atom.to_string()))
            && consequences.extend(&negative.inclusions(), &[], budget)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A program whose one answer set is what the monotone rules derive from a CDPI. It has none if that breaks a constraint.
fn consequences(
    background: &Program,
    context: &[Rule],
    cdpi: &Cdpi,
    budget: &Budget,
) -> Result<Answers, Failure> {
    let mut rules: Vec<Rule> = background.rules.iter().chain(context).filter_map(monotone).collect();
    for (atom, holds) in &cdpi.stated {
        rules.push(Rule::fact(if *holds { atom.clone() } else { excluded(atom) }));
    }
    Ok(Answers::new(ground_over(database_for(background)?, &[&rules], budget)?, budget)?)
}

/// The atom that says that the CDPI excludes `atom`.
fn excluded(atom: &Term) -> Term {
    Term::function("#excluded", vec![atom.clone()])
}

/// The monotone part of a rule, if it has one. There `not a` holds only where the CDPI excludes `a`, `not not a` is `a`,
/// and all that is left of a choice is the constraint of its upper bound.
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
        // Only a count is sure to rise as more atoms hold. A sum may fall.
        Head::Choice(choice) if choice.function == Function::Set => {
            body.push(exceeds_upper_bound(choice)?);
            Head::None
        }
        _ => return None,
    };
    Some(Rule { head, body, span: rule.span })
}

/// `{ a; b } > 1` for the choice `{ a; b } 1`. `None` if it has no upper bound, or has a `not`.
fn exceeds_upper_bound(choice: &Aggregate) -> Option<BodyItem> {
    let is_upper = |test| matches!(test, Comparison::LessOrEqual | Comparison::Equal);
    let (_, upper) = choice.guards.iter().find(|(test, _)| is_upper(*test))?;
    let mut literals =
        choice.elements.iter().flat_map(|element| element.literal.iter().chain(&element.condition));
    if literals.any(|literal| literal.sign != Sign::Positive) {
        return None;
    }
    let guards = vec![(Comparison::Greater, upper.clone())];
    Some(BodyItem::Aggregate(Sign::Positive, Aggregate { guards, ..choice.clone() }))
}
