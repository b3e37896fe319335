//! Top-down refinement: the literals that could extend a clause, and what each would cover.
//!
//! Coverage is a join of the clause's bindings with one mode's instances. No solver is involved.
//! A list of examples holds their rows in the goal, in ascending order. Joins keep that order, and
//! [`without`] relies on it.

mod bindings;
mod census;
mod clause;
mod gain;
mod plot;
mod probe;
mod shapes;
mod tally;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use self::bindings::{Bindings, Covered, without};
pub use self::census::Census;
pub use self::clause::{Clause, Condition};
pub use self::gain::{Ranking, Scored, Scores, gain};
use self::probe::{ByExample, Probe};
pub use self::shapes::{Argument, Shape};
use crate::engine::{Budget, Halt, Value};
use crate::ilp::language::{Goal, Language, Polarity};
use crate::task::Settings;

pub struct Refiner<'a> {
    pub language: &'a Language,
    pub goal: &'a Goal,
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    probes: FxHashMap<Shape, Rc<Probe>>,
    by_example: FxHashMap<Shape, Rc<ByExample>>,
    /// The size of those two.
    indexed: usize,
    tallies: tally::Tallies,
}

impl<'a> Refiner<'a> {
    pub fn new(language: &'a Language, goal: &'a Goal, settings: &'a Settings, budget: &'a Budget) -> Self {
        Refiner {
            language,
            goal,
            settings,
            budget,
            probes: <_>::default(),
            by_example: <_>::default(),
            indexed: 0,
            tallies: <_>::default(),
        }
    }

    pub fn most_general(&self) -> Clause {
        Clause::new(self.goal.kinds.clone())
    }

    fn bindings(&self, examples: &[u32]) -> Bindings {
        Bindings::of(&self.goal.examples, examples)
    }

    /// What the most general clause covers of these examples.
    pub fn cover(&self, positives: &[u32], negatives: &[u32]) -> Covered {
        Covered { positives: self.bindings(positives), negatives: self.bindings(negatives) }
    }

    /// The ways to fill a mode that keep `clause` within its limits.
    pub fn shapes(&self, clause: &Clause) -> Result<Vec<Shape>, Halt> {
        shapes::shapes(self.language, clause, self.settings, self.budget)
    }

    /// Whether `shape` may follow the clause plain, and negated. One that `Either` negates needs `negate`.
    pub fn signs(&self, clause: &Clause, shape: &Shape, negate: bool) -> [bool; 2] {
        let polarity = self.language.modes[shape.mode].polarity;
        let is_closed = shape.arguments.iter().all(|argument| match argument {
            Argument::Old(variable) => !clause.is_optional(*variable),
            other => matches!(other, Argument::Constant),
        });
        [
            polarity != Polarity::Negative,
            is_closed && (polarity == Polarity::Negative || (negate && polarity == Polarity::Either)),
        ]
    }

    /// Every literal that the clause could take next, with its counts and gain. Those that `Either` negates
    /// come only if `negate`.
    pub fn candidates(
        &mut self,
        clause: &Clause,
        covered: &Covered,
        negate: bool,
    ) -> Result<Vec<Scored>, Halt> {
        let mut found = Vec::new();
        for shape in self.shapes(clause)? {
            let signs = self.signs(clause, &shape, negate);
            if signs != [false, false] {
                let lookup = self.lookup(&shape)?;
                self.tallies.count(&lookup, covered, self.budget)?;
                self.tallies.score(
                    &shape,
                    &lookup.probe,
                    covered.counts(),
                    signs,
                    &self.language.model.values,
                    &mut found,
                );
            }
        }
        let most = (self.budget.size as u64 / 10).max(covered.counts().positive + covered.counts().negative);
        found.retain(|each| {
            each.after.positive + each.after.negative <= most && !clause.repeats(&each.condition)
        });
        Ok(found)
    }

    /// The literals with new variables that have at most one solution for each positive binding, and one for
    /// some.
    pub fn determinates(&mut self, clause: &Clause, covered: &Covered) -> Result<Vec<Condition>, Halt> {
        let mut found = Vec::new();
        for shape in self.shapes(clause)? {
            let is_known = clause.body.iter().any(|condition| condition.shape == shape);
            if shape.only_opens()
                && !is_known
                && self.language.modes[shape.mode].polarity != Polarity::Negative
            {
                let lookup = self.lookup(&shape)?;
                self.budget.spend(covered.positives.len() + covered.negatives.len())?;
                let solutions = |side: &Bindings| {
                    (0..side.len()).map(|row| lookup.matches(side, row).len()).max().unwrap_or(0)
                };
                if solutions(&covered.positives) == 1 {
                    found.push(Condition { optional: true, ..Condition::plain(shape) });
                }
            }
        }
        Ok(found)
    }

    /// The bindings that satisfy `condition`, with its new variables. An optional one loses no binding.
    pub fn extend(&mut self, bindings: &Bindings, condition: &Condition) -> Result<Bindings, Halt> {
        let lookup = self.lookup(&condition.shape)?;
        let (instances, values) =
            (&self.language.modes[condition.shape.mode].instances, &self.language.model.values);
        let columns: Vec<usize> = condition.shape.columns(Argument::New).collect();
        let mut extended = bindings.emptied(columns.len());
        for row in 0..bindings.len() {
            let matches = lookup.matches(bindings, row);
            self.budget.spend(1 + matches.len())?;
            let mut accepted = matches
                .iter()
                .filter(|(group, _)| condition.accepts(lookup.probe.group(*group), values))
                .peekable();
            if accepted.peek().is_none() && (condition.negated || condition.optional) {
                extended.push(bindings, row, columns.iter().map(|_| Value::ABSENT));
            }
            for &(_, instance) in accepted.take_while(|_| !condition.negated) {
                extended.push(bindings, row, columns.iter().map(|&column| instances.row(instance)[column]));
            }
            if extended.len() > self.budget.size {
                return Err(Halt::Size);
            }
        }
        Ok(extended)
    }

    /// Those of `examples` that the clause covers.
    pub fn covers(&mut self, clause: &Clause, examples: &[u32]) -> Result<Vec<u32>, Halt> {
        let start = self.bindings(examples);
        Ok(clause
            .body
            .iter()
            .try_fold(start, |bindings, condition| self.extend(&bindings, condition))?
            .examples())
    }

    /// The same, joined `batch` examples at a time, which bounds the memory that it takes.
    pub fn covers_in_batches(
        &mut self,
        clause: &Clause,
        examples: &[u32],
        batch: usize,
    ) -> Result<Vec<u32>, Halt> {
        let mut covered = Vec::new();
        for some in examples.chunks(batch) {
            covered.extend(self.covers(clause, some)?);
        }
        Ok(covered)
    }

    pub fn narrowed(&mut self, covered: &Covered, condition: &Condition) -> Result<Covered, Halt> {
        Ok(Covered {
            positives: self.extend(&covered.positives, condition)?,
            negatives: self.extend(&covered.negatives, condition)?,
        })
    }

    /// What is left of `covered` after each of `conditions` in turn.
    pub fn narrowed_by_all(&mut self, covered: Covered, conditions: &[Condition]) -> Result<Covered, Halt> {
        conditions.iter().try_fold(covered, |covered, condition| self.narrowed(&covered, condition))
    }

    /// Adds `condition` to the clause, and narrows what the clause covers.
    pub fn add(
        &mut self,
        clause: &mut Clause,
        covered: &mut Covered,
        condition: Condition,
    ) -> Result<(), Halt> {
        *covered = self.narrowed(covered, &condition)?;
        clause.push(condition, self.language);
        Ok(())
    }
}
