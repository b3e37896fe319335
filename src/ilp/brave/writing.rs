//! Short ways to build the rules of a meta-program.

use crate::syntax::Span;
use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Element, Function, Head, Literal, Rule, Sign, Term,
};

pub fn holds(atom: Term) -> Literal {
    Literal::atom(Sign::Positive, atom)
}

/// `not atom`
pub fn fails(atom: Term) -> Literal {
    Literal::atom(Sign::Not, atom)
}

pub fn rule(head: Term, body: impl IntoIterator<Item = Literal>) -> Rule {
    Rule::generated(Head::Atom(head), body)
}

pub fn constraint(body: impl IntoIterator<Item = Literal>) -> Rule {
    Rule::generated(Head::None, body)
}

/// `{ atoms } :- body.`
pub fn choice(atoms: impl IntoIterator<Item = Term>, body: impl IntoIterator<Item = Literal>) -> Rule {
    let element = |atom| Element { terms: Vec::new(), literal: Some(holds(atom)), condition: Vec::new() };
    let elements = atoms.into_iter().map(element).collect();
    let set = Aggregate { function: Function::Set, elements, guards: Vec::new(), span: Span::default() };
    Rule::generated(Head::Choice(set), body)
}

/// `:~ literal. [weight@level, atom]`, under which each true instance of the literal costs `weight`.
pub fn weak_constraint(literal: Literal, weight: u32, level: u64) -> Rule {
    let mut terms = vec![Term::number(weight), Term::number(level)];
    if let Some(atom) = literal.as_atom() {
        terms.push(atom.clone());
    }
    Rule::generated(Head::Cost(terms), [literal])
}

/// The level of the weak constraints for a priority. Levels start at 1, which is also the default.
pub fn level(priority: Option<u32>) -> u64 {
    priority.unwrap_or(1).max(1).into()
}

/// `weight, key : atom` in a `#sum`. Summands with the same weight and key count once.
pub struct Summand {
    weight: u32,
    key: Term,
    atom: Term,
}

impl Summand {
    /// Adds `weight` for each true instance of `atom`.
    pub fn weighted(weight: u32, atom: Term) -> Summand {
        Summand { weight, key: atom.clone(), atom }
    }

    /// Adds 1 if any atom with this `key` is true.
    pub fn keyed(key: usize, atom: Term) -> Summand {
        Summand { weight: 1, key: Term::number(key), atom }
    }
}

/// `:- #sum { summands } comparison bound.`
pub fn forbid_sum(summands: impl IntoIterator<Item = Summand>, comparison: Comparison, bound: usize) -> Rule {
    let element = |summand: Summand| Element {
        terms: vec![Term::number(summand.weight), summand.key],
        literal: None,
        condition: vec![holds(summand.atom)],
    };
    let sum = Aggregate {
        function: Function::Sum,
        elements: summands.into_iter().map(element).collect(),
        guards: vec![(comparison, Term::number(bound))],
        span: Span::default(),
    };
    Rule { body: vec![BodyItem::Aggregate(Sign::Positive, sum)], ..constraint([]) }
}

/// `rule` with `guard` as one more condition.
pub fn guarded(mut rule: Rule, guard: Literal) -> Rule {
    rule.body.push(BodyItem::Literal(guard));
    rule
}
