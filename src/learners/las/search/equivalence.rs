//! Candidates that have the same ground instances in every relevant context, so that the search need try only one.
//!
//! While `bird(X)` holds of every animal in those contexts, `fly(X) :- animal(X).` stands for the longer
//! `fly(X) :- animal(X), bird(X).` A new relevant requirement can split a class, and never joins two.

use rustc_hash::FxHashMap;

use super::rounds::Search;
use crate::engine::Failure;
use crate::learners::las::nogood::RuleSet;

/// The class of the candidates that have no instance in any relevant context. None of them is worth trying.
const NO_INSTANCES: u32 = 0;

pub struct EquivalenceClasses {
    class_of: Vec<u32>,
    /// The shortest viable candidate of each class. If ties are wanted, also the others of its length.
    pub representatives: RuleSet,
}

impl EquivalenceClasses {
    pub fn new(candidates: usize) -> Self {
        EquivalenceClasses {
            class_of: vec![NO_INSTANCES; candidates],
            representatives: RuleSet::with_capacity(candidates),
        }
    }

    pub fn are_representatives(&self, rules: &[u32]) -> bool {
        rules.iter().all(|&rule| self.representatives[rule as usize])
    }

    /// Splits the classes by their instances in the contexts of a requirement that has become relevant.
    pub fn refine(&mut self, search: &mut Search, requirement: usize) -> Result<(), Failure> {
        let viable = search.groundings.viable.clone();
        for cdpi in search.requirements.cdpis_of(requirement) {
            let (solver, _) = search.groundings.solver(cdpi, &[])?;
            let mut new_classes = FxHashMap::from_iter([((NO_INSTANCES, &[][..]), NO_INSTANCES)]);
            for rule in viable.ones() {
                let key = (self.class_of[rule], solver.context.instances.of(rule as u32));
                let unused = new_classes.len() as u32;
                self.class_of[rule] = *new_classes.entry(key).or_insert(unused);
            }
        }
        let (lengths, wants_ties) = (&search.problem.lengths, search.solutions_wanted > 1);
        let mut first_of_class = FxHashMap::default();
        self.representatives.clear();
        for rule in viable.ones().filter(|&rule| self.class_of[rule] != NO_INSTANCES) {
            let first = *first_of_class.entry(self.class_of[rule]).or_insert(rule);
            if rule == first || (wants_ties && lengths[rule] == lengths[first]) {
                self.representatives.insert(rule);
            }
        }
        Ok(())
    }
}
