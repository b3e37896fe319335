//! A task made ready for the search: its space compiled, and its examples numbered.

use super::requirement::{Requirements, Treatment};
use crate::check::{choice_bounds, unlisted};
use crate::engine::ground::Compiled;
use crate::engine::{Budget, Failure};
use crate::ilp::space::{Candidate, Tuples, space};
use crate::syntax::Span;
use crate::syntax::ast::{Head, Rule, Term};
use crate::task::{Example, Task};

pub struct Problem<'a> {
    pub task: &'a Task,
    /// The space, shortest first.
    pub rules: Vec<Candidate>,
    pub lengths: Vec<u32>,
    /// The background and the space, ready to be grounded in any context.
    pub compiled: Compiled,
    /// The longest hypothesis that is allowed.
    pub max_length: u64,
    /// The `#example` atoms, then the `#pos` and `#neg` examples, then the orderings.
    pub examples: Vec<NamedExample>,
    /// The `#example` atoms, with those that a closed world adds.
    atoms: Vec<Example>,
    tuples: Tuples,
}

/// An example of any form, as the user knows it.
pub struct NamedExample {
    pub name: String,
    /// A shorter name, where there is one.
    pub label: String,
    /// The labels of the examples that it orders, if it is an ordering.
    pub sides: [String; 2],
    pub positive: bool,
    pub penalty: Option<u32>,
    /// Its place among the `#pos` and `#neg` examples, if it is one.
    pub interpretation: Option<usize>,
    /// The atom, if it is an `#example`.
    pub atom: Option<Term>,
    pub span: Span,
}

impl<'a> Problem<'a> {
    pub fn new(task: &'a Task, budget: &Budget) -> Result<Self, Failure> {
        let rules = space(task, budget)?;
        let tuples = Tuples::new(task);
        let modes_span = task.bias.modes.first().map_or(Span::default(), |&(_, span)| span);
        let groundable = rules.iter().enumerate().map(|(number, candidate)| {
            if candidate.is_explicit {
                candidate.rule.clone()
            } else {
                Rule { span: modes_span, ..simplified(tuples.numbered(candidate, number)) }
            }
        });
        let compiled = Compiled::new(&task.background, groundable, budget)?;
        let mut atoms = task.examples.clone();
        if task.closed_world.is_some() {
            let (ground, _) = compiled.ground(&[], 0..rules.len(), budget)?;
            atoms.extend(unlisted(task, &ground.database, budget)?);
        }
        Ok(Problem {
            lengths: rules.iter().map(|candidate| candidate.length).collect(),
            max_length: task.max_length() as u64,
            examples: named_examples(task, &atoms),
            task,
            rules,
            compiled,
            atoms,
            tuples,
        })
    }

    /// What the task requires, with its own penalties.
    pub fn requirements(&self) -> Requirements<'a> {
        self.requirements_with(|example| match self.examples[example].penalty {
            Some(penalty) => Treatment::Penalty(penalty),
            None => Treatment::Hard,
        })
    }

    /// That these `examples`, which ascend, are all covered. The others are left out.
    pub fn hard_requirements(&self, examples: &[usize]) -> Requirements<'a> {
        self.requirements_with(|example| match examples.binary_search(&example) {
            Ok(_) => Treatment::Hard,
            Err(_) => Treatment::LeftOut,
        })
    }

    pub fn requirements_with(&self, treatment: impl Fn(usize) -> Treatment) -> Requirements<'a> {
        Requirements::new(self.task, &self.atoms, treatment)
    }

    /// Whether an example has no penalty, so that every solution covers it.
    pub fn is_hard(&self, example: usize) -> bool {
        self.examples[example].penalty.is_none()
    }

    pub fn length(&self, hypothesis: &[u32]) -> u64 {
        hypothesis.iter().map(|&rule| u64::from(self.lengths[rule as usize])).sum()
    }

    /// A hypothesis as it is printed: choices, then rules, then constraints, then weak constraints by level.
    pub fn written(&self, hypothesis: &[u32]) -> Vec<Rule> {
        let mut chosen: Vec<&Candidate> = hypothesis.iter().map(|&rule| &self.rules[rule as usize]).collect();
        chosen.sort_by_key(|candidate| match &candidate.rule.head {
            Head::Choice(_) | Head::Disjunction(_) => (0, None),
            Head::Atom(_) | Head::Show(_) => (1, None),
            Head::None => (2, None),
            Head::Cost(terms) => (3, terms[1].as_number().map(|level| -level)),
        });
        self.tuples.apart(&chosen)
    }
}

/// `1 { a } 1` has the answer sets of the plain rule for `a`, which grounds to less.
fn simplified(mut rule: Rule) -> Rule {
    if let Head::Choice(choice) = &rule.head
        && let [(atom, [])] = rule.head_atoms()[..]
        && choice_bounds(choice) == Some((1, 1))
    {
        rule.head = Head::Atom(atom.clone());
    }
    rule
}

fn named_examples(task: &Task, atoms: &[Example]) -> Vec<NamedExample> {
    let named = |name: String, positive, penalty, span| NamedExample {
        label: name.clone(),
        sides: Default::default(),
        name,
        positive,
        penalty,
        interpretation: None,
        atom: None,
        span,
    };
    let mut examples = Vec::new();
    for example in atoms {
        examples.push(NamedExample {
            atom: Some(example.atom.clone()),
            ..named(example.name(), example.positive, example.penalty, example.span)
        });
    }
    for (place, example) in task.interpretations.iter().enumerate() {
        examples.push(NamedExample {
            interpretation: Some(place),
            label: example.short_name(place),
            ..named(example.name.clone(), example.positive, example.penalty, example.span)
        });
    }
    for ordering in &task.orderings {
        examples.push(NamedExample {
            sides: ordering.examples.map(|place| task.interpretations[place].short_name(place)),
            ..named(ordering.name.clone(), true, ordering.penalty, ordering.span)
        });
    }
    examples
}
