//! The background, one context and many candidate rules, grounded once and indexed for questions about all of
//! the rules at a time.

use std::hash::BuildHasher;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::engine::Database;
use crate::engine::graph::Lists;
use crate::engine::ground::Ground;
use crate::engine::program::{Atom, GroundProgram, Head, Literal, Sum};
use crate::syntax::ast::Term;

/// How many of a candidate's instances are compared with all its others.
const MAX_SUBSUMING: usize = 32;

/// Candidates by their places in the space, which has the shortest first.
pub type RuleSet = FixedBitSet;
/// What is known of each atom.
pub type View = Vec<Option<bool>>;
type Body = smallvec::SmallVec<[Literal; 6]>;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Named,
    /// It names a formula, which ground rules of its own define.
    Formula,
    Sum(u32),
    /// An instance of a weak constraint, with its level and weight.
    Cost(i64, i64),
    /// Nothing reads it.
    Idle,
}

pub struct World {
    database: Database,
    pub roles: Vec<Role>,
    pub named: Vec<Atom>,
    pub sums: Vec<Sum>,
    /// What each level costs whatever holds.
    pub fixed_costs: Vec<(i64, i64)>,
    /// The ground rules of the background and the context, and those that define formulas.
    pub fixed: GroundProgram,
    pub background: Vec<u32>,
    /// The rules in `fixed` for each atom.
    pub rules_for: Lists<u32>,
    /// The distinct ground rules of the candidates, in the order of the first candidate that has each.
    pub instances: GroundProgram,
    pub owners: Lists<u32>,
    /// The instances for each atom.
    pub supports: Lists<u32>,
    /// The instances that can be broken only if an atom is true, at twice its number, or false, just after.
    watches: Lists<u32>,
    owned: Vec<u32>,
    /// Where the instances of each candidate lie in `owned`.
    ranges: Vec<Range<u32>>,
    /// The candidates that can derive a named atom here, and those that can cost something.
    pub generators: Vec<u32>,
    pub weak: Vec<u32>,
    pub size: usize,
}

fn roles(ground: &Ground) -> Vec<Role> {
    let Ground { program, database, .. } = ground;
    let mut roles = vec![Role::Idle; program.atoms()];
    let in_bodies = program
        .rules()
        .flat_map(|(_, body)| body)
        .chain(program.sums.iter().flat_map(|sum| &sum.terms).map(|(term, _)| term));
    let visible = database.visible().flat_map(|relation| relation.atoms.iter().copied());
    visible.chain(in_bodies.map(|literal| literal.atom())).for_each(|atom| roles[atom.index()] = Role::Named);
    program.auxiliary.iter().for_each(|atom| roles[atom.index()] = Role::Formula);
    (0..).zip(&program.sums).for_each(|(place, sum)| roles[sum.head.index()] = Role::Sum(place));
    for level in &program.levels {
        for &(term, weight) in &level.terms {
            roles[term.atom().index()] =
                Role::Cost(level.priority, if term.is_negative() { -weight } else { weight });
        }
    }
    roles[0] = Role::Idle;
    roles
}

/// Whether a ground rule with a sorted body can neither derive nor forbid anything.
fn is_idle(head: Head, body: &[Literal], roles: &[Role]) -> bool {
    let is_contradictory = body
        .windows(2)
        .any(|pair| pair[0].atom() == pair[1].atom() && pair[0].is_negative() != pair[1].is_negative());
    let is_useless = |atom: Atom| {
        roles[atom.index()] == Role::Idle || body.iter().any(|each| each.support() == Some(atom))
    };
    is_contradictory || head.atom().is_some_and(is_useless)
}

/// One candidate's ground rules with sorted bodies, without those that are idle or that a shorter one implies. The
/// less is left, the more candidates are seen to be the same.
fn essence<'a>(rules: impl Iterator<Item = (Head, &'a [Literal])>, roles: &[Role]) -> Vec<(Head, Body)> {
    let sorted = |(head, written): (Head, &[Literal])| {
        let mut body = Body::from_slice(written);
        body.sort_unstable();
        body.dedup();
        (head, body)
    };
    let mut rules: Vec<_> = rules.map(sorted).filter(|(head, body)| !is_idle(*head, body, roles)).collect();
    let longest = rules.iter().map(|(_, body)| body.len()).max();
    let shorter: Vec<_> =
        rules.iter().filter(|(_, body)| Some(body.len()) < longest).take(MAX_SUBSUMING).cloned().collect();
    rules.retain(|(head, body)| {
        !shorter.iter().any(|(other, part)| {
            other == head && part.len() < body.len() && part.iter().all(|each| body.contains(each))
        })
    });
    rules
}

