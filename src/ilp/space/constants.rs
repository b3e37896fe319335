//! The values that a mode's constants may take in a space.
//!
//! A space serves every example, so a value counts if it may hold in the context of any, or if an example states it.

use std::collections::BTreeSet;

use crate::engine::ground::{self, Compiled};
use crate::engine::{Budget, Database, Failure};
use crate::ilp::bias::modes::{ConstantSource, Modes, Slot};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{BodyItem, Literal, Sign, Term, TermKind};
use crate::task::{Interpretation, Placeholder, Role, Task, filled};

pub struct Constants<'a> {
    pub task: &'a Task,
    pub modes: &'a Modes,
    /// The atoms that may hold: first with no context, then in each context. Found when first needed.
    possible: Vec<Database>,
}

/// A mode's literal with its constants filled in every way.
pub struct Fillings {
    /// Their variables are numbered from 0, in the order they are written.
    pub templates: Vec<Literal>,
    /// The mode's slot for each of those variables.
    pub variables: Vec<Slot>,
}

/// A value that an atom may have in one of its slots.
pub struct Sighting<'a> {
    pub value: Term,
    /// The example in whose context it may, unless it needs none.
    pub example: Option<&'a Interpretation>,
}

impl<'a> Constants<'a> {
    pub fn new(task: &'a Task, modes: &'a Modes) -> Self {
        Constants { task, modes, possible: Vec::new() }
    }

    /// Fills in the constants among a template's `slots`. `None` if there are more ways than `most`.
    pub fn fillings(
        &mut self,
        template: &Literal,
        slots: &[Slot],
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Fillings>, Failure> {
        let mut variables = Vec::new();
        // Each way has a term for each slot, and starts with the slots' own variables.
        let mut ways: Vec<Vec<Term>> = vec![(0..slots.len()).map(Placeholder::variable).collect()];
        for number in slots_as_written(template) {
            let values = if slots[number].role == Role::Constant {
                self.values(template, number, &slots[number], budget)?
            } else {
                variables.push(slots[number]);
                vec![Placeholder::variable(variables.len() - 1)]
            };
            if ways.len().saturating_mul(values.len()) > most {
                return Ok(None);
            }
            for mut way in std::mem::take(&mut ways) {
                for value in &values {
                    way[number] = value.clone();
                    ways.push(way.clone());
                }
            }
        }
        let templates = ways.iter().map(|way| filled(template, |number| way[number].clone())).collect();
        Ok(Some(Fillings { templates, variables }))
    }

    /// The values of the constant in the slot with this `number`. It is an error if there are none.
    fn values(
        &mut self,
        template: &Literal,
        number: usize,
        slot: &Slot,
        budget: &Budget,
    ) -> Result<Vec<Term>, Failure> {
        let modes = self.modes;
        for source in modes.constant_sources(slot) {
            let mut values = match source {
                ConstantSource::Listed(values) => values.to_vec(),
                ConstantSource::Members(name) => {
                    self.seen(&Term::function(name, vec![Placeholder::variable(number)]), number, budget)?
                }
                ConstantSource::Seen => match template.as_atom() {
                    Some(atom) => self.seen(atom, number, budget)?,
                    None => Vec::new(),
                },
            };
            if !values.is_empty() {
                let mut texts = BTreeSet::new();
                values.retain(|value| texts.insert(value.to_string()));
                return Ok(values);
            }
        }
        let name = &modes.types[slot.type_id].name;
        let error = Diagnostic::error(slot.span, format!("there are no constants of the type `{name}`"));
        Err(error.help(format!("give each one as in `#constant({name}, value).`")).into())
    }

    fn seen(&mut self, atom: &Term, slot: usize, budget: &Budget) -> Result<Vec<Term>, Failure> {
        Ok(self.sightings(atom, slot, budget)?.into_iter().map(|each| each.value).collect())
    }

    pub fn sightings(
        &mut self,
        atom: &Term,
        slot: usize,
        budget: &Budget,
    ) -> Result<Vec<Sighting<'a>>, Failure> {
        if self.possible.is_empty() {
            self.possible = possible_atoms(self.task, budget)?;
        }
        let mut found = Vec::new();
        for (database, example) in self.possible.iter_mut().zip(contexts(self.task)) {
            let body = vec![BodyItem::Literal(Literal::atom(Sign::Positive, atom.clone()))];
            // Arithmetic in a mode can leave its other variables without values, and then nothing is seen.
            let Ok(rows) = ground::query(database, vec![Placeholder::variable(slot)], body, budget) else {
                continue;
            };
            found.extend(rows.rows().map(|row| Sighting { value: database.values.term(row[0]), example }));
        }
        Ok(found)
    }
}

/// The numbers of a template's slots from left to right. They descend where a comparison has been turned round.
fn slots_as_written(template: &Literal) -> Vec<usize> {
    let mut numbers = Vec::new();
    template.terms(&mut |outer, _| {
        outer.walk(&mut |term| {
            if let TermKind::Variable(name) = &term.kind
                && let Ok(number) = name.parse()
            {
                numbers.push(number);
            }
        });
    });
    numbers
}

/// `None` for the background alone, and then each example that has a context.
fn contexts(task: &Task) -> impl Iterator<Item = Option<&Interpretation>> {
    let with_contexts = task.interpretations.iter().filter(|each| !each.context.rules.is_empty());
    std::iter::once(None).chain(with_contexts.map(Some))
}

/// The atoms that may hold in each of [`contexts`]. Those that the examples state count for the first.
fn possible_atoms(task: &Task, budget: &Budget) -> Result<Vec<Database>, Failure> {
    let compiled = Compiled::new(&task.background, std::iter::empty(), budget)?;
    let mut databases = Vec::new();
    for example in contexts(task) {
        let context = example.map_or(&[][..], |example| &example.context.rules);
        let mut database = compiled.ground(context, std::iter::empty(), budget)?.0.database;
        database.keep(|_| true);
        databases.push(database);
    }
    let stated = task.interpretations.iter().flat_map(|each| each.included.iter().chain(&each.excluded));
    for atom in task.examples.iter().map(|example| &example.atom).chain(stated) {
        if let Some((signature, arguments)) = ground::evaluate_atom(atom, &mut databases[0]) {
            databases[0].insert(&signature, &arguments);
        }
    }
    Ok(databases)
}
