//! The top theory: every candidate rule with a `rule` atom in its body, so that choosing atoms chooses rules.
//!
//! Candidates that differ only in their constants can share one rule:
//!
//! ```text
//! flies(X) :- bird(X), colour(X,C1), rule(1,C1).     { rule(1,red); rule(1,blue) }.
//! ```

use rustc_hash::FxHashMap;

use super::goals::Objective;
use super::meta_program::{Encoding, MetaProgram, Section};
use super::problem::Problem;
use super::writing::{Summand, choice, forbid_sum, guarded, holds, weak_constraint};
use crate::engine::ground::literal_in;
use crate::engine::{Budget, Database, Failure, Halt, program};
use crate::ilp::space::{self, Candidate};
use crate::syntax::ast::{BodyItem, Comparison, Head, Literal, Rule, Term};
use crate::task::{Limits, Role, filled};

pub struct TopTheory {
    pub candidates: Vec<Candidate>,
    pub rules: Vec<TopRule>,
    /// The ground `rule` atom of each candidate.
    pub atoms: Vec<Term>,
}

/// A rule of the top theory, which the paper calls a skeleton rule. It has a variable `C1`, `C2`, ... in the place of
/// each constant.
pub struct TopRule {
    pub rule: Rule,
    /// Its `rule` atom, with those variables.
    pub atom: Term,
    /// The candidates that it stands for, which all have one length.
    instances: Vec<usize>,
    length: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    /// Candidates that differ only in their constants share a top rule.
    UpToConstants,
    /// Each candidate is its own top rule, even where two are the same.
    None,
}

impl TopTheory {
    /// For the whole hypothesis space, less its hard and weak constraints: they never help to cover an example bravely.
    pub fn of_whole_space(problem: &Problem, budget: &Budget) -> Result<TopTheory, Failure> {
        let mut candidates = space::space(problem.task, budget)?;
        candidates.retain(|candidate| !matches!(candidate.rule.head, Head::None | Head::Cost(_)));
        Ok(TopTheory::new(problem, candidates, Grouping::UpToConstants, budget)?)
    }

    pub fn new(
        problem: &Problem,
        candidates: Vec<Candidate>,
        grouping: Grouping,
        budget: &Budget,
    ) -> Result<TopTheory, Halt> {
        let mut rules: Vec<TopRule> = Vec::new();
        let mut atoms = Vec::new();
        let mut indices = FxHashMap::default();
        for (instance, candidate) in candidates.iter().enumerate() {
            budget.spend(200)?;
            let mut rule = candidate.rule.clone();
            let mut constants = Vec::new();
            let mut index = rules.len();
            if grouping == Grouping::UpToConstants {
                if !candidate.is_explicit {
                    constants = take_constants(problem, &mut rule);
                }
                index = *indices.entry((rule.to_string(), candidate.length)).or_insert(index);
            }
            if index == rules.len() {
                let atom = rule_atom(problem, index, (0..constants.len()).map(constant_variable));
                rules.push(TopRule { rule, atom, instances: Vec::new(), length: candidate.length });
            }
            rules[index].instances.push(instance);
            atoms.push(rule_atom(problem, index, constants));
        }
        Ok(TopTheory { candidates, rules, atoms })
    }

    /// Any candidates may be chosen, each at the cost of its length, up to the task's limit on their sum.
    pub fn encoding(&self, problem: &Problem) -> Encoding {
        let mut hypothesis = Section::new("Each rule, with its meta-level atom", Vec::new());
        let mut choices = Section::new("Any rule may be chosen, at the price of its length", Vec::new());
        for top_rule in &self.rules {
            hypothesis.rules.push(guarded(top_rule.rule.clone(), holds(top_rule.atom.clone())));
            choices.rules.push(choice(top_rule.instances.iter().map(|&index| self.atoms[index].clone()), []));
        }
        for top_rule in &self.rules {
            choices.rules.push(weak_constraint(holds(top_rule.atom.clone()), top_rule.length, 1));
        }
        let max_length = problem.task.max_length();
        if max_length != Limits::NONE {
            let lengths =
                self.rules.iter().map(|top_rule| Summand::weighted(top_rule.length, top_rule.atom.clone()));
            choices.rules.push(forbid_sum(lengths, Comparison::Greater, max_length));
        }
        Encoding { hypothesis, choices }
    }

    /// The meta-program whose answer sets are the solutions among the candidates, each at the cost of its score.
    pub fn meta_program<'a>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
    ) -> Result<MetaProgram<'a>, Failure> {
        MetaProgram::new(
            problem,
            &problem.every_window(),
            self.encoding(problem),
            Objective::default(),
            budget,
        )
    }

    /// The candidates whose `rule` atoms are true in `model`.
    pub fn decode(&self, model: &mut Database) -> Vec<usize> {
        let is_chosen = |&index: &usize| literal_in(model, &self.atoms[index]) != program::Literal::FALSE;
        (0..self.atoms.len()).filter(is_chosen).collect()
    }

    pub fn rules(&self, chosen: &[usize]) -> Vec<Rule> {
        chosen.iter().map(|&index| self.candidates[index].rule.clone()).collect()
    }

    pub fn length(&self, chosen: &[usize]) -> u64 {
        chosen.iter().map(|&index| u64::from(self.candidates[index].length)).sum()
    }
}

/// `rule(N, arguments)`, where `N` counts the top rules from 1.
fn rule_atom(problem: &Problem, index: usize, arguments: impl IntoIterator<Item = Term>) -> Term {
    problem.meta_atom("rule", [Term::number(index + 1)].into_iter().chain(arguments))
}

fn constant_variable(index: usize) -> Term {
    Term::variable(&format!("C{}", index + 1))
}

/// Puts a variable wherever the modes of `rule` have a constant, and returns the constants that stood there.
fn take_constants(problem: &Problem, rule: &mut Rule) -> Vec<Term> {
    let mut constants = Vec::new();
    let mut without_constants = |literal: &Literal, is_head: bool| {
        let Some(fit) = problem.task.bias.fits(literal, is_head).next() else { return literal.clone() };
        let mut terms = Vec::new();
        for (placeholder, term) in fit.places.iter().zip(fit.terms) {
            if placeholder.role == Role::Constant {
                terms.push(constant_variable(constants.len()));
                constants.push(term);
            } else {
                terms.push(term);
            }
        }
        Literal { sign: literal.sign, ..filled(&fit.template, |slot| terms[slot].clone()) }
    };
    if let Head::Atom(head) = &mut rule.head
        && let Some(atom) = without_constants(&holds(head.clone()), true).as_atom()
    {
        *head = atom.clone();
    }
    for item in &mut rule.body {
        if let BodyItem::Literal(literal) = item {
            *literal = without_constants(literal, false);
        }
    }
    constants
}
