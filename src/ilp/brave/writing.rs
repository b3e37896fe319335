//! Short ways to build the rules of a meta-program.

use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Element, Function, Head, Literal, Rule, Sign, Term,
};

pub fn holds(atom: Term) -> Literal {
    Literal::atom(Sign::Positive, atom)
}

pub fn fails(atom: Term) -> Literal {
    Literal::atom(Sign::Not, atom)
}

pub fn rule(head: Term, body: impl IntoIterator<Item = Literal>) -> Rule {
    Rule::generated(Head::Atom(head), body)
}

pub fn constraint(body: impl IntoIterator<Item = Literal>) -> Rule {
    Rule::generated(Head::None, body)
}

/// Any of `atoms` may be true.
pub fn choice(atoms: impl IntoIterator<Item = Term>, body: impl IntoIterator<Item = Literal>) -> Rule {
    let element = |atom| Element { terms: Vec::new(), literal: Some(holds(atom)), condition: Vec::new() };
    let elements = atoms.into_iter().map(element).collect();
    Rule::generated(
        Head::Choice(Aggregate {
            function: Function::Set,
            elements,
            guards: Vec::new(),
            span: <_>::default(),
        }),
        body,
    )
}

/// Each true instance of `literal` costs `weight`.
pub fn cost(literal: Literal, weight: u32, level: u64) -> Rule {
    let terms = [Term::number(weight), Term::number(level)].into_iter().chain(literal.as_atom().cloned());
    Rule::generated(Head::Cost(terms.collect()), [literal])
}

/// Forbids that the weights of the true members compare so with `bound`. Members with one key count once.
pub fn forbid_sum(
    members: impl IntoIterator<Item = (u32, Term, Vec<Literal>)>,
    comparison: Comparison,
    bound: usize,
) -> Rule {
    let element = |(weight, key, condition)| Element {
        terms: vec![Term::number(weight), key],
        literal: None,
        condition,
    };
    let (elements, guards) =
        (members.into_iter().map(element).collect(), vec![(comparison, Term::number(bound))]);
    let sum = Aggregate { function: Function::Sum, elements, guards, span: <_>::default() };
    Rule { body: vec![BodyItem::Aggregate(Sign::Positive, sum)], ..constraint([]) }
}

pub fn guarded(mut rule: Rule, guard: Literal) -> Rule {
    rule.body.push(BodyItem::Literal(guard));
    rule
}

/// How many literals some rules hold, with one for each head.
pub fn literals(rules: &[Rule]) -> usize {
    rules.iter().map(|rule| 1 + rule.body.len()).sum()
}
