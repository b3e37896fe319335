//! The ground program of one hypothesis in one context, for the engine's solver.
//!
//! A context has the atoms of the whole space, and a hypothesis mentions few of them. So the program numbers its own
//! atoms afresh, as *local* ones, and a solver for it is quick to set up.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::ground::{Assignment, GroundContext};
use super::roles::AtomRole;
use crate::engine::program::{Atom, GroundProgram, Head, Level, Literal, Sum};
use crate::engine::solve::{Lit, Solver};
use crate::learners::las::nogood::Rules;
use crate::syntax::ast::Sign;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Weak constraints are left out.
    AnswerSets,
    /// Weak constraints are kept.
    Costs,
    /// As for answer sets, but each rule of the hypothesis gets a selector: a free atom in the body of all its instances.
    /// With the selectors assumed, an unsatisfiable core names rules.
    Cores,
}

pub struct HypothesisProgram {
    pub ground: GroundProgram,
    /// Each ordinary atom that it mentions: the local atom, then the context's.
    pub ordinary_atoms: Vec<(Atom, Atom)>,
    /// Each rule of the hypothesis with its selector, if the purpose is cores.
    pub selectors: Vec<(u32, Literal)>,
    /// The candidate that each ground rule is from. It ends before the rules that [`Self::add_abducibles`] adds.
    owners: Vec<Option<u32>>,
    local_atoms: FxHashMap<Atom, Atom>,
}

impl HypothesisProgram {
    pub fn new(context: &GroundContext, hypothesis: &[u32], purpose: Purpose) -> HypothesisProgram {
        let mut local_atoms =
            FxHashMap::with_capacity_and_hasher(context.roles.len().min(100), Default::default());
        local_atoms.insert(Atom::TRUE, Atom::TRUE);
        let mut this = HypothesisProgram {
            ground: GroundProgram::default(),
            ordinary_atoms: Vec::new(),
            selectors: Vec::new(),
            owners: Vec::new(),
            local_atoms,
        };
        let is_wanted = |head: Head| purpose == Purpose::Costs || !context.is_cost(head);
        for (head, body) in context.background() {
            if is_wanted(head) {
                this.add_rule(context, head, body, None, None);
            }
        }
        for &candidate in hypothesis {
            let selector = if purpose == Purpose::Cores { Some(this.add_selector(candidate)) } else { None };
            for (head, body) in context.instances.rules_of(candidate) {
                if is_wanted(head) {
                    this.add_rule(context, head, body, selector, Some(candidate));
                }
            }
        }
        if purpose == Purpose::Costs {
            this.add_levels(context);
        }
        this
    }

    fn add_free_atom(&mut self) -> Atom {
        let atom = self.ground.new_atom();
        self.ground.add(Head::Choice(atom), &[]);
        atom
    }

    fn add_selector(&mut self, candidate: u32) -> Literal {
        let selector = self.add_free_atom().with(Sign::Positive);
        self.owners.push(None);
        self.selectors.push((candidate, selector));
        selector
    }

    fn add_rule(
        &mut self,
        context: &GroundContext,
        head: Head,
        body: &[Literal],
        selector: Option<Literal>,
        owner: Option<u32>,
    ) {
        let body: SmallVec<[Literal; 8]> =
            body.iter().map(|&literal| self.add_literal(context, literal)).chain(selector).collect();
        let head = head.map(|atom| self.add_atom(context, atom));
        self.ground.add(head, &body);
        self.owners.push(owner);
    }

    /// The local form of a context's literal, whose atom is added if it is new.
    pub fn add_literal(&mut self, context: &GroundContext, literal: Literal) -> Literal {
        literal.about(self.add_atom(context, literal.atom()))
    }

    /// A formula or a sum brings its definition with it.
    fn add_atom(&mut self, context: &GroundContext, atom: Atom) -> Atom {
        if let Some(&known) = self.local_atoms.get(&atom) {
            return known;
        }
        let local = self.ground.new_atom();
        self.local_atoms.insert(atom, local);
        match context.roles[atom.index()] {
            AtomRole::Ordinary => self.ordinary_atoms.push((local, atom)),
            AtomRole::Formula => {
                for (head, body) in context.fixed_rules_for(atom) {
                    self.add_rule(context, head, body, None, None);
                }
            }
            AtomRole::Sum(number) => {
                let Sum { bound, terms, .. } = &context.sums[number as usize];
                let terms =
                    terms.iter().map(|&(term, weight)| (self.add_literal(context, term), weight)).collect();
                self.ground.sums.push(Sum { head: local, bound: *bound, terms });
            }
            AtomRole::Cost { .. } | AtomRole::Unused => {}
        }
        local
    }

    fn add_levels(&mut self, context: &GroundContext) {
        let mut levels = BTreeMap::new();
        for &(priority, fixed) in &context.fixed_costs {
            levels.insert(priority, Level { priority, fixed, terms: Vec::new() });
        }
        let mut atoms: Vec<(Atom, Atom)> =
            self.local_atoms.iter().map(|(&atom, &local)| (local, atom)).collect();
        atoms.sort_unstable();
        for (local, atom) in atoms {
            if let AtomRole::Cost { level, weight } = context.roles[atom.index()] {
                levels.entry(level).or_default().charge(local, weight);
            }
        }
        self.ground.levels = levels.into_values().rev().collect();
    }

