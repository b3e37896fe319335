//! The refinement operator: from a clause to the literals that could come next.

use super::binding_counts::BindingCounts;
use super::scored::Scored;
use super::shapes::{Signs, shapes};
use crate::engine::{Budget, Halt};
use crate::ilp::bias::{Goal, Language, Polarity};
use crate::ilp::clause::{Clause, Condition, Shape};
use crate::ilp::coverage::{Covered, Evaluator, ExampleLists};
use crate::ilp::prepared::Prepared;
use crate::task::Settings;

/// Refines the clauses of one goal.
pub struct Refiner<'a> {
    pub language: &'a Language,
    pub goal: &'a Goal,
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    pub evaluator: Evaluator<'a>,
    pub(super) counts: BindingCounts,
}

impl<'a> Refiner<'a> {
    pub fn new(prepared: &'a Prepared, goal: &'a Goal, settings: &'a Settings, budget: &'a Budget) -> Self {
        let language = &prepared.language;
        let evaluator = Evaluator::new(language, &*prepared.coverage, goal, budget);
        Refiner { language, goal, settings, budget, evaluator, counts: BindingCounts::default() }
    }

    /// Another for the same goal, to search with beside this one.
    pub fn fresh(&self) -> Refiner<'a> {
        let evaluator = Evaluator::new(self.language, self.evaluator.coverage, self.goal, self.budget);
        Refiner { evaluator, counts: BindingCounts::default(), ..*self }
    }

    /// The clause with an empty body.
    pub fn most_general(&self) -> Clause {
        Clause::new(self.goal.types.clone())
    }

    /// The bindings that a clause with this body has for `examples`.
    pub fn bindings(&mut self, body: &[Condition], examples: &ExampleLists) -> Result<Covered, Halt> {
        let of_head = self.evaluator.bind_head(&examples.positives, &examples.negatives);
        self.evaluator.narrowed_by_all(of_head, body)
    }

    /// The ways to fill a mode that keep `clause` within its limits.
    pub fn shapes(&self, clause: &Clause) -> Result<Vec<Shape>, Halt> {
        shapes(self.language, clause, self.settings, self.budget)
    }

    pub fn signs(&self, clause: &Clause, shape: &Shape, negates_freely: bool) -> Signs {
        Signs::of(shape, &self.language.modes[shape.mode], clause, negates_freely)
    }

    /// Every literal that the clause could take next, with its counts and gain. Of thresholds, only the best on each
    /// side are listed. Unless the learner `negates_freely`, a literal is negated only if its mode is.
    pub fn candidates(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        negates_freely: bool,
    ) -> Result<Vec<Scored>, Halt> {
        let (before, values) = (covered.counts(), &self.language.model.values);
        let mut found = Vec::new();
        for shape in self.shapes(clause)? {
            let signs = self.signs(clause, &shape, negates_freely);
            if signs.positive || signs.negated {
                let solutions = self.evaluator.solve(&shape, covered)?;
                self.counts.count(&solutions, covered, self.budget)?;
                self.counts.take_candidates(&shape, &solutions.table, before, signs, values, &mut found);
            }
        }
        // A literal may not multiply the bindings beyond what there is room for.
        let most_bindings = (self.budget.size as u64 / 10).max(before.positive + before.negative);
        found.retain(|each| {
            each.after.positive + each.after.negative <= most_bindings && !clause.repeats(&each.condition)
        });
        Ok(found)
    }

    /// The determinate literals: those with new variables that have at most one solution for each positive binding, and
    /// one for some.
    pub fn determinates(&mut self, clause: &Clause, covered: &Covered) -> Result<Vec<Condition>, Halt> {
        let mut found = Vec::new();
        for shape in self.shapes(clause)? {
            let is_in_clause = clause.body.iter().any(|condition| condition.shape == shape);
            let is_negative = self.language.modes[shape.mode].polarity == Polarity::Negative;
            if !shape.only_adds_variables() || is_in_clause || is_negative {
                continue;
            }
            let solutions = self.evaluator.solve(&shape, covered)?;
            self.budget.spend(covered.positives.len() + covered.negatives.len())?;
            let counts = (0..covered.positives.len()).map(|row| solutions.of(&covered.positives, row).len());
            if counts.max() == Some(1) {
                found.push(Condition { optional: true, ..Condition::plain(shape) });
            }
        }
        Ok(found)
    }

    /// Adds `condition` to the clause, and narrows what the clause covers.
    pub fn add(
        &mut self,
        clause: &mut Clause,
        covered: &mut Covered,
        condition: Condition,
    ) -> Result<(), Halt> {
        *covered = self.evaluator.narrowed(covered, &condition)?;
        clause.push(condition, self.language);
        Ok(())
    }
}
