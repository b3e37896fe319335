//! The lessons that a search has drawn, kept so that those that apply to a hypothesis are quickly found.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::world::RuleSet;

const MAX_STORED_BYTES: usize = 128 << 20;

/// A lesson that applies: one of these rules must still be added.
#[derive(Clone)]
pub struct Open {
    pub fixes: Rc<RuleSet>,
    /// The demand that it is from, if any.
    pub demand: Option<usize>,
}

/// Lessons by what they need: a tree in which the path to a node spells a set of rules, ascending.
#[derive(Default)]
pub struct Store {
    children: FxHashMap<(usize, u32), usize>,
    lessons: FxHashMap<usize, Vec<Open>>,
    bytes: usize,
}

impl Store {
    pub fn add(&mut self, needs: &[u32], open: Open) {
        if self.bytes > MAX_STORED_BYTES {
            *self = Store::default();
        }
        self.bytes += 100 + if Rc::strong_count(&open.fixes) > 2 { 0 } else { open.fixes.len() / 8 };
        let node = needs.iter().fold(0, |node, &rule| {
            let next = self.children.len() + 1;
            *self.children.entry((node, rule)).or_insert(next)
        });
        self.lessons.entry(node).or_default().push(open);
    }

    /// Visits the lessons under `node` that need only some of `rules`, and `last` among them if it is given.
    pub fn visit(&self, node: usize, rules: &[u32], last: Option<u32>, found: &mut impl FnMut(&Open)) {
        if last.is_none() {
            self.lessons.get(&node).into_iter().flatten().for_each(&mut *found);
        }
        for (place, &rule) in
            rules.iter().enumerate().take_while(|&(_, &rule)| last.is_none_or(|last| rule <= last))
        {
            if let Some(&child) = self.children.get(&(node, rule)) {
                self.visit(child, &rules[place + 1..], last.filter(|&last| last != rule), found);
            }
        }
    }
}
