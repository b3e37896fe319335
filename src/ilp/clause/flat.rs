//! A clause as a set of literals, which is how bottom-up methods see it.
//!
//! It is *flat*: a literal is a mode with one simple term for each slot, so any function symbols are in the mode.
//! Unlike a [`Clause`](super::Clause) it keeps no invariant on the order of its literals, so any of them can be
//! taken out.

use std::ops::RangeInclusive;

use rust_decimal::Decimal;

use crate::engine::Value;
use crate::ilp::bias::BodyMode;

/// A variable is a number. Before it gets one, it is the term `V` that it will stand for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FlatTerm<V = usize> {
    Variable(V),
    Constant(Value),
    /// Any number within these bounds.
    Range(RangeInclusive<Decimal>),
    /// `_`.
    Anonymous,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FlatLiteral<V = usize> {
    /// The number of its mode, which also fixes its sign.
    pub mode: usize,
    /// One for each slot of the mode.
    pub arguments: Vec<FlatTerm<V>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FlatClause {
    /// How many variables the head has. They have the lowest numbers, and no substitution moves them.
    pub head_variables: usize,
    pub body: Vec<FlatLiteral>,
    /// Whether a limit left literals out, so that it may be more general than it should be.
    pub is_cut: bool,
}

impl<V: Copy> FlatTerm<V> {
    pub fn variable(&self) -> Option<V> {
        match self {
            FlatTerm::Variable(variable) => Some(*variable),
            _ => None,
        }
    }

    /// The same term, with `rename(variable)` in place of its variable.
    pub fn renamed<W>(&self, rename: impl FnOnce(V) -> W) -> FlatTerm<W> {
        match self {
            FlatTerm::Variable(variable) => FlatTerm::Variable(rename(*variable)),
            FlatTerm::Constant(value) => FlatTerm::Constant(*value),
            FlatTerm::Range(range) => FlatTerm::Range(range.clone()),
            FlatTerm::Anonymous => FlatTerm::Anonymous,
        }
    }
}

impl<V: Copy + PartialEq> FlatLiteral<V> {
    pub fn variables(&self) -> impl Iterator<Item = V> {
        self.arguments.iter().filter_map(FlatTerm::variable)
    }

    /// The same literal, with `rename(variable)` in place of each variable, from left to right.
    pub fn renamed<W>(&self, mut rename: impl FnMut(V) -> W) -> FlatLiteral<W> {
        let arguments = self.arguments.iter().map(|argument| argument.renamed(&mut rename)).collect();
        FlatLiteral { mode: self.mode, arguments }
    }

    /// Whether it has no unknown variable in an input of its `mode`.
    pub fn has_known_inputs(&self, mode: &BodyMode, known: &[V]) -> bool {
        self.arguments.iter().zip(&mode.slots).all(|(argument, slot)| {
            slot.takes_new || argument.variable().is_none_or(|variable| known.contains(&variable))
        })
    }

    /// Whether its `mode` lets it join a clause that has the `known` variables. Its inputs must be known, and unless it
    /// has no variable, a known one must link it to the clause.
    pub fn can_join(&self, mode: &BodyMode, known: &[V]) -> bool {
        let links = |(slot, argument): (usize, &FlatTerm<V>)| {
            argument.variable().is_some_and(|variable| known.contains(&variable)) && mode.links_at(slot)
        };
        let is_linked = self.variables().next().is_none() || self.arguments.iter().enumerate().any(links);
        is_linked && self.has_known_inputs(mode, known)
    }
}
