//! Lowers a rule to clauses with at most one head atom.
//!
//! - `l { a : c } u :- B` becomes `{a} :- B, c` and a constraint for the bounds.
//! - `a; b :- B` is shifted: each atom follows when no other holds. That is right without head cycles.
//! - Weak constraints and `#show` terms derive internal predicates, which are read after grounding.

use std::rc::Rc;

use super::clause::{Clause, Element, Expr, Goal, Kind, Pattern, Variable};
use super::pools;
use super::terms::{Lowering, aggregate, any_of, at_least_one};
use crate::engine::value::Functor;
use crate::engine::{Database, Halt};
use crate::syntax::Span;
use crate::syntax::ast::{
    self, BodyItem, Comparison, Conditional, Function, Head, Literal, Rule, Sign, Signature,
};

/// The weight, the level and the tuple of the other terms.
pub fn cost_signature() -> Signature {
    Signature::new("#cost", 3)
}

pub fn show_signature() -> Signature {
    Signature::new("#show", 1)
}

/// A head, and the goals that it adds to the rule's body.
struct Part {
    head: Option<Pattern>,
    choice: bool,
    goals: Vec<Goal>,
}

impl Part {
    fn derive(head: Pattern, goals: Vec<Goal>) -> Part {
        Part { head: Some(head), choice: false, goals }
    }

    fn forbid(goals: Vec<Goal>) -> Part {
        Part { head: None, choice: false, goals }
    }
}

/// Shifting writes each atom of a disjunction once for every other.
pub const MAX_DISJUNCTS: usize = 1000;

enum Disjunct<'a> {
    Plain(Pattern),
    Conditional(&'a ast::Term, Vec<Literal>),
}

pub struct Lowered {
    pub clauses: Vec<Clause>,
    /// The goals that must bind the first `globals` variables, with no help from a condition in the head.
    pub body: Vec<Goal>,
    pub globals: usize,
    pub variables: Rc<[Variable]>,
}

/// Lowers a rule whose outer pools are written out.
pub fn lower(rule: &Rule, origin: usize, database: &mut Database) -> Result<Lowered, Halt> {
    let mut lowering = Lowering::new(database);
    let globals = rule.global_variables();
    for name in &globals {
        lowering.named(name, Span::default());
    }
    // The head comes first, so that predicates are numbered in the order they are written.
    let mut body = Vec::new();
    let parts = lowering.head(&rule.head, rule.span, &mut body)?;
    for item in &rule.body {
        lowering.item(item, &mut body)?;
    }
    let variables: Rc<[_]> = lowering.variables.into();
    let clause = |Part { head, choice, goals }| {
        let body = body.iter().cloned().chain(goals).collect();
        Clause { head, choice, optional: false, body, variables: variables.clone(), origin, span: rule.span }
    };
    Ok(Lowered { clauses: parts.into_iter().map(clause).collect(), body, globals: globals.len(), variables })
}

