//! Plotkin's least general generalisation (lgg) of two clauses: the most specific clause that subsumes both.
//!
//! It has a literal for each pair of theirs with the same mode, and a variable for each pair of their variables:
//!
//! ```text
//! one:        p(X) :- edge(X,A), red(A).
//! the other:  p(X) :- edge(X,B), edge(X,C), red(C).
//! their lgg:  p(X) :- edge(X,AB), edge(X,AC), red(AC).
//! ```
//!
//! Only the literals that the modes can reach from the head are wanted. So it is built as a bottom clause is, with
//! pairs of variables as the terms. The lgg of two examples' bottom clauses is their *relative* lgg (rlgg).

use super::flat::{FlatClause, FlatLiteral, FlatTerm};
use crate::engine::{Budget, Halt};
use crate::ilp::bias::{BodyMode, BodySlot};
use crate::ilp::bottom::{LiteralSource, SaturationLimits, saturate};

/// The two clauses must have the same head. The result is not reduced.
pub fn lgg(
    left: &FlatClause,
    right: &FlatClause,
    modes: &[BodyMode],
    limits: SaturationLimits,
    budget: &Budget,
) -> Result<FlatClause, Halt> {
    let head = (0..left.head_variables).map(|variable| Pair { left: variable, right: variable }).collect();
    let mut lgg = saturate(head, &mut Product { left, right, modes }, limits, budget)?.clause;
    lgg.is_cut |= left.is_cut || right.is_cut;
    Ok(lgg)
}

/// A variable of each clause.
#[derive(Clone, Copy, PartialEq)]
struct Pair {
    left: usize,
    right: usize,
}

/// The pairs of two clauses' literals. There is one query for each literal of the left clause.
struct Product<'a> {
    left: &'a FlatClause,
    right: &'a FlatClause,
    modes: &'a [BodyMode],
}

impl LiteralSource for Product<'_> {
    type Term = Pair;
    type Error = Halt;

    fn queries(&self) -> usize {
        self.left.body.len()
    }

    fn answers(
        &mut self,
        query: usize,
        known: &[Pair],
        budget: &Budget,
    ) -> Result<Vec<FlatLiteral<Pair>>, Halt> {
        budget.spend(self.right.body.len())?;
        let left = &self.left.body[query];
        let mode = &self.modes[left.mode];
        let mut answers = Vec::new();
        for right in self.right.body.iter().filter(|right| right.mode == left.mode) {
            if let Some(literal) = lgg_of_literals(left, right, mode)
                && literal.can_join(mode, known)
            {
                answers.push(literal);
            }
        }
        Ok(answers)
    }
}

/// `None` if the mode does not allow it, or if it has nothing but `_` for arguments.
fn lgg_of_literals(left: &FlatLiteral, right: &FlatLiteral, mode: &BodyMode) -> Option<FlatLiteral<Pair>> {
    let mut arguments = Vec::with_capacity(mode.slots.len());
    for ((left, right), slot) in left.arguments.iter().zip(&right.arguments).zip(&mode.slots) {
        arguments.push(lgg_of_terms(left, right, slot)?);
    }
    if !arguments.is_empty() && arguments.iter().all(|argument| *argument == FlatTerm::Anonymous) {
        return None;
    }
    Some(FlatLiteral { mode: left.mode, arguments })
}

/// `None` if it would be `_`, in a slot that does not allow that.
fn lgg_of_terms(left: &FlatTerm, right: &FlatTerm, slot: &BodySlot) -> Option<FlatTerm<Pair>> {
    match (left, right) {
        (&FlatTerm::Variable(left), &FlatTerm::Variable(right)) => {
            Some(FlatTerm::Variable(Pair { left, right }))
        }
        (FlatTerm::Range(left), FlatTerm::Range(right)) => {
            Some(FlatTerm::Range(*left.start().min(right.start())..=*left.end().max(right.end())))
        }
        (FlatTerm::Constant(left), FlatTerm::Constant(right)) if left == right => {
            Some(FlatTerm::Constant(*left))
        }
        (FlatTerm::Anonymous, FlatTerm::Anonymous) => Some(FlatTerm::Anonymous),
        _ if slot.takes_anonymous || slot.takes_new => Some(FlatTerm::Anonymous),
        _ => None,
    }
}
