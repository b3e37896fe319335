//! The kernel set: for each assumed atom, a rule whose body holds every true literal that the modes can reach from it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::abduce::Explanation;
use super::problem::Problem;
use super::writing::holds;
use crate::engine::{Budget, Database, Failure, Halt, Value};
use crate::ilp::language::matches;
use crate::ilp::space::{Binds, Place, Schema, Slot, letter};
use crate::syntax::ast::{Head, Literal, Rule, Signature, Term};
use crate::task::{Limit, Role, filled};

/// The most literals in a kernel rule. Those nearest to the head are kept.
pub const MAX_LITERALS: usize = 150;

/// A schema, with a variable for each of its slots.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Part {
    pub schema: u32,
    pub variables: Vec<usize>,
    /// How many literals lie between it and the head, itself included.
    pub depth: usize,
}

#[derive(Clone)]
pub struct Clause {
    /// The head, then the body in the order it was found.
    pub parts: Vec<Part>,
    /// The type of each variable, and its value in the first ground instance.
    pub variables: Vec<(usize, Term)>,
    /// How many ground rules it generalises.
    pub support: usize,
    /// The parts that a hypothesis holds already, if it is a rule under revision.
    pub kept: Vec<usize>,
}

/// Whether a slot can bring a new variable into a rule.
pub fn introduces(slot: &Slot) -> bool {
    slot.role != Role::Input && slot.binds == Binds::Always
}

/// One ground rule for each assumed atom.
pub fn deduce(
    problem: &Problem,
    explanation: &mut Explanation,
    budget: &Budget,
) -> Result<Vec<Clause>, Failure> {
    let Explanation { assumed, model, .. } = explanation;
    let (mut ground, mut written) = (Vec::new(), 0);
    for (schema, row) in assumed {
        let clause = saturate(problem, *schema, row, model, budget)?;
        problem.charge(&mut written, clause.parts.len(), budget)?;
        ground.push(clause);
    }
    Ok(ground)
}

fn saturate(
    problem: &Problem,
    head: u32,
    row: &[Value],
    model: &mut Database,
    budget: &Budget,
) -> Result<Clause, Failure> {
    let (vocabulary, mut known) = (&problem.vocabulary, Vec::<(usize, Value)>::new());
    let number = |known: &mut Vec<_>, schema: &Schema, row: &[Value]| -> Vec<usize> {
        let mut place = |term: (usize, Value)| {
            known.extend((!known.contains(&term)).then_some(term));
            known.iter().position(|each| *each == term).unwrap_or(0)
        };
        schema.slots.iter().zip(row).map(|(slot, &value)| place((slot.kind, value))).collect()
    };
    let variables = number(&mut known, &vocabulary.schemas[head as usize], row);
    let mut seen = FxHashSet::from_iter([(vocabulary.schemas[head as usize].atom, variables.clone())]);
    let mut parts = vec![Part { schema: head, variables, depth: 0 }];
    for depth in 1..=vocabulary.limit(Limit::Body) {
        let before = known.clone();
        for (place, schema) in vocabulary.at(Place::Body) {
            budget.spend(1000)?;
            let of_kind = |slot: &Slot| {
                before.iter().filter(|(kind, _)| *kind == slot.kind).map(|&(_, value)| value).collect()
            };
            let ranges: Vec<_> =
                schema.slots.iter().map(|slot| (!introduces(slot)).then(|| of_kind(slot))).collect();
            let instances = matches(&schema.template, &ranges, model, budget)?;
            let mut rows: Vec<&[Value]> =
                instances.rows().filter(|row| is_admitted(problem, schema, row, &before, model)).collect();
            rows.sort_by(|left, right| model.values.compare_tuples(left, right));
            for row in rows {
                if parts.len() <= MAX_LITERALS {
                    let variables = number(&mut known, schema, row);
                    parts.extend(seen.insert((schema.atom, variables.clone())).then_some(Part {
                        schema: place,
                        variables,
                        depth,
                    }));
                }
            }
        }
        if known.len() == before.len() || parts.len() > MAX_LITERALS {
            break;
        }
    }
    let variables = known.into_iter().map(|(kind, value)| (kind, model.values.term(value))).collect();
    Ok(Clause { parts, variables, support: 1, kept: Vec::new() })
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
        let kind = &problem.vocabulary.types[slot.kind];
        !kind.is_added || model.holds(&Signature::new(&kind.name, 1), &[value])
    });
    let touches = problem.vocabulary.has_markers
        || known.is_empty()
        || row.is_empty()
        || terms().any(|(slot, &value)| known.contains(&(slot.kind, value)));
    is_typed && touches && !(schema.is_anti_reflexive && row.iter().all(|&value| value == row[0]))
}

