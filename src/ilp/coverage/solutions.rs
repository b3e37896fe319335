//! The solutions of one shape, arranged so that one pass counts all its constants and thresholds.
//!
//! A *group* is one choice of values for the constants and then for the threshold's slot. For `price(X, #shop, A)` the
//! groups are (corner, 3), (corner, 5), (market, 2) and so on, numbered in sorted order. A *run* is the groups that have
//! the same constants, so the thresholds worth trying lie between neighbours in a run.
//!
//! A *key* numbers one choice of values for the shape's old variables.

use std::rc::Rc;

use rust_decimal::Decimal;
use smallvec::SmallVec;

use super::bindings::Bindings;
use crate::engine::graph::Lists;
use crate::engine::{Relation, Value, Values};

pub type Tuple = SmallVec<[Value; 4]>;

#[derive(Clone, Copy)]
pub struct Solution {
    pub group: u32,
    /// Its row among the table's outputs.
    pub(super) instance: u32,
}

pub struct SolutionTable {
    /// For each key, its solutions in the order of their groups. A key past the last has none.
    by_key: Lists<Solution>,
    groups: Relation,
    /// For each group, the first of its run.
    runs: Vec<u32>,
    outputs: Outputs,
}

/// The values of the shape's new variables, instance by instance.
#[derive(Default)]
pub struct Outputs {
    pub width: usize,
    pub cells: Vec<Value>,
}

impl SolutionTable {
    /// `groups` are sorted, and the first `constants` of their columns are for constants.
    pub(super) fn new(by_key: Lists<Solution>, groups: Relation, constants: usize, outputs: Outputs) -> Self {
        let (mut runs, mut first) = (Vec::new(), 0);
        for group in 0..groups.len() {
            if groups.row(first)[..constants] != groups.row(group)[..constants] {
                first = group;
            }
            runs.push(first);
        }
        SolutionTable { by_key, groups, runs, outputs }
    }

    pub fn group_count(&self) -> usize {
        self.runs.len()
    }

    /// A group's values for the constants, and then for the threshold.
    pub fn group(&self, group: u32) -> &[Value] {
        self.groups.row(group)
    }

    #[inline]
    pub fn are_in_one_run(&self, first: u32, second: u32) -> bool {
        self.runs[first as usize] == self.runs[second as usize]
    }

    /// The value that a group offers to a threshold.
    pub fn number(&self, group: u32, values: &Values) -> Decimal {
        self.group(group).last().and_then(|&value| values.as_number(value)).unwrap_or_default()
    }

    /// The values that a solution gives to the new variables.
    #[inline]
    pub fn outputs(&self, solution: Solution) -> &[Value] {
        &self.outputs.cells[solution.instance as usize * self.outputs.width..][..self.outputs.width]
    }
}

/// The key of each example, for a shape whose old variables are all the head's.
pub struct ExampleKeys {
    keys: Vec<u32>,
    /// Each example's group, or the number of groups if it has no solution. `None` if some example has several.
    groups: Option<Vec<u32>>,
}

impl ExampleKeys {
    pub fn new(keys: Vec<u32>, table: &SolutionTable) -> Self {
        let only_group = |&key: &u32| match table.by_key[key as usize] {
            [] => Some(table.groups.len()),
            [only] => Some(only.group),
            _ => None,
        };
        ExampleKeys { groups: keys.iter().map(only_group).collect(), keys }
    }
}

/// How a binding finds its key.
#[derive(Clone)]
pub enum Keys {
    OfExample(Rc<ExampleKeys>),
    /// It is the row of `tuples` that holds the binding's values for `variables`.
    OfValues {
        tuples: Rc<Relation>,
        variables: SmallVec<[usize; 4]>,
    },
}

/// The row of `tuples` that holds a binding's values for `variables`, or else the row past the last.
#[inline]
pub fn find_key(tuples: &Relation, binding: &[Value], variables: &[usize]) -> u32 {
    let found = match *variables {
        [only] => tuples.find(&[binding[only]]),
        [first, second] => tuples.find(&[binding[first], binding[second]]),
        _ => tuples.find(&variables.iter().map(|&variable| binding[variable]).collect::<Tuple>()),
    };
    found.unwrap_or(tuples.len())
}

/// A table of solutions, and the way into it from a clause's bindings.
#[derive(Clone)]
pub struct Solutions {
    pub table: Rc<SolutionTable>,
    pub(super) keys: Keys,
}

impl Solutions {
    /// Those of one binding, in the order of their groups.
    #[inline]
    pub fn of(&self, bindings: &Bindings, row: usize) -> &[Solution] {
        let key = match &self.keys {
            Keys::OfExample(known) => known.keys[bindings.example(row) as usize],
            Keys::OfValues { tuples, variables } => find_key(tuples, bindings.row(row), variables),
        };
        &self.table.by_key[key as usize]
    }

    /// Each example's one group, if it is known that none has more. An example with none has the number of groups.
    pub fn group_of_each_example(&self) -> Option<&[u32]> {
        match &self.keys {
            Keys::OfExample(known) => known.groups.as_deref(),
            Keys::OfValues { .. } => None,
        }
    }
}
