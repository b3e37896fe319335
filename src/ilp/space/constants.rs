//! The values that a mode's constants may take.

use std::collections::BTreeSet;

use crate::engine::ground::{self, Compiled};
use crate::engine::{Budget, Database, Failure};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{BodyItem, Literal, Sign, Term};
use crate::task::{Interpretation, Placeholder, Role, Task, filled, placeholders};

pub struct Constants<'a> {
    task: &'a Task,
    /// The atoms that may hold in each context, with those of the examples. Found when first needed.
    possible: Vec<Database>,
}

impl<'a> Constants<'a> {
    pub fn new(task: &'a Task) -> Self {
        Constants { task, possible: Vec::new() }
    }

    /// A mode's literal with its constants filled in every way, or `None` if that is more than `most`.
    pub fn fillings(
        &mut self,
        literal: &Literal,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Literal>>, Failure> {
        let ((template, places), mut rows) = (placeholders(literal), vec![Vec::new()]);
        for (slot, place) in places.iter().enumerate() {
            let values = match place.role {
                Role::Constant => self.values(place, &template, slot, budget)?,
                _ => vec![place.term()],
            };
            if rows.len().saturating_mul(values.len()) > most {
                return Ok(None);
            }
            let extended = |row: &Vec<Term>| {
                values
                    .iter()
                    .map(|value| [&row[..], std::slice::from_ref(value)].concat())
                    .collect::<Vec<_>>()
            };
            rows = rows.iter().flat_map(extended).collect();
        }
        Ok(Some(rows.iter().map(|row| filled(&template, |slot| row[slot].clone())).collect()))
    }

    /// Those of `#constant`, else the members of the type, else for `#type` any seen in that argument.
    fn values(
        &mut self,
        place: &Placeholder,
        template: &Literal,
        slot: usize,
        budget: &Budget,
    ) -> Result<Vec<Term>, Failure> {
        let mut seen = BTreeSet::new();
        let declared = self.task.bias.constants.iter().filter(|(kind, _)| *kind == place.kind);
        let mut values: Vec<Term> = declared.map(|(_, value)| value.clone()).collect();
        let member = Term::function(&place.kind, vec![Placeholder::variable(slot)]);
        for source in [Some(&member), template.as_atom().filter(|_| place.is_marker)].into_iter().flatten() {
            if values.is_empty() {
                values = self.seen(source, slot, budget)?;
            }
        }
        values.retain(|value| seen.insert(value.to_string()));
        if values.is_empty() {
            let kind = &place.kind;
            let error = Diagnostic::error(place.span, format!("there are no constants of the type `{kind}`"));
            return Err(error.help(format!("give each one as in `#constant({kind}, value).`")).into());
        }
        Ok(values)
    }

    fn seen(&mut self, atom: &Term, slot: usize, budget: &Budget) -> Result<Vec<Term>, Failure> {
        Ok(self.sightings(atom, slot, budget)?.into_iter().map(|(_, value)| value).collect())
    }

    /// The values that a slot of `atom` may have, each with the example in whose context it does.
    pub fn sightings(
        &mut self,
        atom: &Term,
        slot: usize,
        budget: &Budget,
    ) -> Result<Vec<(Option<&'a Interpretation>, Term)>, Failure> {
        if self.possible.is_empty() {
            self.possible = possible(self.task, budget)?;
        }
        let with_contexts = self.task.interpretations.iter().filter(|each| !each.context.rules.is_empty());
        let mut found = Vec::new();
        for (database, example) in
            self.possible.iter_mut().zip([None].into_iter().chain(with_contexts.map(Some)))
        {
            let body = vec![BodyItem::Literal(Literal::atom(Sign::Positive, atom.clone()))];
            // Arithmetic in a mode can leave its other variables without values, and then nothing is seen.
            let Ok(rows) = ground::query(database, vec![Placeholder::variable(slot)], body, budget) else {
                continue;
            };
            found.extend(rows.rows().map(|row| (example, database.values.term(row[0]))));
        }
        Ok(found)
    }
}

fn possible(task: &Task, budget: &Budget) -> Result<Vec<Database>, Failure> {
    let compiled = Compiled::new(&task.background, std::iter::empty(), budget)?;
    let contexts =
        task.interpretations.iter().map(|each| &each.context.rules[..]).filter(|rules| !rules.is_empty());
    let mut databases = Vec::new();
    for context in [&[][..]].into_iter().chain(contexts) {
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

/// A template's text, with `V` for each variable.
pub fn outline(template: &Literal) -> String {
    filled(template, |_| Term::variable("V")).to_string()
}
