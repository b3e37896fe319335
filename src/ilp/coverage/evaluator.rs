//! Covers whole clauses, by extending their bindings one condition at a time.

use super::bindings::{Bindings, Covered};
use super::interface::Coverage;
use super::join_index::IndexCache;
use super::solutions::Solutions;
use crate::engine::{Budget, Halt, Value};
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::{Clause, Condition, Shape};

/// Evaluates clauses for one goal.
pub struct Evaluator<'a> {
    pub coverage: &'a dyn Coverage,
    pub goal: &'a Goal,
    pub budget: &'a Budget,
    cache: IndexCache<'a>,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        language: &'a Language,
        coverage: &'a dyn Coverage,
        goal: &'a Goal,
        budget: &'a Budget,
    ) -> Self {
        Evaluator { coverage, goal, budget, cache: IndexCache::new(&language.model.values, &goal.examples) }
    }

    /// The solutions of a literal that would follow a clause with these bindings.
    pub fn solve(&mut self, shape: &Shape, covered: &Covered) -> Result<Solutions, Halt> {
        self.coverage.solve(shape, &[&covered.positives, &covered.negatives], &mut self.cache, self.budget)
    }

    /// The bindings of the most general clause for these examples.
    pub fn bind_head(&self, positives: &[u32], negatives: &[u32]) -> Covered {
        let heads = &self.goal.examples;
        Covered { positives: Bindings::of(heads, positives), negatives: Bindings::of(heads, negatives) }
    }

    /// The bindings that satisfy `condition`, with its new variables. An optional one loses no binding.
    fn extend(&mut self, bindings: &Bindings, condition: &Condition) -> Result<Bindings, Halt> {
        let solutions = self.coverage.solve(&condition.shape, &[bindings], &mut self.cache, self.budget)?;
        let (table, values) = (&*solutions.table, self.cache.values);
        let absent = vec![Value::ABSENT; condition.shape.new_variables()];
        let mut extended = bindings.emptied(absent.len());
        for row in 0..bindings.len() {
            let own = solutions.of(bindings, row);
            self.budget.spend(1 + own.len())?;
            let mut holds = false;
            for &solution in own.iter().filter(|each| condition.accepts(table.group(each.group), values)) {
                holds = true;
                if condition.negated {
                    break;
                }
                extended.push(bindings, row, table.outputs(solution));
            }
            if !holds && (condition.negated || condition.optional) {
                extended.push(bindings, row, &absent);
            }
            if extended.len() > self.budget.size {
                return Err(Halt::Size);
            }
        }
        Ok(extended)
    }

    /// What is left of `covered` after one more condition.
    pub fn narrowed(&mut self, covered: &Covered, condition: &Condition) -> Result<Covered, Halt> {
        Ok(Covered {
            positives: self.extend(&covered.positives, condition)?,
            negatives: self.extend(&covered.negatives, condition)?,
        })
    }

    /// What is left of `covered` after each of `conditions` in turn.
    pub fn narrowed_by_all(
        &mut self,
        mut covered: Covered,
        conditions: &[Condition],
    ) -> Result<Covered, Halt> {
        for condition in conditions {
            covered = self.narrowed(&covered, condition)?;
        }
        Ok(covered)
    }

    /// Those of `examples` that the clause covers.
    pub fn covers(&mut self, clause: &Clause, examples: &[u32]) -> Result<Vec<u32>, Halt> {
        self.body_covers(&clause.body, examples)
    }

    /// The same for a clause with this body, taking `batch` examples at a time, which bounds the memory that it needs.
    pub fn covers_in_batches(
        &mut self,
        body: &[Condition],
        examples: &[u32],
        batch: usize,
    ) -> Result<Vec<u32>, Halt> {
        let mut covered = Vec::new();
        for some in examples.chunks(batch) {
            covered.extend(self.body_covers(body, some)?);
        }
        Ok(covered)
    }

    fn body_covers(&mut self, body: &[Condition], examples: &[u32]) -> Result<Vec<u32>, Halt> {
        let mut bindings = Bindings::of(&self.goal.examples, examples);
        for condition in body {
            bindings = self.extend(&bindings, condition)?;
        }
        Ok(bindings.examples())
    }
}
