//! Grounds an aggregate or a conditional literal to one literal, which is a constant where facts settle it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Grounder;
use super::clause::{Aggregate, Kind, Tuple, evaluate_all};
use super::join::Found;
use super::loops::Hazard;
use super::plan::{AggregateStep, Step};
use super::total::Total;
use crate::engine::Halt;
use crate::engine::program::{Atom, Literal};
use crate::engine::value::{Value, View};
use crate::syntax::ast::{Comparison, Function, Sign};

/// An aggregate's address, with the values of its outer variables and perhaps of its guards.
type Key = (*const Aggregate, Tuple);

/// What has been grounded already, valid while no relation that it read has grown.
#[derive(Default)]
pub struct Memo {
    totals: FxHashMap<Key, Rc<Total>>,
    literals: FxHashMap<Key, Literal>,
    /// The room that these take, in the units of the budget.
    size: usize,
}

impl Memo {
    const MAX_SIZE: usize = 1_000_000;
}

impl<'a> Grounder<'a> {
    fn key(&mut self, goal: &Rc<Aggregate>) -> Key {
        self.memo.size += 1;
        if self.memo.size > Memo::MAX_SIZE {
            self.memo = Memo::default();
        }
        (Rc::as_ptr(goal), goal.outer.iter().map(|&slot| self.binding[slot]).collect())
    }

    pub(super) fn aggregate(&mut self, step: &AggregateStep) -> Result<Literal, Halt> {
        let goal = &step.goal;
        if goal.sign != Sign::Positive && self.program.muted && self.reads_growing(goal) {
            // Under `not`, an aggregate can hold through atoms that only it derives.
            return Ok(Literal::UNKNOWN);
        }
        let mut guards = Vec::new();
        for (comparison, bound) in &goal.guards {
            let Some(bound) = self.value(bound)? else { return Ok(Literal::FALSE) };
            guards.push((*comparison, bound));
        }
        let mut key = self.key(goal);
        key.1.extend(guards.iter().map(|&(_, bound)| bound));
        if let Some(&literal) = self.memo.literals.get(&key) {
            return Ok(literal);
        }
        let literal = match goal.kind {
            Kind::Every => self.every(step)?,
            _ => {
                let total = self.total(step)?;
                self.guarded(&total, &guards, goal)?
            }
        };
        self.check_size()?;
        self.memo.literals.insert(key, literal.under(goal.sign));
        Ok(literal.under(goal.sign))
    }

    pub(super) fn reads_growing(&self, goal: &Aggregate) -> bool {
        let mut growing = false;
        for goal in goal.elements.iter().flat_map(|element| element.goals()) {
            goal.predicates(&mut |predicate| growing |= self.growing[predicate.0 as usize].is_some());
        }
        growing
    }

    /// Joins the rest once for each value that the aggregate can take.
    pub(super) fn assign(
        &mut self,
        step: &AggregateStep,
        rest: &[Step],
        found: Found<'_, 'a>,
    ) -> Result<(), Halt> {
        let total = self.total(step)?;
        for value in total.possible_values(&mut self.database.values, self.budget)? {
            if step.assign.as_ref().is_some_and(|matcher| self.matches(matcher, value)) {
                let literal = self.aggregate(step)?;
                self.join_with(literal, rest, found)?;
            }
        }
        Ok(())
    }

    /// Calls `each` with every solution of `steps`, as one literal.
    fn solutions(
        &mut self,
        steps: &[Step],
        mut each: impl FnMut(&mut Self, Literal) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (height, mut count) = (self.body.len(), 0);
        self.join(steps, &mut |this| {
            count += 1;
            if count > this.budget.size {
                return Err(Halt::Size);
            }
            let literal = this.program.all(&this.body[height..]);
            this.check_size()?;
            each(this, literal)
        })
    }

