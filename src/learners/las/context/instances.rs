//! The ground instances of the candidates in one context, indexed for questions about all candidates at a time.
//!
//! An instance that several candidates *own* is stored once. Instances are numbered in the order of their first owners,
//! and every list here ascends, so a walk that only wants short candidates can stop early.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::roles::AtomRole;
use crate::engine::graph::Lists;
use crate::engine::program::{Atom, GroundProgram, Head, Literal};
use crate::learners::las::nogood::RuleSet;

/// How many of a candidate's instances are tried for subsuming its others.
const MAX_SUBSUMING: usize = 32;

type Body = SmallVec<[Literal; 6]>;

#[derive(Default)]
pub struct Instances {
    pub ground: GroundProgram,
    /// For each instance, the candidates that have it.
    pub owners: Lists<u32>,
    /// For each atom, the instances that have it as their head.
    pub with_head: Lists<u32>,
    /// The candidates that can derive an ordinary atom.
    pub generators: Vec<u32>,
    /// The candidates that can derive a cost.
    pub weak_constraints: Vec<u32>,
    /// Each instance that can be violated, under one value of one atom that its violation needs. See [`watch`].
    watches: Lists<u32>,
    /// The instances of each candidate in turn, and for each candidate where they lie.
    owned: Vec<u32>,
    ranges: Vec<Range<u32>>,
}

impl Instances {
    /// `rules` pairs each candidate with each of its rules in `program`, ascending.
    pub fn new(program: &GroundProgram, rules: &[(u32, u32)], roles: &[AtomRole]) -> Instances {
        let mut this = Instances::default();
        let mut known = HashTable::new();
        let mut owners = Vec::new();
        let mut own = Vec::new();
        for rules in rules.chunk_by(|a, b| a.0 == b.0) {
            let (candidate, _) = rules[0];
            for (head, body) in normalised(rules.iter().map(|&(_, rule)| program.rule(rule as usize)), roles)
            {
                own.push(this.intern(&mut known, head, &body));
            }
            own.sort_unstable();
            own.dedup();
            let heads = || own.iter().filter_map(|&instance| this.ground.rule(instance as usize).0.atom());
            if heads().any(|atom| roles[atom.index()] == AtomRole::Ordinary) {
                this.generators.push(candidate);
            }
            if heads().any(|atom| roles[atom.index()] != AtomRole::Ordinary) {
                this.weak_constraints.push(candidate);
            }
            owners.extend(own.iter().map(|&instance| (instance, candidate)));
            this.ranges.resize(candidate as usize, 0..0);
            this.ranges.push(this.owned.len() as u32..(this.owned.len() + own.len()) as u32);
            this.owned.append(&mut own);
        }
        this.owners = Lists::new(this.ground.rules().len(), &owners);
        this.index(roles);
        this
    }

    /// The number of an instance, which is added if it is not among the `known`.
    fn intern(&mut self, known: &mut HashTable<u32>, head: Head, body: &[Literal]) -> u32 {
        let next = self.ground.rules().len() as u32;
        let hash = |&instance: &u32| FxBuildHasher.hash_one(self.rule(instance));
        let is_same = |&instance: &u32| self.rule(instance) == (head, body);
        let instance =
            *known.entry(FxBuildHasher.hash_one((head, body)), is_same, hash).or_insert(next).get();
        if instance == next {
            self.ground.add(head, body);
        }
        instance
    }

    fn index(&mut self, roles: &[AtomRole]) {
        let is_ordinary = |atom: Atom| roles[atom.index()] == AtomRole::Ordinary;
        let mut heads = Vec::new();
        let mut watches = Vec::new();
        for (instance, (head, body)) in (0..).zip(self.ground.rules()) {
            if let Some(atom) = head.atom() {
                heads.push((atom.0, instance));
            }
            // A violated rule has a true body and a false head. Choices and weak constraints are never violated.
            let head_watch = match head {
                Head::None => watch(Atom::TRUE, true),
                Head::Atom(atom) if is_ordinary(atom) => watch(atom, false),
                _ => continue,
            };
            match body.iter().find(|literal| !literal.is_negative() && is_ordinary(literal.atom())) {
                Some(positive) => watches.push((watch(positive.atom(), true), instance)),
                None => watches.push((head_watch, instance)),
            }
        }
        self.with_head = Lists::new(roles.len(), &heads);
        self.watches = Lists::new(2 * roles.len(), &watches);
    }

    pub fn rule(&self, instance: u32) -> (Head, &[Literal]) {
        self.ground.rule(instance as usize)
    }

    pub fn of(&self, candidate: u32) -> &[u32] {
        match self.ranges.get(candidate as usize) {
            Some(range) => &self.owned[range.start as usize..range.end as usize],
            None => &[],
        }
    }

    pub fn rules_of(&self, candidate: u32) -> impl Iterator<Item = (Head, &[Literal])> {
        self.of(candidate).iter().map(|&instance| self.rule(instance))
    }

    /// Some instances that are violated only if `atom` has this `value`. Each instance is in at most one such list.
    pub fn watching(&self, atom: Atom, value: bool) -> &[u32] {
        &self.watches[watch(atom, value) as usize]
    }

    /// Adds to `found` those of the first `fitting` candidates that own one of the `instances` that pass `test`.
    pub fn add_owners(
        &self,
        instances: &[u32],
        fitting: usize,
        found: &mut RuleSet,
        test: impl Fn(Head, &[Literal]) -> bool,
    ) {
        for &instance in instances {
            let owners = &self.owners[instance as usize];
            if owners[0] as usize >= fitting {
                break;
            }
            let (head, body) = self.rule(instance);
            if test(head, body) {
                for &owner in owners.iter().take_while(|&&owner| (owner as usize) < fitting) {
                    found.insert(owner as usize);
                }
            }
        }
    }
}

/// The place of the watch list for an atom with a value.
fn watch(atom: Atom, value: bool) -> u32 {
    2 * atom.0 + u32::from(!value)
}

/// One candidate's ground rules with sorted bodies, without those that have no effect or that a shorter one subsumes.
/// The fewer are left, the more candidates are seen to be equivalent.
fn normalised<'a>(
    rules: impl Iterator<Item = (Head, &'a [Literal])>,
    roles: &[AtomRole],
) -> Vec<(Head, Body)> {
    let mut kept = Vec::new();
    for (head, written) in rules {
        let mut body = Body::from_slice(written);
        body.sort_unstable();
        body.dedup();
        if !has_no_effect(head, &body, roles) {
            kept.push((head, body));
        }
    }
    let longest = kept.iter().map(|(_, body)| body.len()).max().unwrap_or(0);
    let shorter: Vec<_> =
        kept.iter().filter(|(_, body)| body.len() < longest).take(MAX_SUBSUMING).cloned().collect();
    kept.retain(|(head, body)| {
        let subsumes = |(other, part): &(Head, Body)| {
            other == head && part.len() < body.len() && part.iter().all(|literal| body.contains(literal))
        };
        !shorter.iter().any(subsumes)
    });
    kept
}

/// Whether a rule with a sorted body is like `p :- q, not q.` or `p :- p.`, or has a head that nothing uses.
fn has_no_effect(head: Head, body: &[Literal], roles: &[AtomRole]) -> bool {
    let is_contradictory = body
        .windows(2)
        .any(|pair| pair[0].atom() == pair[1].atom() && pair[0].is_negative() != pair[1].is_negative());
    let is_useless = |atom: Atom| {
        roles[atom.index()] == AtomRole::Unused || body.iter().any(|literal| literal.support() == Some(atom))
    };
    is_contradictory || head.atom().is_some_and(is_useless)
}
