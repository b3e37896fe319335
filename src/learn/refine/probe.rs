//! An index of one mode's instances for one shape: from the old variables' values to the rows that match.

use std::rc::Rc;

use rust_decimal::Decimal;
use smallvec::SmallVec;

use super::shapes::{Argument, Shape};
use super::{Bindings, Refiner};
use crate::engine::graph::Lists;
use crate::engine::{Halt, Relation, Value, Values};
use crate::syntax::ast::Signature;

type Key = SmallVec<[Value; 4]>;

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
    fn new(instances: &Relation, shape: &Shape, values: &Values) -> Probe {
        let old: Vec<usize> = shape.columns(Argument::Old(0)).collect();
        let constants = shape.columns(Argument::Constant).count();
        let tested: Vec<usize> =
            shape.columns(Argument::Constant).chain(shape.columns(Argument::Threshold)).collect();
        let project =
            |row: &[Value], columns: &[usize]| columns.iter().map(|&column| row[column]).collect::<Key>();
        let mut sorted: Vec<(Key, u32)> =
            instances.rows().zip(0..).map(|(row, number)| (project(row, &tested), number)).collect();
        sorted.sort_by(|a, b| values.compare_tuples(&a.0, &b.0));
        let [mut keys, mut groups] =
            [old.len(), tested.len()].map(|arity| Relation::new(Signature::new("", arity)));
        let each = |(group, row): &(Key, u32)| {
            (keys.insert(&project(instances.row(*row), &old)), (groups.insert(group), *row))
        };
        let pairs: Vec<_> = sorted.iter().map(each).collect();
        let mut runs = Vec::<u32>::new();
        for group in 0..groups.len() {
            let same = runs
                .last()
                .filter(|&&first| groups.row(first)[..constants] == groups.row(group)[..constants]);
            runs.push(same.copied().unwrap_or(group));
        }
        Probe { matches: Lists::new(keys.len() as usize, &pairs), keys, groups, runs }
    }

    pub fn group(&self, group: u32) -> &[Value] {
        self.groups.row(group)
    }

    /// The value that a group offers to a threshold.
    pub fn number(&self, group: u32, values: &Values) -> Decimal {
        self.group(group).last().and_then(|&value| values.as_number(value)).unwrap_or_default()
    }

    /// A key past the last has no matches.
    fn key(&self, binding: &[Value], variables: &[usize]) -> u32 {
        self.keys
            .find(&variables.iter().map(|&variable| binding[variable]).collect::<Key>())
            .unwrap_or(self.keys.len())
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
            self.budget.spend(4 * instances.rows().len())?;
            self.probes.insert(
                pattern.clone(),
                Rc::new(Probe::new(instances, &pattern, &self.language.model.values)),
            );
        }
        let (probe, variables): (_, SmallVec<_>) =
            (self.probes[&pattern].clone(), shape.old_variables().collect());
        let by_example = variables.iter().all(|&variable| variable < self.goal.kinds.len()).then(|| {
            let work_out = || Rc::new(ByExample::new(&probe, &self.goal.examples, &variables));
            self.by_example.entry(shape.clone()).or_insert_with(work_out).clone()
        });
        Ok(Lookup { probe, variables, by_example })
    }
}
