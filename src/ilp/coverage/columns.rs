//! Coverage by a table's columns. Each mode is a column, and a row's one solution is the rank of its value.
//!
//! Ranks are sorted and rows are numbered already, so nothing is hashed or joined.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use super::bindings::Bindings;
use super::interface::Coverage;
use super::join_index::IndexCache;
use super::solutions::{ExampleKeys, Keys, Outputs, Solution, SolutionTable, Solutions};
use crate::engine::graph::Lists;
use crate::engine::{Budget, Halt, Relation, Value};
use crate::ilp::bias::tuples;
use crate::ilp::clause::Shape;

pub struct RankedColumn<'a> {
    /// The rank of each example's value, from 1, or 0 if it is missing.
    pub ranks: &'a [u32],
    /// A higher rank is never tested, and so counts as missing. Some example has each rank up to this one.
    pub highest: u32,
}

pub struct Columns<'a> {
    columns: Vec<RankedColumn<'a>>,
    /// A column's mode has only one shape, and every class has the same examples, so each is solved only once.
    solved: Vec<OnceCell<Solutions>>,
}

/// The value that stands for a rank, or for the number of a row.
pub fn number_value(number: u32) -> Value {
    Value::from_small(number.into()).unwrap_or_default()
}

impl RankedColumn<'_> {
    /// Each example that has a rank, with that rank.
    fn cells(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..).zip(self.ranks.iter().copied()).filter(|(_, rank)| (1..=self.highest).contains(rank))
    }

    /// An example is its own key, and each rank is a group.
    fn solutions(&self, shape: &Shape) -> Solutions {
        let mut groups = tuples(1);
        for rank in 1..=self.highest {
            groups.insert(&[number_value(rank)]);
        }
        let solution =
            |(example, rank): (u32, u32)| (example, Solution { group: rank - 1, instance: example });
        let by_key = Lists::new(self.ranks.len(), &self.cells().map(solution).collect::<Vec<_>>());
        let table = SolutionTable::new(by_key, groups, shape.constant_count(), Outputs::default());
        let keys = ExampleKeys::new((0..self.ranks.len() as u32).collect(), &table);
        Solutions { table: Rc::new(table), keys: Keys::OfExample(Rc::new(keys)) }
    }
}

impl<'a> Columns<'a> {
    pub fn new(columns: Vec<RankedColumn<'a>>) -> Self {
        Columns { solved: vec![OnceCell::new(); columns.len()], columns }
    }
}

impl Coverage for Columns<'_> {
    fn solve(
        &self,
        shape: &Shape,
        _bindings: &[&Bindings],
        _cache: &mut IndexCache,
        budget: &Budget,
    ) -> Result<Solutions, Halt> {
        let (column, solved) = (&self.columns[shape.mode], &self.solved[shape.mode]);
        if solved.get().is_none() {
            budget.spend(column.ranks.len())?;
        }
        Ok(solved.get_or_init(|| column.solutions(shape)).clone())
    }

    fn instances(&self, mode: usize) -> Cow<'_, Relation> {
        let mut instances = tuples(2);
        for (example, rank) in self.columns[mode].cells() {
            instances.insert(&[number_value(example), number_value(rank)]);
        }
        Cow::Owned(instances)
    }
}
