//! Reads a theory as a tree: under each rule hang the rules of the exceptions that it names.
//!
//! An exception is known by its use, not its name: the theory defines it, no example is about it,
//! and it is tested only under `not`.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::ast::{BodyItem, Head, Literal, Name, Rule, Sign, Signature, Term, TermKind};

pub struct Branch {
    /// One rule, or a run of facts of one predicate.
    pub rules: Range<usize>,
    /// The rule's body without its exceptions and its domain atoms.
    pub conditions: Vec<BodyItem>,
    pub exceptions: Vec<Branch>,
}

struct Reader<'a> {
    theory: &'a [Rule],
    free: &'a FxHashSet<Signature>,
    exceptions: FxHashMap<Signature, Vec<Range<usize>>>,
}

fn head(rule: &Rule) -> Option<Signature> {
    if let Head::Atom(atom) = &rule.head {
        atom.atoms().into_iter().next().map(|(signature, _)| signature)
    } else {
        None
    }
}

fn signature(literal: &Literal) -> Option<Signature> {
    Some(literal.as_atom()?.as_atom()?.0)
}

/// The predicates that `rules` test only under `not`, other than the targets.
pub fn exception_names(rules: &[Rule], targets: &[Signature]) -> FxHashSet<Signature> {
    let literals = || rules.iter().flat_map(|rule| &rule.body).filter_map(BodyItem::as_literal);
    let mut names: FxHashSet<Signature> =
        literals().filter(|literal| literal.sign == Sign::Not).filter_map(signature).collect();
    literals()
        .filter(|literal| literal.sign != Sign::Not)
        .filter_map(signature)
        .for_each(|used| _ = names.remove(&used));
    names.retain(|name| !name.negated && !targets.contains(name));
    names
}

/// `free` holds the predicates that only list a domain, and `targets` those that are never exceptions.
pub fn branches(theory: &[Rule], free: &FxHashSet<Signature>, targets: &[Signature]) -> Vec<Branch> {
    let names = exception_names(theory, targets);
    let (mut reader, mut roots, mut start) =
        (Reader { theory, free, exceptions: FxHashMap::default() }, Vec::new(), 0);
    for run in theory
        .chunk_by(|a, b| a.body.is_empty() && b.body.is_empty() && head(a).is_some() && head(a) == head(b))
    {
        let places = start..start + run.len();
        start = places.end;
        match head(&run[0]) {
            Some(own) if free.contains(&own) => {}
            Some(own) if names.contains(&own) => reader.exceptions.entry(own).or_default().push(places),
            _ => roots.push(places),
        }
    }
    roots.into_iter().map(|places| reader.branch(places, &[])).collect()
}

/// An exception is read in one sentence with the rules above it, so its own variables need other names than theirs.
fn apart(rule: &Rule, outer: &[Name]) -> Rule {
    let (mut renamed, mut shared) = (rule.clone(), Vec::new());
    rule.head_atoms().into_iter().for_each(|(atom, _)| atom.collect_variables(&mut shared));
    let mut rename = |term: &Term| match &term.kind {
        TermKind::Variable(name) if outer.contains(name) && !shared.contains(name) => {
            let mut names = (2..).map(|number| format!("{name}{number}"));
            names.find(|new| outer.iter().all(|old| **old != **new)).map(|new| Term::variable(&new))
        }
        _ => None,
    };
    renamed.terms_mut(&mut |term, _| term.replace(&mut rename));
    renamed
}

impl Reader<'_> {
    /// Each exception is taken once, so a theory with a loop still gives a finite tree.
    fn branch(&mut self, rules: Range<usize>, outer: &[Name]) -> Branch {
        let rule = apart(&self.theory[rules.start], outer);
        let outer = [outer, &rule.global_variables()].concat();
        let (mut conditions, mut exceptions) = (Vec::new(), Vec::new());
        for item in &rule.body {
            let tested = item.as_literal().and_then(signature);
            match tested.as_ref().and_then(|tested| self.exceptions.remove(tested)) {
                Some(runs) => exceptions.extend(runs.into_iter().map(|places| self.branch(places, &outer))),
                None if tested.is_some_and(|tested| self.free.contains(&tested)) => {}
                None => conditions.push(item.clone()),
            }
        }
        Branch { rules, conditions, exceptions }
    }
}
