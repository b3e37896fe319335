//! The nogoods of the depth-first search, kept so that those that bear on a hypothesis are quickly found.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::learners::las::nogood::RuleSet;

/// The store is emptied when it grows past this. That costs only time, since a nogood can be learned again.
const MAX_BYTES: usize = 128 << 20;
/// About what a nogood takes without its set of repairs, which many share.
const NOGOOD_BYTES: usize = 100;
const ROOT: usize = 0;

/// What is left of a nogood once all its rules are chosen: one of these repairs must be chosen too.
#[derive(Clone)]
pub struct Conflict {
    pub repairs: Rc<RuleSet>,
    /// The requirement that it was learned from, if any.
    pub requirement: Option<usize>,
}

/// A trie, in which the path to a node spells the rules of the nogoods there, ascending.
#[derive(Default)]
pub struct NogoodStore {
    children: FxHashMap<(usize, u32), usize>,
    conflicts: FxHashMap<usize, Vec<Conflict>>,
    bytes: usize,
}

impl NogoodStore {
    pub fn add(&mut self, rules: &[u32], conflict: Conflict) {
        if self.bytes > MAX_BYTES {
            *self = NogoodStore::default();
        }
        self.bytes += NOGOOD_BYTES;
        let mut node = ROOT;
        for &rule in rules {
            let new_node = self.children.len() + 1;
            node = *self.children.entry((node, rule)).or_insert(new_node);
        }
        self.conflicts.entry(node).or_default().push(conflict);
    }

    /// The nogoods that have no rules, and so bear on every hypothesis.
    pub fn unconditional(&self) -> &[Conflict] {
        self.conflicts_at(ROOT)
    }

    /// Visits the nogoods whose rules are all in `hypothesis` now that `added` is, and were not before.
    pub fn visit_new(&self, hypothesis: &[u32], added: u32, visit: &mut impl FnMut(&Conflict)) {
        self.visit_below(ROOT, hypothesis, Some(added), visit);
    }

    /// Follows every path from `node` that spells a subset of `rules`. It must pass through `required`, if that is given.
    fn visit_below(
        &self,
        node: usize,
        rules: &[u32],
        required: Option<u32>,
        visit: &mut impl FnMut(&Conflict),
    ) {
        if required.is_none() {
            for conflict in self.conflicts_at(node) {
                visit(conflict);
            }
        }
        for (place, &rule) in rules.iter().enumerate() {
            if required.is_some_and(|required| rule > required) {
                break;
            }
            if let Some(&child) = self.children.get(&(node, rule)) {
                let required = if required == Some(rule) { None } else { required };
                self.visit_below(child, &rules[place + 1..], required, visit);
            }
        }
    }

    fn conflicts_at(&self, node: usize) -> &[Conflict] {
        self.conflicts.get(&node).map_or(&[], Vec::as_slice)
    }
}