impl World {
    /// `owners` has the candidate that each ground rule is from, as [`crate::engine::ground::Compiled`] gives it.
    pub fn new(ground: Ground, owners: &[Option<u32>]) -> World {
        let (roles, size) = (roles(&ground), ground.size());
        let Ground { mut program, database, .. } = ground;
        let (mut fixed, mut background, mut heads, mut optional) =
            (GroundProgram::default(), Vec::new(), Vec::new(), Vec::new());
        for (rule, (head, body)) in program.rules().enumerate() {
            let role = head.atom().map(|atom| roles[atom.index()]);
            match owners[rule].filter(|_| role != Some(Role::Formula)) {
                Some(owner) => optional.push((owner, rule as u32)),
                None if role == Some(Role::Idle) => {}
                None => {
                    let place = fixed.rules().len() as u32;
                    background.extend((role != Some(Role::Formula)).then_some(place));
                    heads.extend(head.atom().map(|atom| (atom.0, place)));
                    fixed.add(head, body);
                }
            }
        }
        optional.sort_unstable();
        let constant = |level: &crate::engine::program::Level| {
            let regained = level.terms.iter().filter(|(term, _)| term.is_negative());
            (level.priority, level.fixed + regained.map(|(_, weight)| weight).sum::<i64>())
        };
        let mut world = World {
            named: (0..roles.len() as u32)
                .map(Atom)
                .filter(|atom| roles[atom.index()] == Role::Named)
                .collect(),
            sums: std::mem::take(&mut program.sums),
            fixed_costs: program.levels.iter().map(constant).collect(),
            rules_for: Lists::new(roles.len(), &heads),
            instances: GroundProgram::default(),
            owners: Lists::default(),
            supports: Lists::default(),
            watches: Lists::default(),
            owned: Vec::new(),
            ranges: Vec::new(),
            generators: Vec::new(),
            weak: Vec::new(),
            database,
            roles,
            fixed,
            background,
            size,
        };
        world.add_instances(&program, &optional);
        world.index();
        world
    }

    fn add_instances(&mut self, program: &GroundProgram, optional: &[(u32, u32)]) {
        let (mut known, mut owners, mut own) = (HashTable::<u32>::new(), Vec::new(), Vec::new());
        for rules in optional.chunk_by(|a, b| a.0 == b.0) {
            let candidate = rules[0].0;
            for (head, body) in
                essence(rules.iter().map(|&(_, rule)| program.rule(rule as usize)), &self.roles)
            {
                let (instances, next) = (&self.instances, self.instances.rules().len() as u32);
                let hash = |instance: &u32| FxBuildHasher.hash_one(instances.rule(*instance as usize));
                let is_same = |instance: &u32| instances.rule(*instance as usize) == (head, &body[..]);
                let instance = *known
                    .entry(FxBuildHasher.hash_one((head, &body[..])), is_same, hash)
                    .or_insert(next)
                    .get();
                if instance == next {
                    self.instances.add(head, &body);
                }
                own.push(instance);
            }
            own.sort_unstable();
            own.dedup();
            let heads = || own.iter().filter_map(|&instance| self.instances.rule(instance as usize).0.atom());
            self.generators
                .extend(heads().any(|atom| self.roles[atom.index()] == Role::Named).then_some(candidate));
            self.weak
                .extend(heads().any(|atom| self.roles[atom.index()] != Role::Named).then_some(candidate));
            owners.extend(own.iter().map(|&instance| (instance, candidate)));
            self.ranges.resize(candidate as usize, 0..0);
            self.ranges.push(self.owned.len() as u32..(self.owned.len() + own.len()) as u32);
            self.owned.append(&mut own);
        }
        self.owners = Lists::new(self.instances.rules().len(), &owners);
    }

    fn index(&mut self) {
        let (mut supports, mut watches) = (Vec::new(), Vec::new());
        for (instance, (head, body)) in (0..).zip(self.instances.rules()) {
            supports.extend(head.atom().map(|atom| (atom.0, instance)));
            let needed = body
                .iter()
                .find(|each| !each.is_negative() && self.is_named(each.atom()))
                .map(|each| 2 * each.atom().0);
            match head {
                Head::None => watches.push((needed.unwrap_or(0), instance)),
                Head::Atom(atom) if self.is_named(atom) => {
                    watches.push((needed.unwrap_or(2 * atom.0 + 1), instance))
                }
                _ => {}
            }
        }
        self.supports = Lists::new(self.roles.len(), &supports);
        self.watches = Lists::new(2 * self.roles.len(), &watches);
    }

