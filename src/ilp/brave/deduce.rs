//! Deduction: gives each assumed atom a body of every true literal that the modes can reach from it.
//!
//! That is the atom's bottom clause, where the background is the answer set of an explanation.

use rustc_hash::FxHashSet;

use super::abduce::{Abducible, Explanation};
use super::kernel::{KernelClause, KernelLiteral, KernelVariable, introduces};
use super::problem::Problem;
use crate::engine::{Budget, Database, Failure, Value};
use crate::ilp::bias::matches;
use crate::ilp::bottom::{LiteralSource, SaturationLimits, TypedValue, saturate, variable_for};
use crate::ilp::clause::{FlatLiteral, FlatTerm};
use crate::ilp::space::{Place, Schema};
use crate::syntax::ast::Signature;
use crate::syntax::{Diagnostic, Span};
use crate::task::Limit;

/// The most body literals in a kernel clause. Those nearest to the head are kept.
const MAX_LITERALS: usize = 150;

/// One ground kernel clause for each assumed atom.
pub fn deduce(
    problem: &Problem,
    explanation: &mut Explanation,
    budget: &Budget,
) -> Result<Vec<KernelClause>, Failure> {
    let mut ground = Vec::new();
    let mut size = problem.literal_counter();
    for head in &explanation.assumed {
        let clause = kernel_clause(problem, head, &mut explanation.model, budget)?;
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

fn kernel_clause(
    problem: &Problem,
    head: &Abducible,
    model: &mut Database,
    budget: &Budget,
) -> Result<KernelClause, Failure> {
    let head_atom = GroundAtom::new(problem.schema(head.schema), &head.arguments);
    let mut head_terms = Vec::new();
    let variables = head_atom.terms.iter().map(|&term| variable_for(term, &mut head_terms)).collect();
    let mut literals = vec![KernelLiteral { schema: head.schema, variables, depth: 0 }];

    // A rule of `n` body literals can reach no deeper than `n` layers.
    let depth = problem.vocabulary.limit(Limit::Body);
    let limits = SaturationLimits { depth, has_closing_layer: false, max_literals: MAX_LITERALS };
    let schemas = problem.vocabulary.at(Place::Body).map(|(index, _)| index).collect();
    let mut answer_set = AnswerSet { problem, model, schemas, used: FxHashSet::from_iter([head_atom]) };
    let bottom = saturate(head_terms, &mut answer_set, limits, budget)?;

    for (literal, depth) in bottom.clause.body.iter().zip(bottom.depths) {
        let variables = literal.variables().collect();
        literals.push(KernelLiteral { schema: literal.mode as u32, variables, depth });
    }
    let variable =
        |term: TypedValue| KernelVariable { type_id: term.type_id, value: model.values.term(term.value) };
    let variables = bottom.terms.into_iter().map(variable).collect();
    Ok(KernelClause { literals, variables, support: 1, kept: Vec::new() })
}

/// The true literals of an answer set. There is one query for each body schema, and a literal's `mode` is its schema.
struct AnswerSet<'a> {
    problem: &'a Problem<'a>,
    model: &'a mut Database,
    schemas: Vec<u32>,
    /// The head's atom, and those of the answers so far. No atom comes twice, even if two schemas can write it.
    used: FxHashSet<GroundAtom>,
}

#[derive(PartialEq, Eq, Hash)]
struct GroundAtom {
    /// See [`Schema::atom`].
    atom: u32,
    terms: Vec<TypedValue>,
}

impl GroundAtom {
    fn new(schema: &Schema, row: &[Value]) -> Self {
        GroundAtom { atom: schema.atom, terms: typed(schema, row).collect() }
    }
}

fn typed(schema: &Schema, row: &[Value]) -> impl Iterator<Item = TypedValue> {
    schema.slots.iter().zip(row).map(|(slot, &value)| TypedValue { type_id: slot.type_id, value })
}

impl LiteralSource for AnswerSet<'_> {
    type Term = TypedValue;
    type Error = Failure;

    fn queries(&self) -> usize {
        if self.is_clause_full() { 0 } else { self.schemas.len() }
    }

    fn answers(
        &mut self,
        query: usize,
        known: &[TypedValue],
        budget: &Budget,
    ) -> Result<Vec<FlatLiteral<TypedValue>>, Failure> {
        budget.spend(1000)?;
        let schema = self.problem.schema(self.schemas[query]);
        let instances = matches(&schema.template, &input_ranges(schema, known), self.model, budget)?;
        let mut rows: Vec<&[Value]> =
            instances.rows().filter(|row| self.admits(schema, row, known)).collect();
        rows.sort_by(|left, right| self.model.values.compare_tuples(left, right));
        let mut answers = Vec::new();
        for row in rows {
            if !self.is_clause_full() && self.used.insert(GroundAtom::new(schema, row)) {
                let arguments = typed(schema, row).map(FlatTerm::Variable).collect();
                answers.push(FlatLiteral { mode: self.schemas[query] as usize, arguments });
            }
        }
        Ok(answers)
    }
}

impl AnswerSet<'_> {
    fn is_clause_full(&self) -> bool {
        self.used.len() > MAX_LITERALS
    }

    /// Whether a true literal respects its types and options. One of `var` modes must also share a known term.
    fn admits(&self, schema: &Schema, row: &[Value], known: &[TypedValue]) -> bool {
        let vocabulary = &self.problem.vocabulary;
        let is_typed = typed(schema, row).all(|term| {
            let declared = &vocabulary.types[term.type_id];
            !declared.is_added || self.model.holds(&Signature::new(&declared.name, 1), &[term.value])
        });
        let is_linked = vocabulary.has_markers
            || known.is_empty()
            || row.is_empty()
            || typed(schema, row).any(|term| known.contains(&term));
        is_typed && is_linked && !(schema.is_anti_reflexive && row.iter().all(|&value| value == row[0]))
    }
}

/// For each slot that cannot bring in a term, the known values of its type.
fn input_ranges(schema: &Schema, known: &[TypedValue]) -> Vec<Option<Vec<Value>>> {
    let mut ranges = Vec::new();
    for slot in &schema.slots {
        let of_type = known.iter().filter(|term| term.type_id == slot.type_id).map(|term| term.value);
        ranges.push(if introduces(slot) { None } else { Some(of_type.collect()) });
    }
    ranges
}
