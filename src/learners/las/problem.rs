//! A task made ready for the search: its space compiled, and its examples numbered.

use super::demand::{Demands, Item, items};
use crate::check::unlisted;
use crate::engine::ground::Compiled;
use crate::engine::{Budget, Failure};
use crate::ilp::space::{Candidate, Tuples, space};
use crate::syntax::Span;
use crate::syntax::ast::{Head, Rule};
use crate::task::{Example, Task};

pub struct Problem<'a> {
    pub task: &'a Task,
    /// Shortest first.
    pub rules: Vec<Candidate>,
    pub lengths: Vec<u32>,
    pub compiled: Compiled,
    /// The longest hypothesis that is allowed.
    pub max_length: u64,
    pub items: Vec<Item>,
    /// The `#example` atoms, with those that a closed world adds.
    atoms: Vec<Example>,
    tuples: Tuples,
}

/// `1 { a } 1` has the answer sets of the plain rule for `a`, which grounds to less.
fn simplified(mut rule: Rule) -> Rule {
    if let Head::Choice(choice) = &rule.head
        && let [(atom, [])] = rule.head_atoms()[..]
        && crate::check::choice_bounds(choice) == Some((1, 1))
    {
        rule.head = Head::Atom(atom.clone());
    }
    rule
}

impl<'a> Problem<'a> {
    pub fn new(task: &'a Task, budget: &Budget) -> Result<Self, Failure> {
        let (rules, tuples) = (space(task, budget)?, Tuples::new(task));
        let place = task.bias.modes.first().map_or(Span::default(), |&(_, span)| span);
        let groundable = rules.iter().enumerate().map(|(number, each)| match each.is_explicit {
            true => each.rule.clone(),
            false => Rule { span: place, ..simplified(tuples.numbered(each, number)) },
        });
        let compiled = Compiled::new(&task.background, groundable, budget)?;
        let mut atoms = task.examples.clone();
        if task.closed_world.is_some() {
            atoms.extend(unlisted(task, &compiled.ground(&[], 0..rules.len(), budget)?.0.database, budget)?);
        }
        Ok(Problem {
            lengths: rules.iter().map(|each| each.length).collect(),
            max_length: task.max_length() as u64,
            items: items(task, &atoms),
            task,
            rules,
            compiled,
            atoms,
            tuples,
        })
    }

    /// `price` is `None` for an item that is left out, and `Some(None)` for one that must be covered.
    pub fn demands(&self, price: impl Fn(usize) -> Option<Option<u32>>) -> Demands<'a> {
        Demands::new(self.task, &self.atoms, price)
    }

    pub fn length(&self, hypothesis: &[u32]) -> u64 {
        hypothesis.iter().map(|&rule| u64::from(self.lengths[rule as usize])).sum()
    }

    /// A hypothesis as it is printed: choices, then rules, then constraints, then preferences by level.
    pub fn written(&self, hypothesis: &[u32]) -> Vec<Rule> {
        let mut chosen: Vec<&Candidate> = hypothesis.iter().map(|&rule| &self.rules[rule as usize]).collect();
        chosen.sort_by_key(|each| match &each.rule.head {
            Head::Choice(_) | Head::Disjunction(_) => (0, None),
            Head::Atom(_) | Head::Show(_) => (1, None),
            Head::None => (2, None),
            Head::Cost(terms) => (3, terms[1].as_number().map(|level| -level)),
        });
        self.tuples.apart(&chosen)
    }
}
