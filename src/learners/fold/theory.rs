//! Writes learned defaults as rules that clingo runs beside the background.

use super::search::Defeasible;
use crate::ilp::language::{Goal, Language, fill};
use crate::ilp::outcome::{Learned, LearnedRule};
use crate::ilp::refine::Clause;
use crate::ilp::safety::Guards;
use crate::syntax::ast::{Head, Literal, Name, Rule, Sign, Term};
use crate::task::Task;

/// The head of a rule for the goal or for one of its exceptions, with `argument(place)` for each variable.
pub fn head(goal: &Goal, exception: Option<&Name>, argument: impl Fn(usize) -> Term) -> Term {
    match exception {
        Some(name) => Term::function(name, (0..goal.kinds.len()).map(argument).collect()),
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

    pub fn add(&mut self, goal: &Goal, exception: Option<&Name>, rules: &[Defeasible]) {
        let (language, written) = (self.guards.language, &mut self.rules[usize::from(exception.is_some())]);
        for default in rules {
            let made = |rule| LearnedRule { rule, step: default.step, covers: None };
            let Some(clause) = &default.clause else {
                let atom = |&example: &u32| {
                    head(goal, exception, |column| {
                        language.model.values.term(goal.examples.row(example)[column])
                    })
                };
                written.extend(default.covers.iter().map(atom).map(Rule::fact).map(made));
                self.has_noise = true;
                continue;
            };
            let mut body = self.guards.guarded(goal, clause.literals(language).concat(), &default.covers);
            body.extend(
                default
                    .exception
                    .iter()
                    .map(|(name, _)| Literal::atom(Sign::Not, head(goal, Some(name), Clause::variable))),
            );
            written.push(made(Rule::generated(Head::Atom(head(goal, exception, Clause::variable)), body)));
        }
        for (name, rules) in rules.iter().filter_map(|rule| rule.exception.as_ref()) {
            self.add(goal, Some(name), rules);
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
