//! The pools that Prolog can test with `memberchk`, so that their rule need not be copied.
//!
//! `memberchk` stops at its first match. It stands for a pool only if it has no variable of the rule left
//! to bind.

use rustc_hash::FxHashSet;

use super::variables::{self, Fresh};
use crate::syntax::ast::{BodyItem, Comparison, LiteralKind, Name, Rule, Sign, Term, TermKind, Unary};

/// A test that a variable has one of these values.
pub struct Member {
    pub variable: Term,
    pub values: Vec<Term>,
}

/// Takes such pools out of a rule: those among the arguments of a body atom, where each leaves a new
/// variable, and those that a bound variable must equal.
pub fn extract(rule: &mut Rule) -> Vec<Member> {
    let fresh = Fresh::avoiding(variables::uses_in_rule(rule));
    let mut extractor = Extractor { bound: variables::bound(rule), fresh, members: Vec::new() };
    rule.body.retain_mut(|item| match item {
        BodyItem::Literal(literal) if literal.sign != Sign::Not => match &mut literal.kind {
            LiteralKind::Atom(atom) => {
                extractor.arguments(atom);
                true
            }
            LiteralKind::Comparison(left, rest) => match &rest[..] {
                [(Comparison::Equal, right)] => {
                    !(extractor.equation(left, right) || extractor.equation(right, left))
                }
                _ => true,
            },
            LiteralKind::Boolean(_) => true,
        },
        _ => true,
    });
    extractor.members
}

struct Extractor {
    bound: FxHashSet<Name>,
    fresh: Fresh,
    members: Vec<Member>,
}

impl Extractor {
    /// The alternatives of a pool that holds no other pool and no unbound variable.
    fn values(&self, pool: &Term) -> Option<Vec<Term>> {
        let TermKind::Pool(values) = &pool.kind else { return None };
        let is_open = |kind: &TermKind| match kind {
            TermKind::Variable(name) => !self.bound.contains(name),
            kind => matches!(kind, TermKind::Pool(_)),
        };
        values.iter().all(|value| value.find(is_open).is_none()).then(|| values.clone())
    }

    fn arguments(&mut self, term: &mut Term) {
        match &mut term.kind {
            TermKind::Unary(Unary::Minus, inner) => self.arguments(inner),
            TermKind::Function(_, arguments) => {
                for argument in arguments {
                    match self.values(argument) {
                        Some(values) => {
                            argument.kind = TermKind::Variable(self.fresh.numbered("Value"));
                            self.members.push(Member { variable: argument.clone(), values });
                        }
                        None => self.arguments(argument),
                    }
                }
            }
            _ => {}
        }
    }

    /// Takes `variable = pool`, and says whether it could.
    fn equation(&mut self, variable: &Term, pool: &Term) -> bool {
        let is_bound = matches!(&variable.kind, TermKind::Variable(name) if self.bound.contains(name));
        let Some(values) = self.values(pool).filter(|_| is_bound) else { return false };
        self.members.push(Member { variable: variable.clone(), values });
        true
    }
}
