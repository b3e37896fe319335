//! An index of one mode's instances for one shape: from the old variables' values to the rows that match.

use std::rc::Rc;

use rust_decimal::Decimal;
use smallvec::SmallVec;

use super::shapes::{Argument, Shape};
use super::{Bindings, Refiner};
use crate::engine::graph::Lists;
use crate::engine::{Budget, Halt, Relation, Value, Values};
use crate::syntax::ast::Signature;

type Key = SmallVec<[Value; 4]>;

/// The entries that all indexes may hold, for each unit of the budget's size.
const ENTRIES_PER_SIZE: usize = 6;

pub struct Probe {
    keys: Relation,
    /// For each key, its instances with their groups, in the order of the groups.
    matches: Lists<(u32, u32)>,
    /// A group is one choice of the constants and then the threshold's value. Groups are sorted.
    groups: Relation,
    /// For each group, the first with the same constants.
    pub runs: Vec<u32>,
}

impl Probe {
    fn new(instances: &Relation, shape: &Shape, values: &Values, budget: &Budget) -> Result<Probe, Halt> {
        let old: Vec<usize> = shape.columns(Argument::Old(0)).collect();
        let constants = shape.columns(Argument::Constant).count();
        let tested: Vec<usize> =
            shape.columns(Argument::Constant).chain(shape.columns(Argument::Threshold)).collect();
        let project =
            |row: &[Value], columns: &[usize]| columns.iter().map(|&column| row[column]).collect::<Key>();
        let [mut keys, mut unsorted, mut groups] =
            [old.len(), tested.len(), tested.len()].map(|arity| Relation::new(Signature::new("", arity)));
        let mut pairs = Vec::new();
        for (row, number) in instances.rows().zip(0..) {
            budget.spend(1)?;
            pairs.push((unsorted.insert(&project(row, &tested)), number));
        }
        let (members, mut order) =
            (Lists::new(unsorted.rows().len(), &pairs), Vec::from_iter(0..unsorted.len()));
        order.sort_by(|&a, &b| values.compare_tuples(unsorted.row(a), unsorted.row(b)));
        let mut pairs = Vec::new();
        for first_seen in order {
            let group = groups.insert(unsorted.row(first_seen));
            for &row in &members[first_seen as usize] {
                budget.spend(3)?;
                pairs.push((keys.insert(&project(instances.row(row), &old)), (group, row)));
            }
        }
        let mut runs = Vec::<u32>::new();
        for group in 0..groups.len() {
            let same = runs
                .last()
                .filter(|&&first| groups.row(first)[..constants] == groups.row(group)[..constants]);
            runs.push(same.copied().unwrap_or(group));
        }
        Ok(Probe { matches: Lists::new(keys.len() as usize, &pairs), keys, groups, runs })
    }

    pub fn group(&self, group: u32) -> &[Value] {
        self.groups.row(group)
    }

    /// The value that a group offers to a threshold.
    pub fn number(&self, group: u32, values: &Values) -> Decimal {
        self.group(group).last().and_then(|&value| values.as_number(value)).unwrap_or_default()
    }

    /// A key past the last has no matches.
    #[inline]
    fn key(&self, binding: &[Value], variables: &[usize]) -> u32 {
        let found = match *variables {
            [only] => self.keys.find(&[binding[only]]),
            [first, second] => self.keys.find(&[binding[first], binding[second]]),
            _ => self.keys.find(&variables.iter().map(|&variable| binding[variable]).collect::<Key>()),
        };
        found.unwrap_or(self.keys.len())
    }
}

/// A probe, and how one clause's bindings enter it.
pub struct Lookup {
    pub probe: Rc<Probe>,
    variables: SmallVec<[usize; 4]>,
    by_example: Option<Rc<ByExample>>,
}

/// What can be worked out once for each example, where a shape uses the head's variables alone.
pub struct ByExample {
    keys: Vec<u32>,
    /// Each example's group, or the number of groups if it has no match. `None` if some example has several.
    groups: Option<Vec<u32>>,
}

impl ByExample {
    fn new(probe: &Probe, examples: &Relation, variables: &[usize]) -> Self {
        let keys: Vec<u32> = examples.rows().map(|head| probe.key(head, variables)).collect();
        let group = |&key: &u32| match probe.matches[key as usize] {
            [] => Some(probe.groups.len()),
            [(group, _)] => Some(group),
            _ => None,
        };
        ByExample { groups: keys.iter().map(group).collect(), keys }
    }
}

impl Lookup {
    /// Each example's one group, if none has more.
    pub fn groups(&self) -> Option<&[u32]> {
        self.by_example.as_ref()?.groups.as_deref()
    }

    /// The group and the row of each instance that matches one binding.
    #[inline]
    pub fn matches(&self, bindings: &Bindings, row: usize) -> &[(u32, u32)] {
        let key = match &self.by_example {
            Some(known) => known.keys[bindings.example(row) as usize],
            None => self.probe.key(bindings.row(row), &self.variables),
        };
        &self.probe.matches[key as usize]
    }
}

impl Refiner<'_> {
    pub fn lookup(&mut self, shape: &Shape) -> Result<Lookup, Halt> {
        let blank =
            |argument: &Argument| if let Argument::Old(_) = argument { Argument::Old(0) } else { *argument };
        let pattern = Shape { mode: shape.mode, arguments: shape.arguments.iter().map(blank).collect() };
        let instances = &self.language.modes[shape.mode].instances;
        if !self.probes.contains_key(&pattern) {
            self.make_room(3 * instances.rows().len());
            let probe = Probe::new(instances, &pattern, &self.language.model.values, self.budget)?;
            self.probes.insert(pattern.clone(), Rc::new(probe));
        }
        let (probe, variables): (_, SmallVec<_>) =
            (self.probes[&pattern].clone(), shape.old_variables().collect());
        let is_local = variables.iter().all(|&variable| variable < self.goal.kinds.len());
        if is_local && !self.by_example.contains_key(shape) {
            self.make_room(self.goal.positive.len());
            self.budget.spend(self.goal.positive.len())?;
            let known = ByExample::new(&probe, &self.goal.examples, &variables);
            self.by_example.insert(shape.clone(), Rc::new(known));
        }
        Ok(Lookup { probe, variables, by_example: self.by_example.get(shape).cloned() })
    }

    /// Forgets every index if one of this size, in entries of 8 bytes, would take them past their limit.
    fn make_room(&mut self, entries: usize) {
        self.indexed += entries;
        if self.indexed > self.budget.size.saturating_mul(ENTRIES_PER_SIZE) {
            (self.probes, self.by_example) = Default::default();
            self.indexed = entries;
        }
    }
}
