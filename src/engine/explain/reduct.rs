//! The Gelfond-Lifschitz reduct of a program by a set of atoms, written as a program with variables.
//!
//! Each predicate gets a copy for the atoms that the reduct derives. Positive literals read the copies,
//! and everything under `not` reads the set. The least model of that program is the reduct's.

use crate::engine::ground::{self, Witness, pools};
use crate::engine::{Budget, Database, Failure, Value};
use crate::syntax::Span;
use crate::syntax::ast::{
    BodyItem, Comparison, Conditional, Head, Literal, LiteralKind, Name, Program, Rule, Sign, Signature,
    Term, TermKind,
};

const COPY: &str = "#derived ";

pub fn copy_of(signature: &Signature) -> Signature {
    Signature { name: format!("{COPY}{}", signature.name).into(), ..signature.clone() }
}

pub fn original_of(copy: &Signature) -> Signature {
    Signature { name: copy.name.trim_start_matches(COPY).into(), ..copy.clone() }
}

/// One thing that a rule can do: derive one atom, or forbid its body.
#[derive(Clone)]
pub struct Way {
    pub head: Option<Term>,
    /// Whether the rule only allows the head, as choices and disjunctions do.
    pub optional: bool,
    /// Without pools, and with a named variable for each interval and each `_` of a positive atom.
    pub body: Vec<BodyItem>,
    /// The other atoms of a disjunction, which must be false.
    rivals: Vec<Term>,
    pub span: Span,
}

pub fn ways(program: &Program, database: &Database) -> Result<Vec<Way>, Failure> {
    let mut ways = Vec::new();
    for written in program.rules.iter().chain(&ground::consistency_rules(database)) {
        for rule in pools::of_rule(written)?.iter() {
            add_ways(rule, &mut ways)?;
        }
    }
    Ok(ways)
}

fn add_ways(rule: &Rule, ways: &mut Vec<Way>) -> Result<(), Failure> {
    let mut add = |head: Option<&Term>, optional, extra: Vec<BodyItem>, rivals| {
        let body = rule.body.iter().cloned().chain(extra).collect();
        ways.push(Way { head: head.cloned(), optional, body, rivals, span: rule.span }.named());
    };
    match &rule.head {
        Head::None => add(None, false, vec![], vec![]),
        Head::Atom(atom) => add(Some(atom), false, vec![], vec![]),
        Head::Choice(choice) if !choice.guards.is_empty() => {
            add(None, false, vec![BodyItem::Aggregate(Sign::Not, choice.clone())], vec![]);
        }
        Head::Disjunction(parts) => {
            let fails = |part: &Conditional| match part.condition.as_slice() {
                [] => BodyItem::Literal(part.literal.negated()),
                _ => BodyItem::Conditional(Conditional { literal: part.literal.negated(), ..part.clone() }),
            };
            add(None, false, parts.iter().map(fails).collect(), vec![]);
        }
        _ => {}
    }
    if matches!(rule.head, Head::Choice(_) | Head::Disjunction(_)) {
        let (globals, heads) = (rule.global_variables(), rule.head_atoms());
        let is_disjunction = matches!(rule.head, Head::Disjunction(_));
        let plain = heads.iter().filter(|(_, condition)| is_disjunction && condition.is_empty());
        let rivals: Vec<Term> =
            plain.map(|(atom, _)| (*atom).clone()).filter(|atom| !has_interval(atom)).collect();
        for (atom, condition) in heads {
            let written: Vec<Literal> =
                [Literal::atom(Sign::Positive, atom.clone())].into_iter().chain(condition.to_vec()).collect();
            for mut literals in pools::of_literals(&written)? {
                // The condition joins the body, where its own variables must not meet an aggregate's.
                literals
                    .iter_mut()
                    .for_each(|literal| literal.terms_mut(&mut |term, _| rename_locals(term, &globals)));
                let head = literals.remove(0);
                add(
                    head.as_atom(),
                    true,
                    literals.into_iter().map(BodyItem::Literal).collect(),
                    rivals.clone(),
                );
            }
        }
    }
    Ok(())
}

fn has_interval(term: &Term) -> bool {
    term.find(|kind| matches!(kind, TermKind::Interval(..))).is_some()
}

fn rename_locals(term: &mut Term, globals: &[Name]) {
    term.replace(&mut |term| match &term.kind {
        TermKind::Variable(name) if !globals.contains(name) => Some(Term::variable(&format!("{name}'"))),
        _ => None,
    });
}

/// Whether `name` was made up for an interval or a `_`.
fn is_made_up(name: &str) -> bool {
    name.starts_with('#')
}

