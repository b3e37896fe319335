//! Relations by predicate, with the terms that they hold.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use super::program::Atom;
use super::relation::Relation;
use super::value::{Value, Values};
use crate::syntax::ast::{Name, Signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Predicate(pub u32);

/// While grounding, the atoms that may be true. As a model, the atoms that are.
#[derive(Clone, Default)]
pub struct Database {
    pub values: Values,
    /// What `#const` has named.
    pub constants: FxHashMap<Name, Value>,
    pub relations: Vec<Relation>,
    predicates: FxHashMap<Signature, Predicate>,
}

/// Whether the engine made this predicate up. No program can spell such a name.
pub fn is_internal(signature: &Signature) -> bool {
    signature.name.starts_with('#')
}

impl Database {
    pub fn find(&self, signature: &Signature) -> Option<Predicate> {
        self.predicates.get(signature).copied()
    }

    pub fn relation(&self, signature: &Signature) -> Option<&Relation> {
        self.find(signature).map(|predicate| &self[predicate])
    }

    /// The predicate with this signature, which starts empty if it is new.
    pub fn predicate(&mut self, signature: &Signature) -> Predicate {
        self.find(signature).unwrap_or_else(|| {
            let predicate = Predicate(self.relations.len() as u32);
            self.relations.push(Relation::new(signature.clone()));
            self.predicates.insert(signature.clone(), predicate);
            predicate
        })
    }

    pub fn holds(&self, signature: &Signature, arguments: &[Value]) -> bool {
        self.relation(signature).is_some_and(|relation| relation.contains(arguments))
    }

    pub fn insert(&mut self, signature: &Signature, arguments: &[Value]) {
        let predicate = self.predicate(signature);
        self[predicate].insert(arguments);
    }

    /// Empties a relation and hands over what it held.
    pub fn take(&mut self, signature: &Signature) -> Relation {
        let predicate = self.predicate(signature);
        std::mem::replace(&mut self[predicate], Relation::new(signature.clone()))
    }

    /// The relations that a program can name, in the order they were first mentioned.
    pub fn visible(&self) -> impl Iterator<Item = &Relation> {
        self.relations.iter().filter(|relation| !is_internal(&relation.signature))
    }

    /// The text of the visible atoms that pass `test`, sorted by predicate and then by value.
    pub fn atoms_where(&self, test: impl Fn(Atom) -> bool) -> Vec<String> {
        let mut found = Vec::new();
        for relation in self.visible() {
            let rows = relation.rows().zip(&relation.atoms).filter(|&(_, &atom)| test(atom));
            found.extend(rows.map(|(row, _)| (&relation.signature, row)));
        }
        found.sort_by(|a, b| a.0.cmp(b.0).then_with(|| self.values.compare_tuples(a.1, b.1)));
        found.into_iter().map(|(signature, row)| self.values.show_atom(signature, row)).collect()
    }

    /// Keeps the rows whose atoms are true, as facts.
    pub fn keep(&mut self, is_true: impl Fn(Atom) -> bool) {
        for relation in &mut self.relations {
            if relation.atoms.iter().any(|&atom| atom != Atom::TRUE) {
                let old = std::mem::replace(relation, Relation::new(relation.signature.clone()));
                for (tuple, _) in old.rows().zip(&old.atoms).filter(|&(_, &atom)| is_true(atom)) {
                    relation.push(tuple, Atom::TRUE);
                }
            }
        }
    }
}

impl Index<Predicate> for Database {
    type Output = Relation;

    fn index(&self, predicate: Predicate) -> &Relation {
        &self.relations[predicate.0 as usize]
    }
}

impl IndexMut<Predicate> for Database {
    fn index_mut(&mut self, predicate: Predicate) -> &mut Relation {
        &mut self.relations[predicate.0 as usize]
    }
}
