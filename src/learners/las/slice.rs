//! The ground program of one hypothesis, cut out of a world, with only the atoms that it mentions.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::world::{Role, View, World};
use crate::engine::program::{Atom, GroundProgram, Head, Level, Literal, Sum};
use crate::syntax::ast::Sign;

/// Candidates by their places in the space, ascending.
pub type Rules = SmallVec<[u32; 8]>;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    AnswerSets,
    Costs,
    /// Each rule of the hypothesis gets a switch.
    Blame,
}

pub struct Slice {
    pub program: GroundProgram,
    /// Each named atom here, and in the world.
    pub named: Vec<(Atom, Atom)>,
    /// Each candidate, with its switch if it has one.
    pub switches: Vec<(u32, Literal)>,
    /// The candidate that each rule is from. Rules past its end only offer support.
    owners: Vec<Option<u32>>,
    local: FxHashMap<Atom, Atom>,
}

impl Slice {
    pub fn new(world: &World, hypothesis: &[u32], purpose: Purpose) -> Slice {
        let mut local = FxHashMap::with_capacity_and_hasher(world.roles.len().min(100), <_>::default());
        local.insert(Atom::TRUE, Atom::TRUE);
        let mut slice = Slice {
            program: GroundProgram::default(),
            named: Vec::new(),
            switches: Vec::new(),
            owners: Vec::new(),
            local,
        };
        let is_wanted = |(head, _): &(Head, &[Literal])| purpose == Purpose::Costs || !world.is_cost(*head);
        for rule in world.background.iter().map(|&rule| world.fixed.rule(rule as usize)).filter(is_wanted) {
            slice.add(world, rule, None, None);
        }
        for &candidate in hypothesis {
            let switch = (purpose == Purpose::Blame).then(|| slice.free_atom().with(Sign::Positive));
            slice.owners.resize(slice.program.rules().len(), None);
            slice.switches.extend(switch.map(|switch| (candidate, switch)));
            let instances =
                world.instances_of(candidate).iter().map(|&each| world.instances.rule(each as usize));
            instances.filter(is_wanted).for_each(|rule| slice.add(world, rule, switch, Some(candidate)));
        }
        if purpose == Purpose::Costs {
            slice.add_levels(world);
        }
        slice
    }

    fn free_atom(&mut self) -> Atom {
        let atom = self.program.new_atom();
        self.program.add(Head::Choice(atom), &[]);
        atom
    }

    fn add(
        &mut self,
        world: &World,
        (head, body): (Head, &[Literal]),
        switch: Option<Literal>,
        owner: Option<u32>,
    ) {
        let body: SmallVec<[Literal; 8]> =
            body.iter().map(|&literal| self.literal(world, literal)).chain(switch).collect();
        let head = head.map(|atom| self.atom(world, atom));
        self.program.add(head, &body);
        self.owners.push(owner);
    }

    /// A literal of the world, whose atom is added if it is new here.
    pub fn literal(&mut self, world: &World, literal: Literal) -> Literal {
        literal.about(self.atom(world, literal.atom()))
    }

    /// A literal of the world. An atom that is not mentioned here is false.
    pub fn find(&self, literal: Literal) -> Literal {
        self.local
            .get(&literal.atom())
            .map_or(Literal::constant(literal.is_negative()), |&atom| literal.about(atom))
    }

    fn atom(&mut self, world: &World, atom: Atom) -> Atom {
        if let Some(&known) = self.local.get(&atom) {
            return known;
        }
        let head = self.program.new_atom();
        self.local.insert(atom, head);
        match world.roles[atom.index()] {
            Role::Named => self.named.push((head, atom)),
            Role::Formula => world.rules_for[atom.index()]
                .iter()
                .for_each(|&rule| self.add(world, world.fixed.rule(rule as usize), None, None)),
            Role::Sum(place) => {
                let Sum { bound, terms, .. } = &world.sums[place as usize];
                let terms = terms.iter().map(|&(term, weight)| (self.literal(world, term), weight)).collect();
                self.program.sums.push(Sum { head, bound: *bound, terms });
            }
            Role::Cost(..) | Role::Idle => {}
        }
        head
    }

