//! One spelling for rules that differ only in their variables' names and the order of their bodies.

use super::ast::{BodyItem, Rule, Term, TermKind};

/// A body with more orders to try than this is spelt in the best of the first ones.
const MAX_ORDERS: usize = 720;

impl Rule {
    pub fn canonical(&self) -> String {
        let mut rule = self.clone();
        rule.body.sort_by_cached_key(outline);
        let outlines: Vec<String> = rule.body.iter().map(outline).collect();
        let mut spellings = Vec::new();
        spell_orders(&mut rule, &outlines, 0, &mut spellings);
        spellings.into_iter().min().unwrap_or_default()
    }
}

/// An item's text, whatever its variables are called.
fn outline(item: &BodyItem) -> String {
    let mut item = item.clone();
    let blank = |term: &Term| matches!(term.kind, TermKind::Variable(_)).then(|| Term::variable("V"));
    item.terms_mut(&mut |term, _| term.replace(&mut |term| blank(term)));
    item.to_string()
}

/// Spells the rule with each order of the items from `next` on that keeps their outlines in place.
fn spell_orders(rule: &mut Rule, outlines: &[String], next: usize, spellings: &mut Vec<String>) {
    let alike = |place: &usize| outlines.get(place + 1) == Some(&outlines[*place]);
    let Some(next) = (next..outlines.len()).find(alike).filter(|_| outlines.len() <= 100) else {
        return spellings.push(renamed(rule.clone()).to_string());
    };
    for other in (next..outlines.len()).take_while(|&other| outlines[other] == outlines[next]) {
        if spellings.len() < MAX_ORDERS {
            rule.body.swap(next, other);
            spell_orders(rule, outlines, next + 1, spellings);
            rule.body.swap(next, other);
        }
    }
}

fn renamed(mut rule: Rule) -> Rule {
    let names = rule.variables();
    let numbered = |term: &Term| match &term.kind {
        TermKind::Variable(name) => names.iter().position(|each| each == name),
        _ => None,
    };
    rule.terms_mut(&mut |term, _| {
        term.replace(&mut |term| Some(Term::variable(&format!("V{}", numbered(term)?))))
    });
    rule
}
