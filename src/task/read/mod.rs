//! From a parsed document to a task, with every fault in its directives reported.

mod bias;
mod examples;
mod fastlas;
mod filter;
mod settings;
mod xhail;

use rustc_hash::FxHashMap;

use super::{Dialect, Example, ExplicitRule, Settings, Task};
use crate::engine::ground::{self, pools};
use crate::engine::{Budget, Database, Failure};
use crate::syntax::ast::{BodyItem, Comparison, Document, Literal, Term, TermKind};
use crate::syntax::directive::Directive;
use crate::syntax::{Diagnostic, Span};

struct Reader<'a> {
    task: Task,
    database: Database,
    /// Where each atom example and each named interpretation stands in the task.
    atoms: FxHashMap<String, usize>,
    names: FxHashMap<String, (Span, Option<usize>)>,
    /// Whether there is a `#set`, which no other system's task has.
    has_settings: bool,
    /// Whether there is a `#display`, which only XHAIL's has.
    has_display: bool,
    /// The first argument of each `#constant`.
    constant_types: Vec<Term>,
    budget: &'a Budget,
}

impl Task {
    /// Reads what it can, with each `#set` applied to `settings`. The task is fit to use only if none of the messages is an error.
    pub fn read(mut document: Document, settings: Settings, budget: &Budget) -> (Task, Vec<Diagnostic>) {
        let mut faults = xhail::regroup_pools(&mut document);
        // A fault in a constant is reported when the background is checked.
        let database = ground::database_for(&document.program).unwrap_or_default();
        let task = Task { background: document.program, settings, ..Task::default() };
        let mut reader = Reader {
            task,
            database,
            atoms: FxHashMap::default(),
            names: FxHashMap::default(),
            has_settings: false,
            has_display: false,
            constant_types: Vec::new(),
            budget,
        };
        // An ordering may name examples that come after it.
        let (orderings, others): (Vec<_>, Vec<_>) =
            document.directives.into_iter().partition(|(each, _)| matches!(each, Directive::Ordering(_)));
        for (directive, span) in others.into_iter().chain(orderings) {
            match reader.directive(directive, span) {
                Ok(()) => {}
                Err(Failure::Invalid(errors)) => faults.extend(errors),
                Err(Failure::Limit(..)) => {
                    faults.push(Diagnostic::error(span, "this stands for more atoms than the limit allows"))
                }
            }
        }
        reader.task.bias.is_xhail |= reader.has_display && reader.task.bias.modes.is_empty();
        reader.task.seems = match Dialect::guess(&reader.task) {
            Dialect::Ilasp if reader.has_settings => Dialect::Unless,
            guess => guess,
        };
        faults.extend(reader.misspelt_types());
        (reader.task, faults)
    }

    /// Finishes reading, once the flags have had their say on the dialect.
    pub fn apply_dialect(&mut self, budget: &Budget) -> Vec<Diagnostic> {
        let mut messages = filter::unknown_predicates(self);
        if self.dialect() == Dialect::FastLas {
            messages.extend(fastlas::translate(self, budget));
        }
        messages
    }
}

impl Reader<'_> {
    fn directive(&mut self, directive: Directive, span: Span) -> Result<(), Failure> {
        match directive {
            Directive::Example { positive, atom, penalty, priority } => {
                for atom in self.atoms_of(&atom)? {
                    self.example(Example { positive, atom, penalty, priority: priority.unwrap_or(0), span })?;
                }
            }
            Directive::ClosedWorld => self.task.closed_world = Some(span),
            Directive::Interpretation(interpretation) => self.interpretation(*interpretation, span)?,
            Directive::Ordering(ordering) => self.ordering(*ordering, span)?,
            Directive::ExplicitRule { length, rule } => {
                self.task.bias.for_spaces.push(("an offered rule".into(), span));
                self.task.bias.explicit_rules.push(ExplicitRule { length, rule: *rule });
            }
            Directive::Mode(mode) => self.mode(*mode, span)?,
            Directive::Setting(terms) => self.setting(&terms, span)?,
            Directive::Bias(name, terms) => self.bias(&name, &terms, span)?,
        }
        Ok(())
    }

    /// The values of a term: several if it has pools or intervals.
    fn instances(&mut self, term: &Term) -> Result<Vec<Term>, Failure> {
        if let Some(variable) = term.find(|kind| matches!(kind, TermKind::Variable(_) | TermKind::Anonymous))
        {
            let error = Diagnostic::error(
                variable.span,
                format!("`{variable}` is a variable, and an example cannot hold one"),
            );
            let help = "name one individual, in lower case; finding the general rule is the learner's job";
            return Err(error.label("a capital letter starts a variable").help(help).into());
        }
        let mut values = Vec::new();
        for term in pools::of_term(term)? {
            if let Some(value) = ground::evaluate(&term, &mut self.database) {
                values.push(value);
                continue;
            }
            let each = Literal::comparison(Term::variable("X"), Comparison::Equal, term);
            let budget = self.budget.with_size(self.budget.size / 10);
            let found = ground::query(
                &mut self.database,
                vec![Term::variable("X")],
                vec![BodyItem::Literal(each)],
                &budget,
            )?;
            values.extend(found.rows().map(|row| row[0]));
        }
        if values.is_empty() {
            let error = Diagnostic::error(term.span, format!("`{term}` has no value"));
            return Err(error
                .help("look for an empty interval, or arithmetic on something that is not a number")
                .into());
        }
        Ok(values
            .into_iter()
            .map(|value| Term { span: term.span, ..self.database.values.term(value) })
            .collect())
    }
}