    fn add_levels(&mut self, world: &World) {
        let level = |&(priority, fixed)| (priority, Level { priority, fixed, terms: Vec::new() });
        let mut levels: BTreeMap<i64, Level> = world.fixed_costs.iter().map(level).collect();
        let mut atoms: Vec<(Atom, Atom)> = self.local.iter().map(|(&atom, &local)| (local, atom)).collect();
        atoms.sort_unstable();
        for (local, atom) in atoms {
            if let Role::Cost(priority, weight) = world.roles[atom.index()] {
                levels.entry(priority).or_default().charge(local, weight);
            }
        }
        self.program.levels = levels.into_values().rev().collect();
    }

    /// Lets each atom that some candidate could derive be true without a reason, while a switch is on. Returns
    /// each such atom of the world, and the literal that keeps its switch off.
    pub fn offer_support(&mut self, world: &World) -> Vec<(Atom, Literal)> {
        let mut closed = Vec::new();
        for place in 0..self.named.len() {
            let (local, atom) = self.named[place];
            if !world.supports[atom.index()].is_empty() {
                let switch = self.free_atom();
                self.program.add(Head::Choice(local), &[switch.with(Sign::Positive)]);
                closed.push((atom, switch.with(Sign::Not)));
            }
        }
        closed
    }

    /// What `value` says of the named atoms here, as a view of the world in which the others are `rest`.
    pub fn view(&self, world: &World, rest: Option<bool>, value: impl Fn(Atom) -> Option<bool>) -> View {
        let mut view = world.blank(rest);
        self.named.iter().for_each(|&(local, atom)| view[atom.index()] = value(local));
        view
    }

    /// The atoms that the background and the candidates in use derive, through literals that may hold.
    pub fn derivable(&self, is_used: impl Fn(u32) -> bool, may_hold: impl Fn(Literal) -> bool) -> Vec<bool> {
        let is_open = |((head, body), owner): ((Head, &'_ [Literal]), &Option<u32>)| {
            owner.is_none_or(&is_used)
                && head.atom().is_some_and(|atom| may_hold(atom.with(Sign::Positive)))
                && body.iter().all(|&each| may_hold(each))
        };
        let mut waiting: Vec<_> = self
            .program
            .rules()
            .zip(&self.owners)
            .filter(|&rule| is_open(rule))
            .map(|(rule, _)| rule)
            .collect();
        let (mut sums, mut derived): (Vec<&Sum>, _) =
            (self.program.sums.iter().collect(), vec![false; self.program.atoms()]);
        derived[0] = true;
        let is_ready =
            |literal: Literal, derived: &[bool]| literal.support().is_none_or(|atom| derived[atom.index()]);
        loop {
            let before = waiting.len() + sums.len();
            waiting.retain(|&(head, body)| {
                let fires = body.iter().all(|&literal| is_ready(literal, &derived));
                head.atom().into_iter().for_each(|atom| derived[atom.index()] |= fires);
                !fires
            });
            sums.retain(|sum| {
                let reached =
                    sum.terms.iter().filter(|&&(term, _)| may_hold(term) && is_ready(term, &derived));
                derived[sum.head.index()] = reached.map(|(_, weight)| weight).sum::<i64>() >= sum.bound;
                !derived[sum.head.index()]
            });
            if waiting.len() + sums.len() == before {
                return derived;
            }
        }
    }

    /// Some of the hypothesis that is enough to keep an answer set stable.
    pub fn reasons(&self, hypothesis: &[u32], truth: &[bool]) -> Rules {
        let holds = |literal: Literal| truth[literal.atom().index()] != literal.is_negative();
        let mut fired = Rules::new();
        for ((head, body), owner) in self.program.rules().zip(&self.owners) {
            let fires = || {
                head.atom().is_some_and(|atom| truth[atom.index()]) && body.iter().all(|&each| holds(each))
            };
            fired.extend(owner.filter(|owner| fired.last() != Some(owner) && fires()));
        }
        let mut needed: Rules = hypothesis.iter().copied().filter(|rule| fired.contains(rule)).collect();
        for place in (0..needed.len()).rev() {
            let derived = self.derivable(|rule| rule != needed[place] && needed.contains(&rule), holds);
            if self.named.iter().all(|&(atom, _)| derived[atom.index()] || !truth[atom.index()]) {
                needed.remove(place);
            }
        }
        needed
    }
}
