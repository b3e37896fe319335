//! Writes learned defaults as safe rules that clingo runs beside the background.

use rustc_hash::FxHashSet;

use super::search::Defeasible;
use crate::engine::Value;
use crate::learn::Learned;
use crate::learn::language::{Goal, Kind, Language, fill};
use crate::learn::refine::Clause;
use crate::syntax::ast::{Head, Literal, Name, Rule, Sign, Signature, Term, TermKind};
use crate::task::Task;

/// Hands out names for new predicates that the task does not use.
#[derive(Clone)]
pub struct Names {
    taken: FxHashSet<Name>,
    exceptions: usize,
}

impl Names {
    pub fn next_exception(&mut self) -> Name {
        loop {
            self.exceptions += 1;
            let name: Name = format!("ab{}", self.exceptions - 1).into();
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    fn next_domain(&mut self) -> Name {
        let numbered = (2..).map(|number| format!("domain{number}").into());
        std::iter::once(Name::from("domain"))
            .chain(numbered)
            .find(|name| self.taken.insert(name.clone()))
            .unwrap_or_default()
    }
}

/// The head of a rule for the goal or for one of its exceptions, with `argument(place)` for each variable.
pub fn head(goal: &Goal, exception: Option<&Name>, argument: impl Fn(usize) -> Term) -> Term {
    match exception {
        Some(name) => Term::function(name, (0..goal.kinds.len()).map(argument).collect()),
        None => fill(&goal.template, argument),
    }
}

pub struct Writer<'a> {
    language: &'a Language,
    pub names: Names,
    /// The goals' rules, and then their exceptions'.
    rules: [Vec<(Rule, Option<usize>)>; 2],
    domains: Vec<(Kind, Name)>,
    has_noise: bool,
}

impl<'a> Writer<'a> {
    pub fn new(task: &Task, language: &'a Language) -> Self {
        let mentioned =
            language.model.visible().map(|relation| relation.signature.clone()).chain(task.targets());
        let names = Names { taken: mentioned.map(|signature| signature.name).collect(), exceptions: 0 };
        Writer { language, names, rules: Default::default(), domains: Vec::new(), has_noise: false }
    }

    pub fn add(&mut self, goal: &Goal, rules: &[Defeasible]) {
        self.add_level(goal, None, rules);
    }

    fn add_level(&mut self, goal: &Goal, exception: Option<&Name>, rules: &[Defeasible]) {
        let (language, place) = (self.language, usize::from(exception.is_some()));
        for rule in rules {
            let Some(clause) = &rule.clause else {
                let atom = |&example: &u32| {
                    head(goal, exception, |column| {
                        language.model.values.term(goal.examples.row(example)[column])
                    })
                };
                self.rules[place]
                    .extend(rule.covers.iter().map(|example| (Rule::fact(atom(example)), rule.step)));
                self.has_noise = true;
                continue;
            };
            let mut body = clause.literals(language).concat();
            let mut bound = Vec::new();
            body.iter().filter_map(Literal::as_positive).for_each(|atom| atom.collect_variables(&mut bound));
            let is_unbound = |&variable: &usize| {
                !bound.iter().any(|name| **name == *Clause::variable(variable).to_string())
            };
            let guards: Vec<_> = (0..goal.kinds.len())
                .filter(is_unbound)
                .map(|variable| self.guard(goal, variable, &rule.covers))
                .collect();
            body.splice(..0, guards);
            body.extend(
                rule.exception
                    .iter()
                    .map(|(name, _)| Literal::atom(Sign::Not, head(goal, Some(name), Clause::variable))),
            );
            self.rules[place].push((
                Rule::generated(Head::Atom(head(goal, exception, Clause::variable)), body),
                rule.step,
            ));
        }
        for (name, rules) in rules.iter().filter_map(|rule| rule.exception.as_ref()) {
            self.add_level(goal, Some(name), rules);
        }
    }

    /// An atom that binds a head variable: its type's if that holds of the rule's examples, else a domain's.
    fn guard(&mut self, goal: &Goal, variable: usize, examples: &[u32]) -> Literal {
        let (kind, model) = (goal.kinds[variable], &self.language.model);
        let fits = |own: &&Signature| {
            examples.iter().all(|&example| model.holds(own, &[goal.examples.row(example)[variable]]))
        };
        let predicate =
            self.language.types[kind].predicate.as_ref().filter(fits).cloned().unwrap_or_else(|| {
                let place = self.domains.iter().position(|(known, _)| *known == kind).unwrap_or_else(|| {
                    self.domains.push((kind, self.names.next_domain()));
                    self.domains.len() - 1
                });
                Signature::new(&self.domains[place].1, 1)
            });
        Literal::atom(Sign::Positive, predicate.atom(vec![Clause::variable(variable)]))
    }

    pub fn finish(self, learned: &mut Learned) {
        learned.rules = self.rules.concat();
        learned
            .remarks
            .extend(self.has_noise.then(|| "Examples that fit no pattern are listed as facts.".into()));
        for (kind, name) in self.domains {
            let values: Vec<Value> = self.language.head_values(kind);
            let facts = values
                .into_iter()
                .map(|value| Term::function(&name, vec![self.language.model.values.term(value)]));
            learned.rules.push((Rule::fact(Term::generated(TermKind::Pool(facts.collect()))), None));
            learned.remarks.push(format!(
                "`{name}` lists the examples' individuals, for a variable that no condition binds."
            ));
        }
    }
}
