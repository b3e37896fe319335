//! A hash index of a mode's instances: from the values of a shape's old variables to the instances that match.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::solutions::{ExampleKeys, Keys, Outputs, Solution, SolutionTable, Solutions, Tuple, find_key};
use crate::engine::graph::Lists;
use crate::engine::{Budget, Halt, Relation, Value, Values};
use crate::ilp::bias::tuples;
use crate::ilp::clause::{Argument, Shape};

/// The entries of 8 bytes that a cache may hold, for each unit of the budget's size.
const ENTRIES_PER_SIZE: usize = 6;

#[derive(Clone)]
pub struct JoinIndex {
    keys: Rc<Relation>,
    table: Rc<SolutionTable>,
}

impl JoinIndex {
    /// It serves every shape that differs from this one only in which old variables it has.
    pub fn new(instances: &Relation, shape: &Shape, values: &Values, budget: &Budget) -> Result<Self, Halt> {
        let project = |row: &[Value], slots: &[usize]| slots.iter().map(|&slot| row[slot]).collect::<Tuple>();
        let old: Vec<usize> = (0..shape.arguments.len())
            .filter(|&slot| matches!(shape.arguments[slot], Argument::Old(_)))
            .collect();
        let new: Vec<usize> = shape.slots_with(Argument::New).collect();
        let tested: Vec<usize> =
            shape.slots_with(Argument::Constant).chain(shape.slots_with(Argument::Threshold)).collect();

        // First the groups as they come, each with its instances.
        let (mut unsorted, mut memberships) = (tuples(tested.len()), Vec::new());
        let mut outputs = Outputs { width: new.len(), cells: Vec::new() };
        for (row, instance) in instances.rows().zip(0..) {
            budget.spend(1)?;
            memberships.push((unsorted.insert(&project(row, &tested)), instance));
            outputs.cells.extend(new.iter().map(|&slot| row[slot]));
        }
        let members = Lists::new(unsorted.rows().len(), &memberships);
        let mut order: Vec<u32> = (0..unsorted.len()).collect();
        order.sort_by(|&a, &b| values.compare_tuples(unsorted.row(a), unsorted.row(b)));

        // Then group by group in sorted order, so that each key's solutions are in that order too.
        let (mut keys, mut groups, mut solutions) = (tuples(old.len()), tuples(tested.len()), Vec::new());
        for as_it_came in order {
            let group = groups.insert(unsorted.row(as_it_came));
            for &instance in &members[as_it_came as usize] {
                budget.spend(3)?;
                let key = keys.insert(&project(instances.row(instance), &old));
                solutions.push((key, Solution { group, instance }));
            }
        }
        let by_key = Lists::new(keys.len() as usize, &solutions);
        let table = SolutionTable::new(by_key, groups, shape.constant_count(), outputs);
        Ok(JoinIndex { keys: Rc::new(keys), table: Rc::new(table) })
    }

    pub fn solutions(self, shape: &Shape) -> Solutions {
        let keys = Keys::OfValues { tuples: self.keys, variables: shape.old_variables().collect() };
        Solutions { table: self.table, keys }
    }
}

/// The indexes that have been built while one goal is learned. It forgets them all when they grow too large.
pub struct IndexCache<'a> {
    pub values: &'a Values,
    /// The goal's.
    examples: &'a Relation,
    /// Each under a shape with 0 for all its old variables.
    indexes: FxHashMap<Shape, JoinIndex>,
    example_keys: FxHashMap<Shape, Rc<ExampleKeys>>,
    /// The size of those two.
    entries: usize,
}

impl<'a> IndexCache<'a> {
    pub fn new(values: &'a Values, examples: &'a Relation) -> Self {
        IndexCache {
            values,
            examples,
            indexes: FxHashMap::default(),
            example_keys: FxHashMap::default(),
            entries: 0,
        }
    }

    /// The solutions of `shape` for any binding. `instances` are all those of its mode.
    pub fn solutions(
        &mut self,
        instances: &Relation,
        shape: &Shape,
        budget: &Budget,
    ) -> Result<Solutions, Halt> {
        let index = self.index(instances, shape, budget)?;
        let in_head = self.examples.signature.arity;
        if shape.old_variables().any(|variable| variable >= in_head) {
            return Ok(index.solutions(shape));
        }
        // All bindings of an example agree on the head's variables, so its key need be looked up only once.
        if !self.example_keys.contains_key(shape) {
            self.make_room(self.examples.rows().len(), budget);
            budget.spend(self.examples.rows().len())?;
            let variables: Vec<usize> = shape.old_variables().collect();
            let keys = self.examples.rows().map(|head| find_key(&index.keys, head, &variables)).collect();
            self.example_keys.insert(shape.clone(), Rc::new(ExampleKeys::new(keys, &index.table)));
        }
        Ok(Solutions { table: index.table, keys: Keys::OfExample(self.example_keys[shape].clone()) })
    }

    fn index(&mut self, instances: &Relation, shape: &Shape, budget: &Budget) -> Result<JoinIndex, Halt> {
        let mut pattern = shape.clone();
        for argument in &mut pattern.arguments {
            if let Argument::Old(variable) = argument {
                *variable = 0;
            }
        }
        if let Some(known) = self.indexes.get(&pattern) {
            return Ok(known.clone());
        }
        self.make_room(3 * instances.rows().len(), budget);
        let index = JoinIndex::new(instances, &pattern, self.values, budget)?;
        self.indexes.insert(pattern, index.clone());
        Ok(index)
    }

    fn make_room(&mut self, entries: usize, budget: &Budget) {
        self.entries += entries;
        if self.entries > budget.size.saturating_mul(ENTRIES_PER_SIZE) {
            *self = IndexCache { entries, ..IndexCache::new(self.values, self.examples) };
        }
    }
}
