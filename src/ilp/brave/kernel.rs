//! The kernel set: a most specific clause for each assumed atom, which bounds the search from below.
//!
//! [`deduce`](super::deduce) gives the atom its bottom clause, and generalisation reads the terms as variables:
//!
//! ```text
//! flies(tweety) :- sings(tweety), not penguin(tweety).     flies(X) :- sings(X), not penguin(X).
//! ```
//!
//! A [`KernelClause`] holds both readings: its literals have variables, and each variable remembers its term.

use rustc_hash::FxHashMap;

use super::problem::Problem;
use super::writing::holds;
use crate::engine::{Budget, Halt};
use crate::ilp::space::{Binds, VariableSlot, letter};
use crate::syntax::ast::{Head, Literal, Rule, Term};
use crate::task::{Role, filled};

/// Longer clauses are taken for the same only if their literals were found in the same order.
const MAX_LITERALS_TO_REORDER: usize = 12;

/// The index of the head among the literals of a kernel clause.
pub const HEAD: usize = 0;

#[derive(Clone)]
pub struct KernelClause {
    /// The head, then the body in the order in which it was found.
    pub literals: Vec<KernelLiteral>,
    pub variables: Vec<KernelVariable>,
    /// How many ground clauses it generalises.
    pub support: usize,
    /// If a rule of the hypothesis under revision came from this clause, the literals that the rule has.
    pub kept: Vec<usize>,
}

/// A schema, with a variable of the clause for each of its slots.
#[derive(Clone)]
pub struct KernelLiteral {
    pub schema: u32,
    pub variables: Vec<usize>,
    /// How many literals lie between it and the head, itself included.
    pub depth: usize,
}

#[derive(Clone)]
pub struct KernelVariable {
    pub type_id: usize,
    /// The term that it stands for in the first ground clause.
    pub value: Term,
}

/// A rule that is cut from a kernel set. A hypothesis has at most one from each kernel clause.
#[derive(Clone)]
pub struct Subclause {
    /// The kernel clause, by its index in the set.
    pub clause: usize,
    /// The literals that stay, by their indices in the clause, ascending. The first is the head.
    pub literals: Vec<usize>,
}

/// Whether a slot can bring a new variable into a rule.
pub fn introduces(slot: &VariableSlot) -> bool {
    slot.role != Role::Input && slot.binds == Binds::Always
}

/// The kernel set of some ground clauses, without the literals that are deeper than `max_depth`. Clauses that are the
/// same once their terms are read as variables merge into one, whose support counts them.
pub fn generalise(
    problem: &Problem,
    ground: &[KernelClause],
    max_depth: usize,
    budget: &Budget,
) -> Result<Vec<KernelClause>, Halt> {
    let mut kernel: Vec<KernelClause> = Vec::new();
    let mut indices = FxHashMap::default();
    for clause in ground {
        budget.spend(50 * clause.literals.len())?;
        let mut clause = clause.clone();
        clause.literals.retain(|literal| literal.depth <= max_depth);
        let rule = clause.general_rule(problem);
        let text = if clause.literals.len() <= MAX_LITERALS_TO_REORDER {
            rule.canonical()
        } else {
            rule.to_string()
        };
        let index = *indices.entry((clause.literals[HEAD].schema, text)).or_insert(kernel.len());
        match kernel.get_mut(index) {
            Some(same) => same.support += 1,
            None => kernel.push(clause),
        }
    }
    Ok(kernel)
}

impl KernelClause {
    /// The depth of its deepest literal.
    pub fn depth(&self) -> usize {
        self.literals.last().map_or(0, |last| last.depth)
    }

    /// What a literal adds to the length of a rule.
    pub fn weight(&self, problem: &Problem, literal: usize) -> u32 {
        let mode = problem.vocabulary.mode(problem.schema(self.literals[literal].schema));
        mode.and_then(|mode| mode.weight).unwrap_or(1)
    }

    /// One of its literals, with `term(variable)` for each variable.
    pub fn literal(&self, problem: &Problem, literal: usize, term: impl Fn(usize) -> Term) -> Literal {
        let KernelLiteral { schema, variables, .. } = &self.literals[literal];
        filled(&problem.schema(*schema).template, |slot| term(variables[slot]))
    }

    /// The ground clause that it was made from.
    pub fn ground_rule(&self, problem: &Problem) -> Rule {
        self.write(problem, 0..self.literals.len(), Vec::new(), |variable| {
            self.variables[variable].value.clone()
        })
    }

    /// The whole clause with variables, and without the atoms of their types.
    pub fn general_rule(&self, problem: &Problem) -> Rule {
        self.write(problem, 0..self.literals.len(), Vec::new(), letter)
    }

    /// The rule of a hypothesis that keeps only `literals`. The atoms of its variables' types make it safe.
    pub fn subclause_rule(&self, problem: &Problem, literals: &[usize]) -> Rule {
        let mut variables = Vec::new();
        for &variable in literals.iter().flat_map(|&literal| &self.literals[literal].variables) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        // The variables are lettered anew, in the order in which they appear.
        let term = |variable| letter(variables.iter().position(|&other| other == variable).unwrap_or(0));
        let mut types = Vec::new();
        for &variable in &variables {
            let type_id = self.variables[variable].type_id;
            if problem.is_type_predicate(type_id) {
                types.push(holds(problem.type_atom(type_id, term(variable))));
            }
        }
        self.write(problem, literals.iter().copied(), types, term)
    }

    /// `head :- types, positive literals, other literals.`
    fn write(
        &self,
        problem: &Problem,
        literals: impl Iterator<Item = usize>,
        types: Vec<Literal>,
        term: impl Fn(usize) -> Term,
    ) -> Rule {
        let head = match self.literal(problem, HEAD, &term).as_atom() {
            Some(atom) => Head::Atom(atom.clone()),
            None => Head::None,
        };
        let in_body = literals.filter(|&literal| literal != HEAD);
        let mut body: Vec<Literal> = in_body.map(|literal| self.literal(problem, literal, &term)).collect();
        body.sort_by_key(|literal| literal.as_positive().is_none());
        Rule::generated(head, types.into_iter().chain(body))
    }
}
