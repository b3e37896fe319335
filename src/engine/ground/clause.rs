//! Rules as the grounder runs them: one head atom, numbered variables, and no pools or intervals in terms.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::engine::Halt;
use crate::engine::arithmetic::{Operator, Outcome};
use crate::engine::database::Predicate;
use crate::engine::value::{Functor, Value, Values};
use crate::syntax::Span;
use crate::syntax::ast::{Comparison, Function, Name, Sign, Unary};

/// A variable's place in a binding.
pub type Slot = usize;

pub type Tuple = SmallVec<[Value; 6]>;

#[derive(Clone, Debug)]
pub enum Expr {
    Value(Value),
    Variable(Slot),
    Function(Functor, Vec<Expr>),
    Unary(Unary, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
}

impl Expr {
    pub fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
        Expr::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn as_value(&self) -> Option<Value> {
        if let Expr::Value(value) = self { Some(*value) } else { None }
    }

    pub fn slots(&self, visit: &mut impl FnMut(Slot)) {
        match self {
            Expr::Value(_) => {}
            Expr::Variable(slot) => visit(*slot),
            Expr::Function(_, arguments) => arguments.iter().for_each(|argument| argument.slots(visit)),
            Expr::Unary(_, inner) => inner.slots(visit),
            Expr::Binary(_, left, right) => {
                left.slots(visit);
                right.slots(visit);
            }
        }
    }

    #[inline]
    pub fn evaluate(&self, binding: &[Value], values: &mut Values) -> Outcome {
        match self {
            Expr::Value(value) => Ok(Some(*value)),
            Expr::Variable(slot) => Ok(Some(binding[*slot])),
            _ => self.compute(binding, values),
        }
    }

    fn compute(&self, binding: &[Value], values: &mut Values) -> Outcome {
        match self {
            Expr::Function(functor, arguments) => evaluate_all(arguments, binding, values)?
                .map(|tuple| values.function(*functor, &tuple))
                .transpose(),
            Expr::Unary(operator, inner) => {
                inner.evaluate(binding, values)?.map_or(Ok(None), |inner| values.unary(*operator, inner))
            }
            Expr::Binary(operator, left, right) => {
                match (left.evaluate(binding, values)?, right.evaluate(binding, values)?) {
                    (Some(left), Some(right)) => values.binary(*operator, left, right),
                    _ => Ok(None),
                }
            }
            simple => simple.evaluate(binding, values),
        }
    }
}

#[inline]
pub fn evaluate_all(exprs: &[Expr], binding: &[Value], values: &mut Values) -> Result<Option<Tuple>, Halt> {
    let mut tuple = Tuple::new();
    for expr in exprs {
        let Some(value) = expr.evaluate(binding, values)? else { return Ok(None) };
        tuple.push(value);
    }
    Ok(Some(tuple))
}

/// An atom with variables. In a positive goal its arguments hold no arithmetic.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub predicate: Predicate,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Goal {
    Atom(Sign, Pattern),
    Compare(Expr, Comparison, Expr),
    /// The variable is a whole number between the two bounds.
    Range(Slot, Expr, Expr),
    Aggregate(Rc<Aggregate>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Of(Function),
    /// A conditional literal: wherever the condition holds, some consequent does.
    Every,
    /// A count of the atoms in a disjunctive head, which must not depend on each other.
    Disjuncts,
}

#[derive(Debug)]
pub struct Aggregate {
    pub sign: Sign,
    pub kind: Kind,
    pub elements: Vec<Element>,
    pub guards: Vec<(Comparison, Expr)>,
    /// The variables of the elements that are bound outside them.
    pub outer: Vec<Slot>,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Element {
    pub tuple: Vec<Expr>,
    pub condition: Vec<Goal>,
    pub consequents: Vec<Vec<Goal>>,
}

impl Element {
    pub fn goals(&self) -> impl Iterator<Item = &Goal> {
        self.condition.iter().chain(self.consequents.iter().flatten())
    }
}

impl Goal {
    /// Visits the variables that this goal shares with those around it.
    pub fn slots(&self, visit: &mut impl FnMut(Slot)) {
        match self {
            Goal::Atom(_, atom) => atom.arguments.iter().for_each(|argument| argument.slots(visit)),
            Goal::Compare(left, _, right) => [left, right].iter().for_each(|side| side.slots(visit)),
            Goal::Range(slot, low, high) => {
                visit(*slot);
                [low, high].iter().for_each(|bound| bound.slots(visit));
            }
            Goal::Aggregate(aggregate) => {
                aggregate.outer.iter().for_each(|&slot| visit(slot));
                aggregate.guards.iter().for_each(|(_, bound)| bound.slots(visit));
            }
        }
    }

    pub fn predicates(&self, visit: &mut impl FnMut(Predicate)) {
        match self {
            Goal::Atom(_, atom) => visit(atom.predicate),
            Goal::Aggregate(aggregate) => {
                aggregate.elements.iter().flat_map(Element::goals).for_each(|goal| goal.predicates(visit));
            }
            Goal::Compare(..) | Goal::Range(..) => {}
        }
    }
}

/// A variable as it was written. Those that lowering adds have no name.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Option<Name>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Clause {
    /// `None` in a constraint.
    pub head: Option<Pattern>,
    pub choice: bool,
    /// Whether the rule may be left out after grounding, so that it makes no facts.
    pub optional: bool,
    pub body: Vec<Goal>,
    pub variables: Rc<[Variable]>,
    /// The rule that this came from, by its place in the program.
    pub origin: usize,
    pub span: Span,
}