/// The distinct rules that ground ones become, down to `depth`, when their terms are read as variables.
pub fn generalise(
    problem: &Problem,
    ground: &[Clause],
    depth: usize,
    budget: &Budget,
) -> Result<Vec<Clause>, Halt> {
    /// Longer rules are taken for the same only if they were found in the same order.
    const MAX_COMPARED: usize = 12;
    let (mut kernel, mut places) = (Vec::<Clause>::new(), FxHashMap::default());
    for clause in ground {
        budget.spend(50 * clause.parts.len())?;
        let mut clause = clause.clone();
        clause.parts.retain(|part| part.depth <= depth);
        let rule = clause.whole(problem);
        let spelling = if clause.parts.len() <= MAX_COMPARED { rule.canonical() } else { rule.to_string() };
        let place = *places.entry((clause.parts[0].schema, spelling)).or_insert(kernel.len());
        match kernel.get_mut(place) {
            Some(first) => first.support += 1,
            None => kernel.push(clause),
        }
    }
    Ok(kernel)
}

impl Clause {
    pub fn depth(&self) -> usize {
        self.parts.last().map_or(0, |last| last.depth)
    }

    /// What it costs to use a part.
    pub fn weight(&self, problem: &Problem, part: usize) -> u32 {
        let schema = &problem.vocabulary.schemas[self.parts[part].schema as usize];
        problem.vocabulary.mode(schema).and_then(|(mode, _)| mode.weight).unwrap_or(1)
    }

    pub fn literal(&self, problem: &Problem, part: usize, term: impl Fn(usize) -> Term) -> Literal {
        let Part { schema, variables, .. } = &self.parts[part];
        filled(&problem.vocabulary.schemas[*schema as usize].template, |slot| term(variables[slot]))
    }

    fn assembled(
        &self,
        problem: &Problem,
        parts: &[usize],
        types: Vec<Literal>,
        term: impl Fn(usize) -> Term,
    ) -> Rule {
        let head = self.literal(problem, 0, &term).as_atom().cloned().map_or(Head::None, Head::Atom);
        let mut body: Vec<Literal> =
            parts.iter().filter(|&&part| part > 0).map(|&part| self.literal(problem, part, &term)).collect();
        body.sort_by_key(|literal| literal.as_positive().is_none());
        Rule::generated(head, types.into_iter().chain(body))
    }

    /// The ground instance that it was made from.
    pub fn instance(&self, problem: &Problem) -> Rule {
        self.assembled(problem, &Vec::from_iter(0..self.parts.len()), Vec::new(), |variable| {
            self.variables[variable].1.clone()
        })
    }

    /// With every literal, and no atoms for types.
    pub fn whole(&self, problem: &Problem) -> Rule {
        self.assembled(problem, &Vec::from_iter(0..self.parts.len()), Vec::new(), letter)
    }

    /// The safe rule that keeps only `parts`, of which the head is the first.
    pub fn rule(&self, problem: &Problem, parts: &[usize]) -> Rule {
        let mut used: Vec<usize> = Vec::new();
        for &variable in parts.iter().flat_map(|&part| &self.parts[part].variables) {
            used.extend((!used.contains(&variable)).then_some(variable));
        }
        let term = |variable| letter(used.iter().position(|&each| each == variable).unwrap_or(0));
        let kinds =
            used.iter().map(|&variable| (&problem.vocabulary.types[self.variables[variable].0], variable));
        let types = kinds
            .filter(|(kind, _)| kind.is_added)
            .map(|(kind, variable)| holds(Term::function(&kind.name, vec![term(variable)])));
        self.assembled(problem, parts, types.collect(), term)
    }
}
