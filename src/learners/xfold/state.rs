//! What XFOLD holds while it searches: for the whole run, and for one goal.

use rustc_hash::FxHashSet;

use super::correlation::Correlation;
use super::narrate::Narrator;
use crate::engine::Budget;
use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::clause::safety::Guards;
use crate::ilp::coverage::ExampleLists;
use crate::ilp::outcome::{Learned, LearnedRule};
use crate::ilp::prepared::Prepared;
use crate::ilp::refinement::Refiner;
use crate::syntax::ast::{Head, Literal, Rule, Signature, Term};
use crate::task::{Settings, Task};
use crate::trace::Recorder;

/// What lasts from one goal to the next.
pub struct Run<'a> {
    pub task: &'a Task,
    pub prepared: &'a Prepared<'a>,
    pub language: &'a Language,
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    /// The predicates of the heads, and those that depend on them in the background.
    pub head_dependents: FxHashSet<Signature>,
    pub guards: Guards<'a>,
    pub learned: Learned,
}

impl<'a> Run<'a> {
    pub fn refiner(&self, goal: &'a Goal) -> Refiner<'a> {
        Refiner::new(self.prepared, goal, self.settings, self.budget)
    }

    /// The atoms of a goal that the positive examples include, as positives, and those that they exclude, as negatives.
    pub fn stated_atoms(&self, goal: &Goal) -> ExampleLists {
        let mut stated = ExampleLists::default();
        for atom in 0..goal.examples.len() {
            let world = self.language.world_of(goal, atom);
            if !world.is_some_and(|world| self.task.interpretations[world].positive) {
                continue;
            }
            if goal.positive[atom as usize] {
                stated.positives.push(atom);
            } else {
                stated.negatives.push(atom);
            }
        }
        stated
    }

    /// Records why the theory will miss an example.
    pub fn give_up(&mut self, world: usize, why: &str) {
        self.learned.excuses.push((self.task.interpretations[world].name.clone(), why.into()));
    }
}

/// The search for one goal's rules, in either phase.
pub struct GoalSearch<'a, 'r> {
    pub run: &'r mut Run<'a>,
    pub refiner: Refiner<'a>,
    pub correlation: &'r Correlation,
    pub trace: &'r mut Recorder,
}

impl<'a, 'r> GoalSearch<'a, 'r> {
    pub fn new(
        run: &'r mut Run<'a>,
        goal: &'a Goal,
        correlation: &'r Correlation,
        trace: &'r mut Recorder,
    ) -> Self {
        GoalSearch { refiner: run.refiner(goal), run, correlation, trace }
    }

    pub fn narrator(&mut self) -> Narrator<'_> {
        Narrator { trace: self.trace, language: self.run.language, goal: self.refiner.goal }
    }

    /// The goal's atom, `p(X)`.
    pub fn head(&self) -> Term {
        Clause::head(self.refiner.goal)
    }

    /// Its explicit negation, `-p(X)`.
    pub fn negated_head(&self) -> Term {
        let head = self.head();
        match head.as_atom() {
            Some((signature, arguments)) => signature.opposite().atom(arguments.to_vec()),
            None => head.clone(),
        }
    }

    pub fn literals(&self, clause: &Clause) -> Vec<Literal> {
        clause.literals(self.run.language).concat()
    }

    /// `head :- body`, made safe in such a way that it still covers `atoms`.
    pub fn safe_rule(&mut self, head: Term, body: Vec<Literal>, atoms: &[u32]) -> Rule {
        Rule::generated(Head::Atom(head), self.run.guards.guarded(self.refiner.goal, body, atoms))
    }

    /// Adds to the theory a rule that was made for `atoms`.
    pub fn keep(&mut self, rule: Rule, atoms: &[u32], step: Option<usize>) {
        let labels = atoms.iter().map(|&atom| self.run.language.label(self.refiner.goal, atom as usize));
        self.run.learned.rules.push(LearnedRule { rule, step, covers: Some(labels.collect()) });
    }
}