impl Lowering<'_> {
    fn head(&mut self, head: &Head, span: Span, body: &mut Vec<Goal>) -> Result<Vec<Part>, Halt> {
        let (signature, arguments) = match head {
            Head::None => return Ok(vec![Part::forbid(vec![])]),
            Head::Atom(atom) => return Ok(vec![Part::derive(self.atom(atom, body), vec![])]),
            Head::Choice(choice) => return self.choice(choice, body),
            Head::Disjunction(parts) => return self.disjunction(parts, span, body),
            Head::Show(term) => (show_signature(), vec![self.expr(term, body)]),
            Head::Cost(terms) => {
                let mut arguments = self.exprs(terms, body);
                let rest = arguments.split_off(2);
                arguments.push(Expr::Function(Functor::TUPLE, rest));
                (cost_signature(), arguments)
            }
        };
        Ok(vec![Part::derive(Pattern { predicate: self.database.predicate(&signature), arguments }, vec![])])
    }

    fn choice(&mut self, choice: &ast::Aggregate, body: &mut Vec<Goal>) -> Result<Vec<Part>, Halt> {
        let mut parts = Vec::new();
        for element in &choice.elements {
            for element in pools::of_element(element)? {
                let Some(atom) = element.literal.as_ref().and_then(Literal::as_positive) else { continue };
                parts.push(self.locally(|this| {
                    let mut goals = Vec::new();
                    let head = Some(this.atom(atom, &mut goals));
                    goals.extend(this.literals(&element.condition));
                    Part { head, choice: true, goals }
                }));
            }
        }
        if !choice.guards.is_empty() {
            parts.push(Part::forbid(vec![self.aggregate(Sign::Not, choice, body)?]));
        }
        Ok(parts)
    }

    fn disjunction(
        &mut self,
        parts: &[Conditional],
        span: Span,
        body: &mut Vec<Goal>,
    ) -> Result<Vec<Part>, Halt> {
        // An atom without a condition is lowered once, since its intervals and its arithmetic belong to the
        // whole rule.
        let mut disjuncts = Vec::new();
        for Conditional { literal, condition } in parts {
            match literal.as_positive() {
                Some(atom) if condition.is_empty() => {
                    let Pattern { predicate, arguments } = self.atom(atom, body);
                    disjuncts.push(Disjunct::Plain(Pattern {
                        predicate,
                        arguments: self.all_matchable(arguments, body),
                    }));
                }
                Some(atom) => {
                    let conditions = pools::of_literals(condition)?;
                    disjuncts.extend(conditions.into_iter().map(|each| Disjunct::Conditional(atom, each)));
                }
                None if condition.is_empty() => self.literal(&literal.negated(), body),
                None => body.extend(self.conditional(&literal.negated(), condition)?),
            }
        }
        if disjuncts.len() > MAX_DISJUNCTS {
            return Err(Halt::Size);
        }
        let mut shifted = Vec::new();
        for disjunct in &disjuncts {
            let (head, mut goals) = self.disjunct(disjunct);
            let (this, first_local) = (self.reified(&head), self.variables.len());
            let mut others: Vec<Element> =
                disjuncts.iter().map(|other| self.disjunct_holds(other, span)).collect();
            for other in &mut others {
                other.condition.push(Goal::Compare(
                    other.tuple.remove(0),
                    Comparison::NotEqual,
                    this.clone(),
                ));
            }
            goals.push(any_of(Sign::Not, others, |slot| slot < first_local, span));
            shifted.push(Part::derive(head, goals));
        }
        let first_local = self.variables.len();
        let all = disjuncts.iter().map(|disjunct| self.disjunct_holds(disjunct, span)).collect();
        let none =
            aggregate((Sign::Not, Kind::Disjuncts), all, at_least_one(), |slot| slot < first_local, span);
        shifted.push(Part::forbid(vec![none]));
        Ok(shifted)
    }

    fn disjunct(&mut self, disjunct: &Disjunct) -> (Pattern, Vec<Goal>) {
        match disjunct {
            Disjunct::Plain(atom) => (atom.clone(), Vec::new()),
            Disjunct::Conditional(atom, condition) => self.locally(|this| {
                let mut goals = this.literals(condition);
                (this.atom(atom, &mut goals), goals)
            }),
        }
    }

    fn disjunct_holds(&mut self, disjunct: &Disjunct, span: Span) -> Element {
        let (atom, mut condition) = self.disjunct(disjunct);
        let tuple = vec![self.reified(&atom)];
        self.test(Sign::Positive, atom, span, &mut condition);
        Element { tuple, condition, consequents: Vec::new() }
    }

    fn item(&mut self, item: &BodyItem, body: &mut Vec<Goal>) -> Result<(), Halt> {
        match item {
            BodyItem::Literal(literal) => self.literal(literal, body),
            BodyItem::Conditional(each) => body.extend(self.conditional(&each.literal, &each.condition)?),
            BodyItem::Aggregate(sign, aggregate) => {
                let goal = self.aggregate(*sign, aggregate, body)?;
                body.push(goal);
            }
        }
        Ok(())
    }

    fn conditional(&mut self, literal: &Literal, condition: &[Literal]) -> Result<Vec<Goal>, Halt> {
        let alternatives = pools::of_literals(std::slice::from_ref(literal))?;
        let goal = |condition: Vec<Literal>| {
            let first_local = self.variables.len();
            let element = self.locally(|this| {
                let condition = this.literals(&condition);
                let consequents =
                    alternatives.iter().map(|each| this.locally(|this| this.literals(each))).collect();
                Element { tuple: Vec::new(), condition, consequents }
            });
            aggregate(
                (Sign::Positive, Kind::Every),
                vec![element],
                vec![],
                |slot| slot < first_local,
                literal.span,
            )
        };
        Ok(pools::of_literals(condition)?.into_iter().map(goal).collect())
    }

    fn aggregate(
        &mut self,
        sign: Sign,
        written: &ast::Aggregate,
        body: &mut Vec<Goal>,
    ) -> Result<Goal, Halt> {
        let mut guards = Vec::new();
        for (comparison, term) in &written.guards {
            let bound = self.expr(term, body);
            guards.push((*comparison, self.matchable(bound, body)));
        }
        let (first_local, mut elements) = (self.variables.len(), Vec::new());
        for element in &written.elements {
            for element in pools::of_element(element)? {
                let number = (written.function == Function::Set).then_some(elements.len());
                elements.push(self.locally(|this| this.element(&element, number)));
            }
        }
        Ok(aggregate(
            (sign, Kind::Of(written.function)),
            elements,
            guards,
            |slot| slot < first_local,
            written.span,
        ))
    }

    /// In bare braces an element has a `number`, and its literal is its tuple.
    fn element(&mut self, element: &ast::Element, number: Option<usize>) -> Element {
        let mut condition = Vec::new();
        let mut tuple = self.exprs(&element.terms, &mut condition);
        match (&element.literal, number) {
            (Some(literal @ Literal { kind: ast::LiteralKind::Atom(atom), .. }), Some(_)) => {
                let atom = self.atom(atom, &mut condition);
                tuple = vec![Expr::Value(self.database.values.number(literal.sign as u8))];
                let projected =
                    literal.as_atom().and_then(|atom| atom.find(|k| matches!(k, ast::TermKind::Anonymous)));
                if literal.sign == Sign::Positive || projected.is_none() {
                    tuple.push(self.reified(&atom));
                } else {
                    tuple.extend(self.variables_of(literal));
                }
                self.test(literal.sign, atom, literal.span, &mut condition);
            }
            (Some(literal), Some(number)) => {
                tuple = vec![Expr::Value(self.database.values.number(number + 3))];
                tuple.extend(self.variables_of(literal));
                self.literal(literal, &mut condition);
            }
            (Some(literal), None) => self.literal(literal, &mut condition),
            (None, _) => {}
        }
        condition.extend(self.literals(&element.condition));
        Element { tuple, condition, consequents: Vec::new() }
    }

    fn variables_of(&mut self, literal: &Literal) -> Vec<Expr> {
        let mut names = Vec::new();
        literal.terms(&mut |term, _| term.collect_variables(&mut names));
        names.iter().map(|name| Expr::Variable(self.named(name, Span::default()))).collect()
    }
}