    pub fn is_named(&self, atom: Atom) -> bool {
        self.roles[atom.index()] == Role::Named
    }

    pub fn is_cost(&self, head: Head) -> bool {
        head.atom().is_some_and(|atom| matches!(self.roles[atom.index()], Role::Cost(..)))
    }

    pub fn instances_of(&self, candidate: u32) -> &[u32] {
        self.ranges
            .get(candidate as usize)
            .map_or(&[], |range| &self.owned[range.start as usize..range.end as usize])
    }

    /// The literal that says that a ground atom holds, or that it does not.
    pub fn literal(&mut self, atom: &Term, holds: bool) -> Literal {
        let literal = crate::engine::ground::literal_in(&mut self.database, atom);
        if holds { literal } else { literal.negated() }
    }

    /// The text of the true atoms, other than facts.
    pub fn atoms_in(&self, view: &View) -> Vec<String> {
        self.database.atoms_where(|atom| atom != Atom::TRUE && view[atom.index()] == Some(true))
    }

    /// A view in which only the facts are known, and the other atoms are `rest`.
    pub fn blank(&self, rest: Option<bool>) -> View {
        let mut view = vec![rest; self.roles.len()];
        view[0] = Some(true);
        view
    }

    #[inline]
    pub fn value(&self, literal: Literal, view: &View) -> Option<bool> {
        let atom = literal.atom().index();
        let value = match self.roles[atom] {
            Role::Formula | Role::Sum(_) => self.formula(atom, view),
            _ => view[atom],
        };
        value.map(|value| value != literal.is_negative())
    }

    fn formula(&self, atom: usize, view: &View) -> Option<bool> {
        let Role::Sum(place) = self.roles[atom] else {
            return any(self.rules_for[atom]
                .iter()
                .map(|&rule| self.all(self.fixed.rule(rule as usize).1, view)));
        };
        let (sum, mut least, mut most) = (&self.sums[place as usize], 0, 0);
        for &(term, weight) in &sum.terms {
            let value = self.value(term, view);
            least += if value == Some(true) { weight } else { 0 };
            most += if value == Some(false) { 0 } else { weight };
        }
        (least >= sum.bound || most < sum.bound).then_some(least >= sum.bound)
    }

    pub fn all(&self, body: &[Literal], view: &View) -> Option<bool> {
        any(body.iter().map(|&literal| self.value(literal, view).map(|value| !value))).map(|fails| !fails)
    }

    /// Adds the owners of the `instances` that pass `test`. It may overlook candidates from `horizon` on.
    pub fn collect(
        &self,
        instances: &[u32],
        horizon: usize,
        found: &mut RuleSet,
        test: impl Fn(Head, &[Literal]) -> bool,
    ) {
        let is_near = |candidate: &&u32| (**candidate as usize) < horizon;
        for &instance in
            instances.iter().take_while(|&&instance| is_near(&&self.owners[instance as usize][0]))
        {
            let (head, body) = self.instances.rule(instance as usize);
            if test(head, body) {
                self.owners[instance as usize]
                    .iter()
                    .take_while(is_near)
                    .for_each(|&owner| found.insert(owner as usize));
            }
        }
    }

    /// Adds the candidates that every interpretation within `view` breaks.
    pub fn broken(&self, view: &View, horizon: usize, found: &mut RuleSet) {
        let is_broken = |head: Head, body: &[Literal]| {
            head.atom().is_none_or(|atom| view[atom.index()] == Some(false))
                && body.iter().all(|&literal| self.value(literal, view) == Some(true))
        };
        for atom in [Atom::TRUE].iter().chain(&self.named) {
            if let Some(holds) = view[atom.index()] {
                self.collect(
                    &self.watches[2 * atom.index() + usize::from(!holds)],
                    horizon,
                    found,
                    is_broken,
                );
            }
        }
    }
}

/// Disjunction in three values.
pub fn any(values: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut so_far = Some(false);
    for value in values {
        match value {
            Some(true) => return value,
            Some(false) => {}
            None => so_far = None,
        }
    }
    so_far
}
