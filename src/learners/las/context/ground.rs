//! The background, one context and many candidates, grounded together, and the three-valued truth of their bodies.
//!
//! The candidates share one numbering of atoms, so an answer set of one hypothesis can be tested against all of them.

use super::instances::Instances;
use super::roles::{AtomRole, atom_roles};
use crate::engine::Database;
use crate::engine::graph::Lists;
use crate::engine::ground::{Ground, literal_in};
use crate::engine::program::{Atom, GroundProgram, Head, Level, Literal, Sum};
use crate::learners::las::nogood::{RuleSet, Rules};
use crate::syntax::ast::Term;

/// A truth value for each ordinary atom of a context, or `None` where it is not known.
pub type Assignment = Vec<Option<bool>>;

pub struct GroundContext {
    database: Database,
    pub roles: Vec<AtomRole>,
    pub ordinary_atoms: Vec<Atom>,
    pub sums: Vec<Sum>,
    /// What each level costs whatever holds.
    pub fixed_costs: Vec<(i64, i64)>,
    /// The ground rules that no candidate owns: those of the background and the context, and those that define formulas.
    fixed: GroundProgram,
    /// The rules in `fixed` that define no formula.
    background: Vec<u32>,
    /// For each atom, the rules in `fixed` that have it as their head.
    fixed_with_head: Lists<u32>,
    pub instances: Instances,
    /// The memory that it takes, in the units of a budget's size.
    pub size: usize,
}

impl GroundContext {
    /// `owners` has the candidate that each ground rule is from, as [`crate::engine::ground::Compiled`] gives it.
    pub fn new(ground: Ground, owners: &[Option<u32>]) -> GroundContext {
        let roles = atom_roles(&ground);
        let size = ground.size();
        let Ground { program, database, .. } = ground;
        let mut fixed = GroundProgram::default();
        let mut background = Vec::new();
        let mut heads = Vec::new();
        let mut owned = Vec::new();
        for (rule, (head, body)) in program.rules().enumerate() {
            let role = head.atom().map(|atom| roles[atom.index()]);
            let defines_formula = role == Some(AtomRole::Formula);
            if let Some(owner) = owners[rule]
                && !defines_formula
            {
                owned.push((owner, rule as u32));
            } else if role != Some(AtomRole::Unused) {
                let place = fixed.rules().len() as u32;
                fixed.add(head, body);
                if !defines_formula {
                    background.push(place);
                }
                if let Some(atom) = head.atom() {
                    heads.push((atom.0, place));
                }
            }
        }
        owned.sort_unstable();
        let atoms = (0..roles.len() as u32).map(Atom);
        GroundContext {
            ordinary_atoms: atoms.filter(|atom| roles[atom.index()] == AtomRole::Ordinary).collect(),
            fixed_costs: program.levels.iter().map(|level| (level.priority, fixed_cost(level))).collect(),
            fixed_with_head: Lists::new(roles.len(), &heads),
            instances: Instances::new(&program, &owned, &roles),
            sums: program.sums,
            database,
            roles,
            fixed,
            background,
            size,
        }
    }

    pub fn is_ordinary(&self, atom: Atom) -> bool {
        self.roles[atom.index()] == AtomRole::Ordinary
    }

    pub fn is_cost(&self, head: Head) -> bool {
        head.atom().is_some_and(|atom| matches!(self.roles[atom.index()], AtomRole::Cost { .. }))
    }

    /// The ground rules of the background and the context.
    pub fn background(&self) -> impl Iterator<Item = (Head, &[Literal])> {
        self.background.iter().map(|&rule| self.fixed.rule(rule as usize))
    }

    /// The rules for an atom that no candidate owns. For a formula, they are its definition.
    pub fn fixed_rules_for(&self, atom: Atom) -> impl ExactSizeIterator<Item = (Head, &[Literal])> {
        self.fixed_with_head[atom.index()].iter().map(|&rule| self.fixed.rule(rule as usize))
    }

