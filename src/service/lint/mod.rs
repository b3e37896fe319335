//! The faults and likely slips of a task that can be found without running it.

mod unmarked;

use rustc_hash::FxHashSet;

use super::input::Loaded;
use crate::engine::lint::{Names, Reading, Role};
use crate::engine::{Failure, ground, lint};
use crate::export::is_word;
use crate::syntax::ast::{Program, Signature};
use crate::syntax::{Sources, Span};
use crate::task::{Task, placeholders};

impl Loaded {
    /// Adds the faults of the background, the contexts and the explicit rules that grounding would find first.
    pub fn validate(&mut self) {
        let contexts = self
            .task
            .interpretations
            .iter()
            .map(|example| &example.context)
            .filter(|context| !context.rules.is_empty());
        let explicit = Program {
            rules: self.task.bias.explicit_rules.iter().map(|each| each.rule.clone()).collect(),
            ..Program::default()
        };
        for program in contexts.chain([&self.task.background, &explicit]) {
            if let Err(Failure::Invalid(errors)) = ground::validate(program, &self.budget) {
                self.diagnostics.extend(errors);
            }
        }
    }

    pub fn lint(&mut self) {
        self.lint_with(&Program::default());
    }

    /// Adds the warnings for the task and a theory that is to stand beside it.
    pub fn lint_with(&mut self, theory: &Program) {
        let task = &self.task;
        let contexts = task.interpretations.iter().map(|example| &example.context);
        let programs: Vec<&Program> = [&task.background, theory].into_iter().chain(contexts).collect();
        let open = [task.learnable(), task.background.defined.clone()].concat();
        let names = names(task, &programs);
        let mut warnings = lint::slips(&programs, &open, &self.sources);
        warnings.extend(names.warnings(reading(&self.sources)));
        let mut places = FxHashSet::default();
        self.diagnostics.extend(warnings.into_iter().filter(|warning| places.insert(warning.span)));
        self.diagnostics
            .extend(unmarked::warnings(task, &self.sources, &|signature| names.is_read(signature)));
    }
}

pub(super) fn reading(sources: &Sources) -> Reading<'_> {
    Reading { sources, is_word }
}

/// Every place in a task where a predicate or a constant is named.
fn names(task: &Task, programs: &[&Program]) -> Names {
    let mut names = Names::default();
    programs.iter().for_each(|program| names.add_program(program));
    task.bias.explicit_rules.iter().for_each(|explicit| names.add_rule(&explicit.rule));
    task.bias.constants.iter().for_each(|(_, value)| names.add_constants(value, Role::Supplies));
    task.examples.iter().for_each(|example| names.add_atom(&example.atom, Role::Teaches));
    // A task that does not say what to learn takes that from its examples.
    let observed = if task.learnable().is_empty() { Role::Teaches } else { Role::Observes };
    for (atom, _) in task.interpretations.iter().flat_map(|example| example.stated()) {
        names.add_atom(atom, observed);
    }
    for (mode, _) in &task.bias.modes {
        let (template, places) = placeholders(&mode.literal);
        if let Some(atom) = template.as_atom() {
            names.add_atom(atom, if mode.is_head() { Role::Supplies } else { Role::Tests });
        }
        for place in places {
            names.add_predicate(&Signature::new(&place.type_name, 1), place.span, Role::Mentions);
        }
    }
    task.layout.iter().flat_map(|layout| layout.atoms()).for_each(|atom| names.add_atom(atom, Role::Tests));
    task.phrases.iter().for_each(|(atom, _)| names.add_atom(atom, Role::Describes));
    task.defined()
        .iter()
        .for_each(|signature| names.add_predicate(signature, Span::default(), Role::Supplies));
    names
}

#[cfg(test)]
mod tests;
