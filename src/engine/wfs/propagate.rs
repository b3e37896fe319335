//! Finds the well-founded model in about linear time.
//!
//! Counters carry each new value to the rules that it settles. Where that stalls, atoms that only support each other
//! are made false, one strongly connected component at a time.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::table::Table;
use crate::engine::graph::{Lists, components};
use crate::engine::{Budget, Halt};

pub struct Propagation<'a> {
    table: &'a Table,
    pub is_true: Vec<bool>,
    pub is_possible: Vec<bool>,
    /// For each rule, the weight that it lacks to fire, and the weight that it may lose and still could.
    need: Vec<i64>,
    slack: Vec<i64>,
    /// For each atom, the number of its rules that still could fire.
    alive: Vec<u32>,
    /// Atoms with their new values, which their rules have not heard of.
    news: VecDeque<(u32, bool)>,
    /// Set at the first contradiction, after which nothing changes.
    has_clash: bool,
}

impl<'a> Propagation<'a> {
    pub fn run(table: &'a Table, budget: &Budget) -> Result<Self, Halt> {
        let mut this = Propagation::start(table);
        let mut edges: Vec<(u32, u32)> = table.probes.clone();
        for (rule, &(head, _)) in table.rules.iter().enumerate() {
            edges.extend(table.bodies[rule].iter().map(|link| (head, link.to)));
        }
        edges.extend((0..).zip(&table.opposite).filter_map(|(atom, opposite)| Some((atom, (*opposite)?))));
        let found = components(table.atoms, &edges);
        let members = Lists::new(found.cyclic.len(), &found.of.iter().copied().zip(0..).collect::<Vec<_>>());
        let probes: Vec<_> = table.probes.iter().map(|&probe| (found.of[probe.0 as usize], probe)).collect();
        let (probes, mut lacking) = (Lists::new(found.cyclic.len(), &probes), vec![0; table.rules.len()]);
        this.spread(budget)?;
        for (component, &is_cyclic) in found.cyclic.iter().enumerate() {
            probes[component].iter().for_each(|&(probe, tested)| this.set(probe, this.is_open(tested)));
            this.spread(budget)?;
            let mut open = if is_cyclic { members[component].to_vec() } else { Vec::new() };
            while !open.is_empty() && !this.has_clash {
                open.retain(|&atom| this.is_open(atom));
                let unfounded = this.unfounded(
                    &open,
                    |atom| found.of[atom as usize] as usize == component,
                    &mut lacking,
                    budget,
                )?;
                open.retain(|_| !unfounded.is_empty());
                unfounded.into_iter().for_each(|atom| this.set(atom, false));
                this.spread(budget)?;
            }
        }
        Ok(this)
    }

    fn start(table: &'a Table) -> Self {
        let slack = |(rule, &(_, bound)): (usize, &(u32, i64))| {
            table.bodies[rule].iter().map(|link| link.weight).sum::<i64>() - bound
        };
        let mut this = Propagation {
            table,
            is_true: vec![false; table.atoms],
            is_possible: vec![true; table.atoms],
            need: table.rules.iter().map(|&(_, bound)| bound).collect(),
            slack: table.rules.iter().enumerate().map(slack).collect(),
            alive: vec![0; table.atoms],
            news: <_>::default(),
            has_clash: false,
        };
        let able =
            table.rules.iter().zip(&this.slack).filter(|(_, slack)| **slack >= 0).map(|(&(head, _), _)| head);
        able.chain(table.probes.iter().map(|probe| probe.0)).for_each(|head| this.alive[head as usize] += 1);
        table.rules.iter().filter(|(_, bound)| *bound <= 0).for_each(|&(head, _)| this.set(head, true));
        for atom in 0..table.atoms {
            if this.alive[atom] == 0 || table.opposite[atom].is_some_and(|other| this.is_true[other as usize])
            {
                this.set(atom as u32, false);
            }
        }
        this
    }

    fn is_open(&self, atom: u32) -> bool {
        self.is_possible[atom as usize] && !self.is_true[atom as usize]
    }

    fn set(&mut self, atom: u32, value: bool) {
        let flag = if value { &mut self.is_true } else { &mut self.is_possible };
        if self.has_clash || std::mem::replace(&mut flag[atom as usize], value) == value {
            return;
        }
        self.news.push_back((atom, value));
        if let Some(opposite) = self.table.opposite[atom as usize].filter(|_| value) {
            self.has_clash = self.is_true[opposite as usize];
            self.set(opposite, false);
        }
    }

    fn spread(&mut self, budget: &Budget) -> Result<(), Halt> {
        while let Some((atom, value)) = self.news.pop_front() {
            let uses = &self.table.uses[atom as usize];
            budget.spend(1 + uses.len())?;
            for link in uses {
                let (rule, head) = (link.to as usize, self.table.rules[link.to as usize].0);
                if value != link.is_negated {
                    self.need[rule] -= link.weight;
                    if self.need[rule] <= 0 {
                        self.set(head, true);
                    }
                } else {
                    self.alive[head as usize] -= u32::from((0..link.weight).contains(&self.slack[rule]));
                    self.slack[rule] -= link.weight;
                    if self.alive[head as usize] == 0 {
                        self.set(head, false);
                    }
                }
            }
        }
        Ok(())
    }

    /// Those of a component's `open` atoms that nothing outside them could derive. `lacking` is scratch space.
    fn unfounded(
        &self,
        open: &[u32],
        is_inside: impl Fn(u32) -> bool,
        lacking: &mut [i64],
        budget: &Budget,
    ) -> Result<Vec<u32>, Halt> {
        let (table, mut founded, mut waiting) = (self.table, FxHashSet::default(), Vec::new());
        let is_doubted = |atom: u32| is_inside(atom) && self.is_open(atom);
        for (&atom, rule) in open
            .iter()
            .flat_map(|atom| table.by_head[*atom as usize].iter().map(move |&rule| (atom, rule as usize)))
        {
            budget.spend(1 + table.bodies[rule].len())?;
            let doubted = table.bodies[rule].iter().filter(|link| !link.is_negated && is_doubted(link.to));
            lacking[rule] = doubted.map(|link| link.weight).sum::<i64>() - self.slack[rule];
            waiting.extend((lacking[rule] <= 0 && founded.insert(atom)).then_some(atom));
        }
        while let Some(atom) = waiting.pop() {
            for link in table.uses[atom as usize].iter().filter(|link| !link.is_negated) {
                let (rule, head) = (link.to as usize, table.rules[link.to as usize].0);
                if is_doubted(head) {
                    lacking[rule] -= link.weight;
                    waiting.extend((lacking[rule] <= 0 && founded.insert(head)).then_some(head));
                }
            }
        }
        Ok(open.iter().copied().filter(|atom| !founded.contains(atom)).collect())
    }
}
