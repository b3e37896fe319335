//! Lowers terms and plain literals, and keeps track of which variables are in scope.

use std::rc::Rc;

use super::clause::{Aggregate, Element, Expr, Goal, Kind, Pattern, Slot, Variable};
use crate::engine::Database;
use crate::engine::arithmetic::Operator;
use crate::engine::value::Value;
use crate::syntax::Span;
use crate::syntax::ast::{
    Binary, Comparison, Function, Literal, LiteralKind, Name, Sign, Term, TermKind, Unary,
};

pub struct Lowering<'a> {
    pub database: &'a mut Database,
    pub variables: Vec<Variable>,
    scope: Vec<(Name, Slot)>,
}

impl<'a> Lowering<'a> {
    pub fn new(database: &'a mut Database) -> Self {
        Lowering { database, variables: Vec::new(), scope: Vec::new() }
    }

    fn fresh(&mut self, name: Option<Name>, span: Span) -> Slot {
        self.variables.push(Variable { name, span });
        self.variables.len() - 1
    }

    pub fn named(&mut self, name: &Name, span: Span) -> Slot {
        if let Some(&(_, slot)) = self.scope.iter().find(|(known, _)| known == name) {
            let first = &mut self.variables[slot].span;
            if first.is_nowhere() || (!span.is_nowhere() && span < *first) {
                *first = span;
            }
            return slot;
        }
        let slot = self.fresh(Some(name.clone()), span);
        self.scope.push((name.clone(), slot));
        slot
    }

