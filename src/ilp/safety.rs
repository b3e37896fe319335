//! Makes learned rules safe, and names the predicates that a learner invents.

use rustc_hash::FxHashSet;

use crate::ilp::language::{Goal, Kind, Language};
use crate::ilp::outcome::{Learned, LearnedRule};
use crate::ilp::refine::Clause;
use crate::syntax::ast::{Literal, Name, Rule, Sign, Signature, Term, TermKind};
use crate::task::Task;

/// Hands out names that the task does not use.
#[derive(Clone, Default)]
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

    /// `name`, or that with a number if it is taken.
    pub fn fresh(&mut self, name: &str) -> Name {
        let mut names =
            std::iter::once(Name::from(name)).chain((2..).map(|number| format!("{name}{number}").into()));
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

pub struct Guards<'a> {
    pub language: &'a Language,
    pub names: Names,
    domains: Vec<(Kind, Name)>,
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
        self.guarding(goal, 0..goal.kinds.len(), body, examples)
    }

    /// The same for a rule whose head has only some of the goal's `variables`.
    pub fn guarding(
        &mut self,
        goal: &Goal,
        variables: impl Iterator<Item = usize>,
        body: Vec<Literal>,
        examples: &[u32],
    ) -> Vec<Literal> {
        let (mut bound, world) = (Vec::new(), self.language.world);
        body.iter().filter_map(Literal::as_positive).for_each(|atom| atom.collect_variables(&mut bound));
        let is_bound =
            |variable: usize| bound.iter().any(|name| **name == *Clause::variable(variable).to_string());
        let unbound =
            variables.filter(|&variable| !is_bound(variable) && Some(goal.kinds[variable]) != world);
        unbound.map(|variable| self.guard(goal, variable, examples)).chain(body).collect()
    }

    /// The variable's type, if that holds of the examples, or else a domain.
    fn guard(&mut self, goal: &Goal, variable: usize, examples: &[u32]) -> Literal {
        let kind = goal.kinds[variable];
        let predicate = self.language.type_of(goal, variable, examples).cloned().unwrap_or_else(|| {
            let place = self.domains.iter().position(|(known, _)| *known == kind).unwrap_or_else(|| {
                self.domains.push((kind, self.names.fresh("domain")));
                self.domains.len() - 1
            });
            Signature::new(&self.domains[place].1, 1)
        });
        Literal::atom(Sign::Positive, predicate.atom(vec![Clause::variable(variable)]))
    }

    /// The facts of each domain that a guard has used.
    pub fn domain_facts(&self) -> impl Iterator<Item = Rule> {
        self.domains.iter().map(|(kind, name)| {
            let fact = |value| Term::function(name, vec![self.language.model.values.term(value)]);
            Rule::fact(Term::generated(TermKind::Pool(
                self.language.head_values(*kind).into_iter().map(fact).collect(),
            )))
        })
    }

    pub fn finish(self, learned: &mut Learned) {
        learned.rules.extend(self.domain_facts().map(|rule| LearnedRule { rule, step: None, covers: None }));
        learned.remarks.extend(self.domains.iter().map(|(_, name)| domain_remark(name)));
    }
}

pub fn domain_remark(name: &Name) -> String {
    format!("`{name}` lists the examples' individuals, for a variable that no condition binds.")
}