/// The made-up variable that this item ranges over an interval.
pub fn range_of(item: &BodyItem) -> Option<&Name> {
    match &item.as_literal()?.kind {
        LiteralKind::Comparison(Term { kind: TermKind::Variable(name), .. }, _) if is_made_up(name) => {
            Some(name)
        }
        _ => None,
    }
}

impl Way {
    fn named(mut self) -> Way {
        let (mut ranges, mut count) = (Vec::new(), 0);
        let mut name = |term: &mut Term, anonymous: bool| {
            term.replace(&mut |term| {
                let is_interval = matches!(term.kind, TermKind::Interval(..));
                (is_interval || (anonymous && matches!(term.kind, TermKind::Anonymous))).then(|| {
                    count += 1;
                    let variable = Term::variable(&format!("#{count}"));
                    let range = Literal::comparison(variable.clone(), Comparison::Equal, term.clone());
                    ranges.extend(is_interval.then_some(BodyItem::Literal(range)));
                    variable
                })
            });
        };
        self.head.iter_mut().for_each(|head| name(head, false));
        for item in &mut self.body {
            if let BodyItem::Literal(Literal { sign, kind: LiteralKind::Atom(atom), .. }) = item {
                name(atom, *sign == Sign::Positive);
            }
        }
        self.body.extend(ranges);
        self
    }

    pub fn rule(&self) -> Rule {
        Rule {
            head: self.head.clone().map_or(Head::None, Head::Atom),
            body: self.body.clone(),
            span: self.span,
        }
    }

    /// This way as a rule of the reduct.
    fn reduced(&self) -> Rule {
        let mut body = Vec::new();
        for item in &self.body {
            let mut copy = item.clone();
            match &mut copy {
                BodyItem::Literal(literal) => read_copy(literal),
                BodyItem::Conditional(conditional) => read_copy(&mut conditional.literal),
                BodyItem::Aggregate(Sign::Positive, aggregate) => {
                    let elements = aggregate.elements.iter_mut();
                    elements
                        .flat_map(|each| each.literal.iter_mut().chain(&mut each.condition))
                        .for_each(read_copy);
                    body.push(item.clone());
                }
                BodyItem::Aggregate(..) => {}
            }
            body.push(copy);
        }
        let Some(head) = &self.head else { return Rule::generated(Head::None, [Literal::boolean(false)]) };
        if self.optional {
            body.push(BodyItem::Literal(Literal::atom(Sign::NotNot, head.clone())));
        }
        for rival in &self.rivals {
            let differs = Literal::comparison(rival.clone(), Comparison::NotEqual, head.clone());
            let literal = Literal::atom(Sign::Not, rival.clone());
            body.push(BodyItem::Conditional(Conditional { literal, condition: vec![differs] }));
        }
        let mut head = head.clone();
        rename(&mut head);
        Rule { head: Head::Atom(head), body, span: self.span }
    }
}

fn read_copy(literal: &mut Literal) {
    if let (Sign::Positive, LiteralKind::Atom(atom)) = (literal.sign, &mut literal.kind) {
        rename(atom);
    }
}

pub fn rename(atom: &mut Term) {
    match &mut atom.kind {
        TermKind::Function(name, _) => *name = format!("{COPY}{name}").into(),
        _ => atom.children_mut(&mut rename),
    }
}

/// Fills the copies in `set` with the least model of the reduct. A witness's origin is its place in `ways`.
pub fn derive(ways: &[Way], set: &mut Database, budget: &Budget) -> Result<Vec<Witness>, Failure> {
    ground::derive(set, &ways.iter().map(Way::reduced).collect::<Vec<_>>(), budget)
}

/// `rule` with values in place of its global variables, and its arithmetic done. Other made-up names become
/// `_`.
pub fn instance(mut rule: Rule, value: impl Fn(&Name) -> Option<Value>, database: &mut Database) -> Rule {
    let globals = rule.global_variables();
    rule.body.retain(|item| range_of(item).is_none_or(|name| value(name).is_none()));
    rule.terms_mut(&mut |term, is_atom| {
        term.replace(&mut |term| match &term.kind {
            TermKind::Variable(name) => match value(name).filter(|_| globals.contains(name)) {
                Some(value) => Some(database.values.term(value)),
                None => is_made_up(name).then(|| Term::generated(TermKind::Anonymous)),
            },
            _ => None,
        });
        if is_atom && let Some((signature, arguments)) = ground::evaluate_atom(term, database) {
            *term = database.values.atom(&signature, &arguments);
        }
    });
    rule
}
