//! Makes learned rules safe, and names the predicates that a learner invents.
//!
//! `fly(X) :- not ab0(X).` gives `X` no value. A guard does: its type, as in `bird(X)`, or else an invented predicate
//! `domain` that lists the examples' individuals.

use rustc_hash::FxHashSet;

use super::body::Clause;
use crate::ilp::bias::{Goal, Language, TypeId};
use crate::ilp::outcome::{Learned, LearnedRule};

use crate::syntax::ast::{Literal, Name, Rule, Sign, Signature, Term, TermKind};
use crate::task::Task;

/// Hands out names that the task does not use.
#[derive(Clone, Default)]
pub struct Names {
    taken: FxHashSet<Name>,
    exceptions: usize,
}

impl Names {
    /// `ab0`, `ab1` and so on.
    pub fn next_exception(&mut self) -> Name {
        loop {
            self.exceptions += 1;
            let name: Name = format!("ab{}", self.exceptions - 1).into();
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// `name`, or that with a number if it is taken.
    pub fn fresh(&mut self, name: &str) -> Name {
        let (mut fresh, mut number) = (Name::from(name), 1);
        while !self.taken.insert(fresh.clone()) {
            number += 1;
            fresh = format!("{name}{number}").into();
        }
        fresh
    }
}

pub struct Guards<'a> {
    pub language: &'a Language,
    pub names: Names,
    /// The predicate that has been invented for each type that needed one.
    domains: Vec<(TypeId, Name)>,
}

impl<'a> Guards<'a> {
    pub fn new(task: &Task, language: &'a Language) -> Self {
        let mentioned =
            language.model.visible().map(|relation| relation.signature.clone()).chain(task.targets());
        let names = Names { taken: mentioned.map(|signature| signature.name).collect(), exceptions: 0 };
        Guards { language, names, domains: Vec::new() }
    }

    /// `body`, after an atom for each of the goal's variables that it does not bind. The rule must cover
    /// `examples`.
    pub fn guarded(&mut self, goal: &Goal, body: Vec<Literal>, examples: &[u32]) -> Vec<Literal> {
        self.guarding(goal, 0..goal.types.len(), body, examples)
    }

    /// The same for a rule whose head has only some of the goal's `variables`.
    pub fn guarding(
        &mut self,
        goal: &Goal,
        variables: impl Iterator<Item = usize>,
        body: Vec<Literal>,
        examples: &[u32],
    ) -> Vec<Literal> {
        let mut bound = Vec::new();
        for atom in body.iter().filter_map(Literal::as_positive) {
            atom.collect_variables(&mut bound);
        }
        let mut guarded = Vec::new();
        for variable in variables {
            let is_bound = bound.contains(&Clause::variable(variable).to_string().into());
            if !is_bound && Some(goal.types[variable]) != self.language.world_type() {
                guarded.push(self.guard(goal, variable, examples));
            }
        }
        guarded.extend(body);
        guarded
    }

    /// The variable's type, if that holds of the examples, or else a domain.
    fn guard(&mut self, goal: &Goal, variable: usize, examples: &[u32]) -> Literal {
        let predicate = match self.language.type_of(goal, variable, examples) {
            Some(predicate) => predicate.clone(),
            None => Signature::new(&self.domain(goal.types[variable]), 1),
        };
        Literal::atom(Sign::Positive, predicate.atom(vec![Clause::variable(variable)]))
    }

    fn domain(&mut self, type_id: TypeId) -> Name {
        if let Some((_, name)) = self.domains.iter().find(|(known, _)| *known == type_id) {
            return name.clone();
        }
        let name = self.names.fresh("domain");
        self.domains.push((type_id, name.clone()));
        name
    }

    /// The facts of each domain that a guard has used.
    pub fn domain_facts(&self) -> impl Iterator<Item = Rule> {
        self.domains.iter().map(|(type_id, name)| {
            let fact = |value| Term::function(name, vec![self.language.model.values.term(value)]);
            Rule::fact(Term::generated(TermKind::Pool(
                self.language.head_values(*type_id).into_iter().map(fact).collect(),
            )))
        })
    }

    /// Adds the domains to a theory, with a remark on each.
    pub fn finish(self, learned: &mut Learned) {
        learned.rules.extend(self.domain_facts().map(|rule| LearnedRule { rule, step: None, covers: None }));
        learned.remarks.extend(self.domains.iter().map(|(_, name)| domain_remark(name)));
    }
}

pub fn domain_remark(name: &Name) -> String {
    format!("`{name}` lists the examples' individuals, for a variable that no condition binds.")
}
