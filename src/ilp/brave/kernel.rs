//! The kernel set: a most specific clause for each assumed atom, which bounds the search from below.
//!
//! Deduction gives the atom a body of every true literal that the modes can reach from it, and generalisation reads
//! the terms as variables:
//!
//! ```text
//! flies(tweety) :- sings(tweety), not penguin(tweety).     flies(X) :- sings(X), not penguin(X).
//! ```
//!
//! A [`KernelClause`] holds both readings: its literals have variables, and each variable remembers its term.

use rustc_hash::{FxHashMap, FxHashSet};

use super::abduce::Explanation;
use super::problem::Problem;
use super::writing::holds;
use crate::engine::{Budget, Database, Failure, Halt, Value};
use crate::ilp::bias::matches;
use crate::ilp::space::{Binds, Place, Schema, VariableSlot, letter};
use crate::syntax::ast::{Head, Literal, Rule, Signature, Term};
use crate::syntax::{Diagnostic, Span};
use crate::task::{Limit, Role, filled};

/// The most body literals in a kernel clause. Those nearest to the head are kept.
const MAX_LITERALS: usize = 150;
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

/// One ground kernel clause for each assumed atom.
pub fn deduce(
    problem: &Problem,
    explanation: &mut Explanation,
    budget: &Budget,
) -> Result<Vec<KernelClause>, Failure> {
    let mut ground = Vec::new();
    let mut size = problem.literal_counter();
    for head in &explanation.assumed {
        let clause = saturate(problem, head.schema, &head.arguments, &mut explanation.model, budget)?;
        size.add(clause.literals.len(), budget)?;
        ground.push(clause);
    }
    Ok(ground)
}

/// A warning, if some clause reached the limit on its length.
pub fn truncation_warning(ground: &[KernelClause]) -> Option<Diagnostic> {
    if ground.iter().all(|clause| clause.literals.len() <= MAX_LITERALS) {
        return None;
    }
    let text = format!("a kernel rule was cut to the {MAX_LITERALS} literals nearest to its head");
    let help = "a rule that needs another literal is missed: leave out body modes, or give them finer types";
    Some(Diagnostic::warning(Span::default(), text).help(help))
}

fn saturate(
    problem: &Problem,
    head: u32,
    row: &[Value],
    model: &mut Database,
    budget: &Budget,
) -> Result<KernelClause, Failure> {
    let (vocabulary, mut known) = (&problem.vocabulary, Vec::<(usize, Value)>::new());
    let number = |known: &mut Vec<_>, schema: &Schema, row: &[Value]| -> Vec<usize> {
        let mut place = |term: (usize, Value)| {
            known.extend((!known.contains(&term)).then_some(term));
            known.iter().position(|each| *each == term).unwrap_or(0)
        };
        schema.slots.iter().zip(row).map(|(slot, &value)| place((slot.type_id, value))).collect()
    };
    let variables = number(&mut known, &vocabulary.schemas[head as usize], row);
    let mut seen = FxHashSet::from_iter([(vocabulary.schemas[head as usize].atom, variables.clone())]);
    let mut literals = vec![KernelLiteral { schema: head, variables, depth: 0 }];
    for depth in 1..=vocabulary.limit(Limit::Body) {
        let before = known.clone();
        for (place, schema) in vocabulary.at(Place::Body) {
            budget.spend(1000)?;
            let of_kind = |slot: &VariableSlot| {
                before.iter().filter(|(kind, _)| *kind == slot.type_id).map(|&(_, value)| value).collect()
            };
            let ranges: Vec<_> =
                schema.slots.iter().map(|slot| (!introduces(slot)).then(|| of_kind(slot))).collect();
            let instances = matches(&schema.template, &ranges, model, budget)?;
            let mut rows: Vec<&[Value]> =
                instances.rows().filter(|row| is_admitted(problem, schema, row, &before, model)).collect();
            rows.sort_by(|left, right| model.values.compare_tuples(left, right));
            for row in rows {
                if literals.len() <= MAX_LITERALS {
                    let variables = number(&mut known, schema, row);
                    literals.extend(seen.insert((schema.atom, variables.clone())).then_some(KernelLiteral {
                        schema: place,
                        variables,
                        depth,
                    }));
                }
            }
        }
        if known.len() == before.len() || literals.len() > MAX_LITERALS {
            break;
        }
    }
    let variables = known
        .into_iter()
        .map(|(type_id, value)| KernelVariable { type_id, value: model.values.term(value) })
        .collect();
    Ok(KernelClause { literals, variables, support: 1, kept: Vec::new() })
}

/// Whether a true literal respects its types and options. One of `var` modes must also touch the rule.
fn is_admitted(
    problem: &Problem,
    schema: &Schema,
    row: &[Value],
    known: &[(usize, Value)],
    model: &Database,
) -> bool {
    let terms = || schema.slots.iter().zip(row);
    let is_typed = terms().all(|(slot, &value)| {
        let kind = &problem.vocabulary.types[slot.type_id];
        !kind.is_added || model.holds(&Signature::new(&kind.name, 1), &[value])
    });
    let touches = problem.vocabulary.has_markers
        || known.is_empty()
        || row.is_empty()
        || terms().any(|(slot, &value)| known.contains(&(slot.type_id, value)));
    is_typed && touches && !(schema.is_anti_reflexive && row.iter().all(|&value| value == row[0]))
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