    fn every(&mut self, step: &AggregateStep) -> Result<Literal, Halt> {
        let (mut implications, mut risks) = (Vec::new(), Vec::new());
        for (condition, consequents) in &step.elements {
            self.solutions(condition, |this, condition| {
                let mut ways = Vec::new();
                for consequent in consequents {
                    this.solutions(consequent, |_, way| {
                        ways.push(way);
                        Ok(())
                    })?;
                }
                let consequent = this.program.any(&ways);
                risks.push([vec![condition], vec![consequent]]);
                implications.push(this.program.any(&[condition.negated(), consequent]));
                Ok(())
            })?;
        }
        let all = self.program.all(&implications);
        risks.into_iter().for_each(|sides| self.watch_for_loop(all, sides, &step.goal));
        Ok(all)
    }

    /// The distinct tuples of an aggregate, each with its weight and the literal that says it is there.
    fn total(&mut self, step: &AggregateStep) -> Result<Rc<Total>, Halt> {
        let key = self.key(&step.goal);
        if let Some(total) = self.memo.totals.get(&key) {
            return Ok(total.clone());
        }
        let mut found: Vec<(Tuple, Literal)> = Vec::new();
        for (element, (condition, _)) in step.goal.elements.iter().zip(&step.elements) {
            self.solutions(condition, |this, literal| {
                let tuple = evaluate_all(&element.tuple, &this.binding, &mut this.database.values)?;
                found.extend(tuple.map(|tuple| (tuple, literal)));
                this.step(12)
            })?;
        }
        found.sort_unstable();
        found.dedup();
        if step.goal.kind == Kind::Disjuncts && found.iter().all(|&(_, literal)| literal != Literal::TRUE) {
            let atoms = found.iter().filter_map(|(tuple, _)| self.atom_named(tuple[0])).collect();
            self.hazards.push((Hazard::HeadCycle(atoms), step.goal.span));
        }
        let mut total =
            Total::new(if let Kind::Of(function) = step.goal.kind { function } else { Function::Count });
        for ways in found.chunk_by(|a, b| a.0 == b.0) {
            let literal = self.program.any(&ways.iter().map(|&(_, literal)| literal).collect::<Vec<_>>());
            total.add(&ways[0].0, literal, &self.database.values)?;
        }
        self.memo.size += total.open_tuples() / 4;
        Ok(self.memo.totals.entry(key).or_insert(Rc::new(total)).clone())
    }

    fn atom_named(&self, term: Value) -> Option<Atom> {
        let values = &self.database.values;
        let View::Function(functor, arguments) = values.view(term) else { return None };
        self.database.relation(&values.signature(functor, arguments.len()))?.atom_of(arguments)
    }

    fn guarded(
        &mut self,
        total: &Total,
        guards: &[(Comparison, Value)],
        goal: &Aggregate,
    ) -> Result<Literal, Halt> {
        self.step(total.open_tuples())?;
        let (mut parts, mut has_gap) = (Vec::new(), false);
        for &(comparison, bound) in guards {
            let mut side =
                |comparison| total.compared(comparison, bound, &self.database.values, &mut self.program);
            match comparison {
                Comparison::Equal => {
                    parts.extend([side(Comparison::GreaterOrEqual)?, side(Comparison::LessOrEqual)?])
                }
                Comparison::NotEqual => {
                    let sides = [side(Comparison::Less)?, side(Comparison::Greater)?];
                    has_gap |= !sides.contains(&Literal::FALSE);
                    parts.push(self.program.any(&sides));
                }
                _ => parts.push(side(comparison)?),
            }
        }
        let literal = self.program.all(&parts);
        if goal.sign == Sign::Positive {
            self.watch_for_loop(literal, total.opposed(has_gap), goal);
        }
        Ok(literal)
    }

    /// Notes that `literal` is not monotone in a loop that holds a literal from each of `sides`.
    fn watch_for_loop(&mut self, literal: Literal, sides: [Vec<Literal>; 2], goal: &Aggregate) {
        let sides: [Vec<_>; 2] = sides.map(|side| side.into_iter().filter_map(Literal::support).collect());
        if let Some(aggregate) = literal.support()
            && !self.program.muted
            && sides.iter().all(|side| !side.is_empty())
        {
            self.hazards.push((Hazard::NotMonotone { aggregate, sides }, goal.span));
        }
    }
}
