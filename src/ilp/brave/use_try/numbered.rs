//! A kernel clause with its number in the meta-program, and what the transformation asks about its literals.

use std::ops::Range;

use crate::ilp::brave::kernel::{HEAD, KernelClause, introduces};
use crate::ilp::brave::problem::Problem;
use crate::ilp::space::{Binds, Schema, VariableSlot};
use crate::syntax::ast::Term;

/// `use(R,L)`. The meta-program numbers the clauses from 1, and a clause's literals from 0, which is the head.
pub fn use_atom(problem: &Problem, clause: usize, literal: usize) -> Term {
    problem.numbered_atom("use", &[clause + 1, literal])
}

/// Literals and variables are given by their indices in the clause.
pub struct NumberedClause<'a> {
    pub problem: &'a Problem<'a>,
    pub clause: &'a KernelClause,
    /// In the kernel set.
    pub index: usize,
}

impl NumberedClause<'_> {
    pub fn use_atom(&self, literal: usize) -> Term {
        use_atom(self.problem, self.index, literal)
    }

    pub fn body(&self) -> Range<usize> {
        1..self.clause.literals.len()
    }

    pub fn schema(&self, literal: usize) -> &Schema {
        self.problem.schema(self.clause.literals[literal].schema)
    }

    pub fn variables(&self, literal: usize) -> &[usize] {
        &self.clause.literals[literal].variables
    }

    pub fn is_in_head(&self, variable: usize) -> bool {
        self.variables(HEAD).contains(&variable)
    }

    /// Whether the variable's type is a predicate, and not only a label.
    pub fn has_type_predicate(&self, variable: usize) -> bool {
        self.problem.is_type_predicate(self.clause.variables[variable].type_id)
    }

    /// The slots of `literal` in which `variable` stands.
    pub fn slots(&self, literal: usize, variable: usize) -> impl Iterator<Item = &VariableSlot> {
        let filled = self.schema(literal).slots.iter().zip(self.variables(literal));
        filled.filter(move |(_, other)| **other == variable).map(|(slot, _)| slot)
    }

    /// Whether `literal` gives `variable` a value when it is grounded, as a positive atom does.
    pub fn binds(&self, literal: usize, variable: usize) -> bool {
        self.slots(literal, variable).any(|slot| slot.binds == Binds::Always)
    }

    /// Whether it does, and its mode also lets it be the first literal to have that variable.
    pub fn introduces(&self, literal: usize, variable: usize) -> bool {
        self.slots(literal, variable).any(introduces)
    }
}