    /// Runs `lower`, and forgets the variables that it met for the first time.
    pub fn locally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let result = lower(self);
        self.scope.truncate(outer);
        result
    }

    /// Lowers a term that will be computed. Each interval becomes a variable and adds to `goals`.
    pub fn expr(&mut self, term: &Term, goals: &mut Vec<Goal>) -> Expr {
        let values = &mut self.database.values;
        let expr = match &term.kind {
            TermKind::Number(number) => Expr::Value(values.number(*number)),
            TermKind::String(text) => Expr::Value(values.string(text)),
            TermKind::Infimum => Expr::Value(Value::INFIMUM),
            TermKind::Supremum => Expr::Value(Value::SUPREMUM),
            TermKind::Variable(name) => Expr::Variable(self.named(name, term.span)),
            // Pools are written out before this, and markers stand only in modes.
            TermKind::Anonymous | TermKind::Pool(_) | TermKind::Marker(..) => {
                Expr::Variable(self.fresh(Some("_".into()), term.span))
            }
            TermKind::Function(name, arguments) => match self.database.constants.get(name) {
                Some(&value) if arguments.is_empty() => Expr::Value(value),
                _ => {
                    let functor = self.database.values.functor(name, false);
                    Expr::Function(functor, self.exprs(arguments, goals))
                }
            },
            TermKind::Unary(operator, inner) => match (operator, self.expr(inner, goals)) {
                (Unary::Minus, Expr::Function(functor, arguments)) => {
                    Expr::Function(functor.opposite(), arguments)
                }
                (_, inner) => Expr::Unary(*operator, Box::new(inner)),
            },
            TermKind::Binary(operator, left, right) => {
                let fraction = *operator == Binary::Divide && term.has_decimal();
                let operator = if fraction { Operator::Fraction } else { Operator::Written(*operator) };
                Expr::binary(operator, self.expr(left, goals), self.expr(right, goals))
            }
            TermKind::Interval(low, high) => {
                let (low, high, slot) =
                    (self.expr(low, goals), self.expr(high, goals), self.fresh(None, term.span));
                goals.push(Goal::Range(slot, low, high));
                Expr::Variable(slot)
            }
        };
        self.folded(expr)
    }

    pub fn exprs(&mut self, terms: &[Term], goals: &mut Vec<Goal>) -> Vec<Expr> {
        terms.iter().map(|term| self.expr(term, goals)).collect()
    }

    /// The value of an operation on values. One that fails is left for the join to find.
    fn folded(&mut self, expr: Expr) -> Expr {
        let ready = match &expr {
            Expr::Function(_, arguments) => arguments.iter().all(|argument| argument.as_value().is_some()),
            Expr::Unary(_, inner) => inner.as_value().is_some(),
            Expr::Binary(_, left, right) => left.as_value().and(right.as_value()).is_some(),
            Expr::Value(_) | Expr::Variable(_) => false,
        };
        let value = ready.then(|| expr.evaluate(&[], &mut self.database.values).ok()).flatten().flatten();
        value.map_or(expr, Expr::Value)
    }

    /// Makes `expr` fit for matching: its arithmetic moves to equations in `goals`.
    pub fn matchable(&mut self, expr: Expr, goals: &mut Vec<Goal>) -> Expr {
        match expr {
            Expr::Value(_) | Expr::Variable(_) => expr,
            Expr::Function(functor, arguments) => {
                Expr::Function(functor, self.all_matchable(arguments, goals))
            }
            Expr::Unary(..) | Expr::Binary(..) => {
                let result = Expr::Variable(self.fresh(None, Span::default()));
                goals.push(Goal::Compare(result.clone(), Comparison::Equal, expr));
                result
            }
        }
    }

    pub fn all_matchable(&mut self, exprs: Vec<Expr>, goals: &mut Vec<Goal>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.matchable(expr, goals)).collect()
    }

    /// Lowers an atom whose arguments will be computed.
    pub fn atom(&mut self, atom: &Term, goals: &mut Vec<Goal>) -> Pattern {
        let (signature, arguments) =
            atom.as_atom().expect("the parser lets only atoms and their pools stand here");
        Pattern { predicate: self.database.predicate(&signature), arguments: self.exprs(arguments, goals) }
    }

    /// An atom as a term, to tell it from the other atoms in a count.
    pub fn reified(&mut self, atom: &Pattern) -> Expr {
        let signature = self.database[atom.predicate].signature.clone();
        Expr::Function(
            self.database.values.functor(&signature.name, signature.negated),
            atom.arguments.clone(),
        )
    }

    pub fn literals(&mut self, literals: &[Literal]) -> Vec<Goal> {
        let mut goals = Vec::new();
        literals.iter().for_each(|literal| self.literal(literal, &mut goals));
        goals
    }

    pub fn literal(&mut self, literal: &Literal, goals: &mut Vec<Goal>) {
        let negated = literal.sign == Sign::Not;
        match &literal.kind {
            LiteralKind::Boolean(truth) if *truth != negated => {}
            LiteralKind::Boolean(_) => {
                goals.push(Goal::Compare(
                    Expr::Value(Value::SUPREMUM),
                    Comparison::Less,
                    Expr::Value(Value::INFIMUM),
                ));
            }
            LiteralKind::Atom(atom) => {
                let atom = self.atom(atom, goals);
                self.test(literal.sign, atom, literal.span, goals);
            }
            LiteralKind::Comparison(first, rest) => {
                let (mut left, mut links) = (self.side(first, goals), Vec::new());
                for (comparison, term) in rest {
                    let right = self.side(term, goals);
                    let comparison = if negated { comparison.negated() } else { *comparison };
                    links.push(Goal::Compare(std::mem::replace(&mut left, right.clone()), comparison, right));
                }
                if negated && links.len() > 1 {
                    // A chain fails when any of its links does.
                    let elements =
                        links.into_iter().map(|link| Element { condition: vec![link], ..<_>::default() });
                    goals.push(any_of(Sign::Positive, elements.collect(), |_| true, literal.span));
                } else {
                    goals.extend(links);
                }
            }
        }
    }

    fn side(&mut self, term: &Term, goals: &mut Vec<Goal>) -> Expr {
        match self.expr(term, goals) {
            function @ Expr::Function(..) => self.matchable(function, goals),
            other => other,
        }
    }

    /// Adds the goal that `atom` holds, or under `not` that it does not for any value of each `_`.
    pub fn test(&mut self, sign: Sign, mut atom: Pattern, span: Span, goals: &mut Vec<Goal>) {
        let mut projected = false;
        atom.arguments
            .iter()
            .for_each(|argument| argument.slots(&mut |slot| projected |= self.is_anonymous(slot)));
        if sign == Sign::Positive || projected {
            atom.arguments = self.all_matchable(atom.arguments, goals);
        }
        goals.push(if sign != Sign::Positive && projected {
            let element = Element { condition: vec![Goal::Atom(Sign::Positive, atom)], ..<_>::default() };
            any_of(sign, vec![element], |slot| !self.is_anonymous(slot), span)
        } else {
            Goal::Atom(sign, atom)
        });
    }

    fn is_anonymous(&self, slot: Slot) -> bool {
        self.variables[slot].name.as_deref() == Some("_")
    }
}

pub fn aggregate(
    (sign, kind): (Sign, Kind),
    elements: Vec<Element>,
    guards: Vec<(Comparison, Expr)>,
    is_outer: impl Fn(Slot) -> bool,
    span: Span,
) -> Goal {
    let mut outer = Vec::new();
    for element in &elements {
        element.tuple.iter().for_each(|expr| expr.slots(&mut |slot| outer.push(slot)));
        element.goals().for_each(|goal| goal.slots(&mut |slot| outer.push(slot)));
    }
    outer.retain(|&slot| is_outer(slot));
    outer.sort_unstable();
    outer.dedup();
    Goal::Aggregate(Rc::new(Aggregate { sign, kind, elements, guards, outer, span }))
}

pub fn at_least_one() -> Vec<(Comparison, Expr)> {
    Value::from_small(1).map(|one| (Comparison::GreaterOrEqual, Expr::Value(one))).into_iter().collect()
}

/// The goal that some element's condition holds.
pub fn any_of(sign: Sign, elements: Vec<Element>, is_outer: impl Fn(Slot) -> bool, span: Span) -> Goal {
    aggregate((sign, Kind::Of(Function::Count)), elements, at_least_one(), is_outer, span)
}
