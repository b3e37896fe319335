//! Plotkin's reduction: a literal goes if some renaming of the clause's own variables maps the clause into the rest.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::rlgg::{Atom, Cell, General};
use crate::engine::{Budget, Halt};
use crate::ilp::bias::Language;

/// The most matches that are tried for one literal. It stays if they do not settle the matter.
const EFFORT: usize = 5000;

type Renaming = FxHashMap<usize, usize>;

impl General {
    /// Reduces the clause, and then cuts it to `most` variables, which can only make it more general.
    pub fn reduce(&mut self, language: &Language, most: usize, budget: &Budget) -> Result<(), Halt> {
        self.drop_redundant(language, budget)?;
        let mut kept: Vec<usize> = (0..self.heads).collect();
        while kept.len() < most
            && let Some(next) = self.best_linked(&kept, language)
        {
            kept.push(next);
        }
        let before = self.atoms.len();
        self.atoms.retain(|atom| atom.variables().all(|variable| kept.contains(&variable)));
        if self.atoms.len() < before {
            self.is_cut |= kept.len() >= most;
            self.drop_redundant(language, budget)?;
        }
        Ok(())
    }

    /// Of the variables that some literal could bring in next, the one with most literals among those `kept`.
    fn best_linked(&self, kept: &[usize], language: &Language) -> Option<usize> {
        let mut links = BTreeMap::<usize, (bool, usize)>::new();
        for atom in &self.atoms {
            let cells = atom.cells.iter().zip(&language.modes[atom.mode].slots);
            let others: Vec<(usize, bool)> = cells
                .filter_map(|(cell, column)| match cell {
                    Cell::Variable(variable) if !kept.contains(variable) => {
                        Some((*variable, column.takes_new))
                    }
                    _ => None,
                })
                .collect();
            for &(variable, is_new) in &others {
                let (is_reached, count) = links.entry(variable).or_default();
                *is_reached |= is_new && others.len() < atom.variables().count();
                *count += usize::from(others.len() == 1);
            }
        }
        links
            .into_iter()
            .rev()
            .filter(|(_, (is_reached, _))| *is_reached)
            .max_by_key(|(_, (_, count))| *count)
            .map(|(variable, _)| variable)
    }

    fn drop_redundant(&mut self, language: &Language, budget: &Budget) -> Result<(), Halt> {
        self.blank_singletons(language);
        for place in (0..self.atoms.len()).rev() {
            let (linked, mut effort) = (self.linked_to(place), EFFORT);
            let rest: Vec<&Atom> = self
                .atoms
                .iter()
                .enumerate()
                .filter(|&(other, _)| other != place)
                .map(|(_, atom)| atom)
                .collect();
            let is_redundant = maps_into(
                &linked,
                &rest,
                &mut (0..self.heads).map(|head| (head, head)).collect(),
                &mut effort,
            );
            budget.spend(EFFORT - effort + self.atoms.len() * linked.len() / 4)?;
            if is_redundant {
                self.atoms.remove(place);
            }
        }
        self.blank_singletons(language);
        Ok(())
    }

    /// A variable that stands only once says no more than `_`.
    fn blank_singletons(&mut self, language: &Language) {
        let mut uses = FxHashMap::<usize, usize>::default();
        self.atoms
            .iter()
            .flat_map(Atom::variables)
            .for_each(|variable| *uses.entry(variable).or_default() += 1);
        for atom in &mut self.atoms {
            for (cell, column) in atom.cells.iter_mut().zip(&language.modes[atom.mode].slots) {
                if matches!(cell, Cell::Variable(variable) if *variable >= self.heads && uses[variable] == 1 && column.takes_new)
                {
                    *cell = Cell::Any;
                }
            }
        }
    }

    /// The literal at `place`, and then those that variables outside the head tie to it, nearest first.
    fn linked_to(&self, place: usize) -> Vec<&Atom> {
        let (mut linked, mut next, mut is_taken) = (vec![place], 0, vec![false; self.atoms.len()]);
        is_taken[place] = true;
        while let Some(&from) = linked.get(next) {
            for variable in self.atoms[from].variables().filter(|&variable| variable >= self.heads) {
                let sharing = (0..self.atoms.len())
                    .filter(|&other| self.atoms[other].variables().any(|own| own == variable));
                linked.extend(sharing.filter(|&other| !std::mem::replace(&mut is_taken[other], true)));
            }
            next += 1;
        }
        linked.into_iter().map(|place| &self.atoms[place]).collect()
    }
}

/// Whether `renaming` can be extended so that each of `atoms` becomes one of `targets`.
fn maps_into(atoms: &[&Atom], targets: &[&Atom], renaming: &mut Renaming, effort: &mut usize) -> bool {
    let Some((first, rest)) = atoms.split_first() else { return true };
    targets.iter().filter(|target| target.mode == first.mode).any(|target| {
        let mut added = Vec::new();
        let mut fits = |(own, other): (&Cell, &Cell)| match (own, other) {
            (Cell::Any, _) => true,
            (Cell::Variable(own), Cell::Variable(other)) => {
                added.extend((!renaming.contains_key(own)).then_some(*own));
                renaming.entry(*own).or_insert(*other) == other
            }
            (Cell::Range(own), Cell::Range(other)) => {
                own.contains(other.start()) && own.contains(other.end())
            }
            _ => own == other,
        };
        *effort = effort.saturating_sub(1);
        let is_mapped = *effort > 0
            && first.cells.iter().zip(&target.cells).all(&mut fits)
            && maps_into(rest, targets, renaming, effort);
        added.iter().for_each(|variable| _ = renaming.remove(variable));
        is_mapped
    })
}
