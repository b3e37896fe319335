//! The variables of a Prolog clause: which of them its atoms bind, and how each is spelt.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::ast::{BodyItem, Name, Rule, Sign, Term, TermKind};

/// Each use of a variable in these terms, in the order they are written.
pub fn uses<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Name> {
    let mut names = Vec::new();
    for term in terms {
        term.walk(&mut |part| {
            if let TermKind::Variable(name) = &part.kind {
                names.push(name.clone());
            }
        });
    }
    names
}

pub fn uses_in_rule(rule: &Rule) -> Vec<Name> {
    let mut terms = Vec::new();
    rule.terms(&mut |term, _| terms.push(term));
    uses(terms)
}

/// The variables that have values once the body's atoms have been called, whichever way its pools go.
pub fn bound(rule: &Rule) -> FxHashSet<Name> {
    fn add(term: &Term, names: &mut FxHashSet<Name>) {
        match &term.kind {
            TermKind::Variable(name) => _ = names.insert(name.clone()),
            TermKind::Pool(_) => {}
            _ => term.children(&mut |child| add(child, names)),
        }
    }
    let mut names = FxHashSet::default();
    let called =
        rule.body.iter().filter_map(BodyItem::as_literal).filter(|literal| literal.sign != Sign::Not);
    called.filter_map(|literal| literal.as_atom()).for_each(|atom| add(atom, &mut names));
    names
}

/// Hands out names that differ from those taken, and from each other.
pub struct Fresh {
    taken: FxHashSet<Name>,
    number: usize,
}

impl Fresh {
    pub fn avoiding(taken: impl IntoIterator<Item = Name>) -> Fresh {
        Fresh { taken: taken.into_iter().collect(), number: 0 }
    }

    pub fn numbered(&mut self, stem: &str) -> Name {
        loop {
            self.number += 1;
            let name = Name::from(format!("{stem}{}", self.number));
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    fn like(&mut self, name: &str) -> Name {
        if self.taken.insert(name.into()) { name.into() } else { self.numbered(name) }
    }
}

/// A different spelling for each variable that is used more than once. Prolog has no primes, and takes a
/// leading `_` to promise a single use.
pub fn spellings(uses: &[Name]) -> FxHashMap<Name, Name> {
    let mut counts = FxHashMap::<&Name, usize>::default();
    uses.iter().for_each(|name| *counts.entry(name).or_default() += 1);
    let shared = uses.iter().filter(|name| counts[name] > 1);
    let (mut fresh, mut spellings) = (Fresh::avoiding(shared.clone().cloned()), FxHashMap::default());
    for name in shared {
        spellings.entry(name.clone()).or_insert_with(|| {
            let plain = name.trim_start_matches(['_', '\'']).replace('\'', "_");
            if *plain == **name { name.clone() } else { fresh.like(&plain) }
        });
    }
    spellings
}
