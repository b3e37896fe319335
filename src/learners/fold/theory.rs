//! Writes learned defaults as rules that clingo runs beside the background.

use super::search;
use crate::ilp::bias::{Goal, Language, fill};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::outcome::{Learned, LearnedRule};
use crate::syntax::ast::{Head, Literal, Name, Rule, Sign, Term};
use crate::task::Task;

/// The head of a rule for the goal or for one of its exceptions, with `argument(place)` for each variable.
pub fn head(goal: &Goal, exception: Option<&Name>, argument: impl Fn(usize) -> Term) -> Term {
    match exception {
        Some(name) => Term::function(name, (0..goal.types.len()).map(argument).collect()),
        None => fill(&goal.template, argument),
    }
}

pub struct Writer<'a> {
    pub guards: Guards<'a>,
    /// The goals' rules, and then their exceptions'.
    rules: [Vec<LearnedRule>; 2],
    has_noise: bool,
}

impl<'a> Writer<'a> {
    pub fn new(task: &Task, language: &'a Language) -> Self {
        Writer { guards: Guards::new(task, language), rules: Default::default(), has_noise: false }
    }

    pub fn add(&mut self, goal: &Goal, exception: Option<&Name>, rules: &[search::Rule]) {
        let (language, written) = (self.guards.language, &mut self.rules[usize::from(exception.is_some())]);
        for default in rules {
            let made = |rule| LearnedRule { rule, step: default.step, covers: None };
            let Some(clause) = &default.body else {
                let atom = |&example: &u32| {
                    head(goal, exception, |column| {
                        language.model.values.term(goal.examples.row(example)[column])
                    })
                };
                written.extend(default.notes.covers.iter().map(atom).map(Rule::fact).map(made));
                self.has_noise = true;
                continue;
            };
            let mut body =
                self.guards.guarded(goal, clause.literals(language).concat(), &default.notes.covers);
            body.extend(
                default
                    .notes
                    .abnormality
                    .iter()
                    .map(|name| Literal::atom(Sign::Not, head(goal, Some(name), Clause::variable))),
            );
            written.push(made(Rule::generated(Head::Atom(head(goal, exception, Clause::variable)), body)));
        }
        for rule in rules {
            self.add(goal, rule.notes.abnormality.as_ref(), &rule.exceptions);
        }
    }

    pub fn finish(self, learned: &mut Learned) {
        learned.rules = self.rules.into_iter().flatten().collect();
        learned
            .remarks
            .extend(self.has_noise.then(|| "Examples that fit no pattern are listed as facts.".into()));
        self.guards.finish(learned);
    }
}
