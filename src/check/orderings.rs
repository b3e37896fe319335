//! Judges orderings: how the costs of the answer sets for two positive examples compare.

use rustc_hash::FxHashMap;

use super::Miss;
use crate::engine::ground::{Ground, database_for, ground_over};
use crate::engine::program::Literal;
use crate::engine::{Budget, Failure, ordered_pair};
use crate::syntax::ast::{Comparison, Program, Rule, Sign};
use crate::task::{Ordering, Task};

/// Grounds the contexts that orderings name, and keeps them while there is room.
pub struct Judge<'a> {
    task: &'a Task,
    background: &'a Program,
    theory: &'a [Rule],
    sides: FxHashMap<usize, (Ground, Vec<Literal>)>,
    size: usize,
}

/// Two answer sets, each as a grounding and the truth of its atoms.
pub type Pair<'a> = [(&'a Ground, Vec<bool>); 2];

impl<'a> Judge<'a> {
    pub fn new(task: &'a Task, background: &'a Program, theory: &'a [Rule]) -> Self {
        Judge { task, background, theory, sides: FxHashMap::default(), size: 0 }
    }

    /// Answer sets for the two examples whose costs compare as asked.
    pub fn pair(
        &mut self,
        examples: [usize; 2],
        comparison: Comparison,
        budget: &Budget,
    ) -> Result<Option<Pair<'_>>, Failure> {
        if self.size > budget.size / 10 {
            (self.sides, self.size) = <_>::default();
        }
        for place in examples {
            if !self.sides.contains_key(&place) {
                let example = &self.task.interpretations[place];
                let parts = [&self.background.rules, self.theory, &example.context.rules];
                let mut ground = ground_over(database_for(self.background)?, &parts, budget)?;
                let literal = |(atom, holds)| ground.literal(atom).under(Sign::for_truth(holds));
                let stated = example.stated().map(literal).collect();
                self.size += ground.size() + 100;
                self.sides.insert(place, (ground, stated));
            }
        }
        let sides = examples.map(|place| &self.sides[&place]);
        let found =
            ordered_pair(sides.map(|(ground, stated)| (&ground.program, &stated[..])), comparison, budget)?;
        Ok(found.map(|[first, second]| [(&sides[0].0, first), (&sides[1].0, second)]))
    }

    pub fn miss(&mut self, ordering: &Ordering, budget: &Budget) -> Result<Option<Miss>, Failure> {
        let Ordering { name, brave, examples, comparison, penalty, span } = ordering;
        let sought = if *brave { *comparison } else { comparison.negated() };
        let reason = if *brave {
            "no pair of answer sets is ordered so"
        } else {
            "a pair of answer sets is ordered otherwise"
        };
        let is_missed = self.pair(*examples, sought, budget)?.is_some() != *brave;
        Ok(is_missed.then(|| Miss { example: name.clone(), reason, penalty: *penalty, span: *span }))
    }
}