    /// The rules of a hypothesis that bear on what the answer sets are: they have an instance, and are not weak.
    pub fn active_rules(&self, hypothesis: &[u32]) -> Rules {
        let is_active = |rule: &u32| {
            !self.instances.of(*rule).is_empty()
                && self.instances.weak_constraints.binary_search(rule).is_err()
        };
        hypothesis.iter().copied().filter(is_active).collect()
    }

    /// The literal that says that a ground atom holds, or that it does not.
    pub fn literal(&mut self, atom: &Term, holds: bool) -> Literal {
        let literal = literal_in(&mut self.database, atom);
        if holds { literal } else { literal.negated() }
    }

    /// The text of the true atoms, other than facts.
    pub fn true_atoms(&self, assignment: &Assignment) -> Vec<String> {
        self.database.atoms_where(|atom| atom != Atom::TRUE && assignment[atom.index()] == Some(true))
    }

    /// The assignment in which the facts are true, and every other atom has this `value`.
    pub fn uniform_assignment(&self, value: Option<bool>) -> Assignment {
        let mut assignment = vec![value; self.roles.len()];
        assignment[Atom::TRUE.index()] = Some(true);
        assignment
    }

    #[inline]
    pub fn literal_value(&self, literal: Literal, assignment: &Assignment) -> Option<bool> {
        let atom = literal.atom();
        let value = match self.roles[atom.index()] {
            AtomRole::Formula => self.formula_value(atom, assignment),
            AtomRole::Sum(number) => self.sum_value(&self.sums[number as usize], assignment),
            _ => assignment[atom.index()],
        };
        value.map(|value| value != literal.is_negative())
    }

    /// A conjunction is false if the negation of any of its literals is true.
    pub fn body_value(&self, body: &[Literal], assignment: &Assignment) -> Option<bool> {
        let negations =
            body.iter().map(|&literal| self.literal_value(literal, assignment).map(|value| !value));
        disjunction(negations).map(|fails| !fails)
    }

    fn formula_value(&self, atom: Atom, assignment: &Assignment) -> Option<bool> {
        disjunction(self.fixed_rules_for(atom).map(|(_, body)| self.body_value(body, assignment)))
    }

    fn sum_value(&self, sum: &Sum, assignment: &Assignment) -> Option<bool> {
        let (mut sure, mut open) = (0, 0);
        for &(term, weight) in &sum.terms {
            match self.literal_value(term, assignment) {
                Some(true) => sure += weight,
                Some(false) => {}
                None => open += weight,
            }
        }
        if sure >= sum.bound {
            Some(true)
        } else if sure + open < sum.bound {
            Some(false)
        } else {
            None
        }
    }

    /// Adds to `found` those of the first `fitting` candidates that have an instance with a true body and a false head.
    pub fn add_violated(&self, assignment: &Assignment, fitting: usize, found: &mut RuleSet) {
        let is_violated = |head: Head, body: &[Literal]| {
            head.atom().is_none_or(|atom| assignment[atom.index()] == Some(false))
                && body.iter().all(|&literal| self.literal_value(literal, assignment) == Some(true))
        };
        for &atom in [Atom::TRUE].iter().chain(&self.ordinary_atoms) {
            if let Some(value) = assignment[atom.index()] {
                self.instances.add_owners(self.instances.watching(atom, value), fitting, found, is_violated);
            }
        }
    }
}

/// What a level costs where none of its atoms holds. A weight on `not a` counts as that weight, less the same on `a`.
fn fixed_cost(level: &Level) -> i64 {
    let negative = level.terms.iter().filter(|(term, _)| term.is_negative());
    level.fixed + negative.map(|(_, weight)| weight).sum::<i64>()
}

/// Kleene's disjunction, in which `None` is unknown.
pub fn disjunction(values: impl Iterator<Item = Option<bool>>) -> Option<bool> {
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