    /// Makes each atom that some candidate could derive abducible: `{ a } :- abduce_a.`, where `abduce_a` is free.
    /// Returns each such atom of the context with the literal `not abduce_a`, which turns that off again.
    pub fn add_abducibles(&mut self, context: &GroundContext) -> Vec<(Atom, Literal)> {
        let mut abducibles = Vec::new();
        for place in 0..self.ordinary_atoms.len() {
            let (local, atom) = self.ordinary_atoms[place];
            if !context.instances.with_head[atom.index()].is_empty() {
                let abduce = self.add_free_atom();
                self.ground.add(Head::Choice(local), &[abduce.with(Sign::Positive)]);
                abducibles.push((atom, abduce.with(Sign::Not)));
            }
        }
        abducibles
    }

    /// The local form of a context's literal. An atom that the program does not mention is false.
    pub fn local_literal(&self, literal: Literal) -> Literal {
        match self.local_atoms.get(&literal.atom()) {
            Some(&local) => literal.about(local),
            None => Literal::constant(literal.is_negative()),
        }
    }

    /// A context's literals as assumptions for a `solver` of this program.
    pub fn assumptions(&self, solver: &Solver, literals: &[Literal]) -> Vec<Lit> {
        literals.iter().map(|&literal| solver.lit(self.local_literal(literal))).collect()
    }

    /// The `value` of each local atom as an assignment for the context, whose other atoms get the value `rest`.
    pub fn assignment(
        &self,
        context: &GroundContext,
        rest: Option<bool>,
        value: impl Fn(Atom) -> Option<bool>,
    ) -> Assignment {
        let mut assignment = context.uniform_assignment(rest);
        for &(local, atom) in &self.ordinary_atoms {
            assignment[atom.index()] = value(local);
        }
        assignment
    }

    /// The same, with the values that a `solver` of this program has at present.
    pub fn assignment_in(&self, context: &GroundContext, rest: Option<bool>, solver: &Solver) -> Assignment {
        self.assignment(context, rest, |atom| solver.value(solver.lit(atom.with(Sign::Positive))))
    }

    /// The least model of the background and the candidates that are used, with only those ground rules whose head and
    /// body literals all may hold. Where `may_hold` is truth in an interpretation, that is the least model of its reduct.
    pub fn derivable(&self, is_used: impl Fn(u32) -> bool, may_hold: impl Fn(Literal) -> bool) -> Vec<bool> {
        let mut rules = Vec::new();
        for ((head, body), owner) in self.ground.rules().zip(&self.owners) {
            if owner.is_none_or(&is_used)
                && let Some(head) = head.atom()
                && may_hold(head.with(Sign::Positive))
                && body.iter().all(|&literal| may_hold(literal))
            {
                rules.push((head, body));
            }
        }
        let mut sums: Vec<&Sum> = self.ground.sums.iter().collect();
        let mut derived = vec![false; self.ground.atoms()];
        derived[Atom::TRUE.index()] = true;
        let is_founded =
            |literal: Literal, derived: &[bool]| literal.support().is_none_or(|atom| derived[atom.index()]);
        loop {
            // A rule or a sum leaves its list when it fires.
            let waiting = rules.len() + sums.len();
            rules.retain(|&(head, body)| {
                let fires = body.iter().all(|&literal| is_founded(literal, &derived));
                derived[head.index()] |= fires;
                !fires
            });
            sums.retain(|sum| {
                let terms =
                    sum.terms.iter().filter(|&&(term, _)| may_hold(term) && is_founded(term, &derived));
                let fires = terms.map(|(_, weight)| weight).sum::<i64>() >= sum.bound;
                derived[sum.head.index()] = fires;
                !fires
            });
            if rules.len() + sums.len() == waiting {
                return derived;
            }
        }
    }

    /// A minimal part of the hypothesis that still derives every atom of the answer set `truth`.
    pub fn support(&self, hypothesis: &[u32], truth: &[bool]) -> Rules {
        let holds = |literal: Literal| truth[literal.atom().index()] != literal.is_negative();
        let mut fired = Rules::new();
        for ((head, body), &owner) in self.ground.rules().zip(&self.owners) {
            if let Some(owner) = owner
                && fired.last() != Some(&owner)
                && head.atom().is_some_and(|atom| truth[atom.index()])
                && body.iter().all(|&literal| holds(literal))
            {
                fired.push(owner);
            }
        }
        let mut needed: Rules = hypothesis.iter().copied().filter(|rule| fired.contains(rule)).collect();
        for place in (0..needed.len()).rev() {
            let derived = self.derivable(|rule| rule != needed[place] && needed.contains(&rule), holds);
            if self.ordinary_atoms.iter().all(|&(atom, _)| derived[atom.index()] || !truth[atom.index()]) {
                needed.remove(place);
            }
        }
        needed
    }
}
