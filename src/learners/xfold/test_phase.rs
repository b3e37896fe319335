//! The test phase: constraints that forbid the negative examples which the generating rules still allow.
//!
//! A constraint is learned as a rule `-p :- body`, whose positives are the head atoms of those examples. Its head is
//! then shifted into its body, which gives `:- p, body`.

use super::call::{Call, RuleKind};
use super::state::{GoalSearch, Run};
use crate::engine::{Failure, Halt, Prover};
use crate::ilp::coverage::{ExampleLists, without};
use crate::syntax::Joined;
use crate::syntax::ast::{Head, Literal, Rule, Sign, Signature, Term};
use crate::task::Interpretation;

impl GoalSearch<'_, '_> {
    /// Adds constraints on the head, and takes from `allowed` each negative example that they forbid.
    pub fn test(&mut self, allowed: &mut Vec<usize>) -> Result<(), Halt> {
        let (language, goal) = (self.run.language, self.refiner.goal);
        let world_of = |atom: u32| language.world_of(goal, atom).unwrap_or_default();
        let positives: Vec<u32> =
            (0..goal.examples.len()).filter(|&atom| allowed.binary_search(&world_of(atom)).is_ok()).collect();
        if positives.is_empty() {
            return Ok(());
        }
        let negatives = self.run.stated_atoms(goal).positives;
        let mut call =
            Call::new(self.negated_head(), ExampleLists { positives, negatives }, RuleKind::Constraint);
        let (head, correlation) = (self.head(), self.correlation);
        let (task, targets) = (self.run.task, self.run.task.targets());
        self.run.budget.doing(format!("learning constraints on {head}"));
        self.narrator().constraints_started(&head, &call, correlation);
        while !call.atoms.positives.is_empty() {
            let has_several = |&atom: &u32| head_atoms(&task.interpretations[world_of(atom)], &targets) > 1;
            call.needs_second_head = call.atoms.positives.iter().any(has_several);
            let found = self.specialise(&call)?;
            if !found.covered.negatives.is_empty() {
                call.atoms.positives = without(&call.atoms.positives, &found.covered.positives);
                continue;
            }
            // One covered atom is enough to forbid a whole example.
            let mut forbidden: Vec<usize> =
                found.covered.positives.iter().map(|&atom| world_of(atom)).collect();
            forbidden.sort_unstable();
            forbidden.dedup();
            allowed.retain(|world| forbidden.binary_search(world).is_err());
            call.atoms.positives.retain(|&atom| forbidden.binary_search(&world_of(atom)).is_err());

            let mut body = self.literals(&found.clause);
            let rule = Rule::generated(Head::Atom(call.head.clone()), body.clone());
            body.insert(0, Literal::atom(Sign::Positive, head.clone()));
            let constraint = Rule::generated(Head::None, body);
            let step = self.narrator().shifted(&call, &rule, &constraint, &forbidden);
            self.keep(constraint, &found.covered.positives, step);
        }
        self.narrator().call_ended();
        Ok(())
    }
}

impl Run<'_> {
    /// The negative examples that some answer set of the rules so far extends, by their ascending numbers.
    pub fn allowed_negatives(&self) -> Result<Vec<usize>, Failure> {
        let mut rules: Vec<Rule> = self.learned.rules.iter().map(|each| each.rule.clone()).collect();
        rules.extend(self.guards.domain_facts());
        let mut prover = Prover::new(&self.task.background, &rules);
        let mut allowed = Vec::new();
        for (world, example) in self.task.interpretations.iter().enumerate() {
            let Interpretation { positive: false, included, excluded, context, .. } = example else {
                continue;
            };
            if prover.with(&context.rules, self.budget)?.extend(included, excluded, self.budget)? {
                allowed.push(world);
            }
        }
        Ok(allowed)
    }

    /// Why no constraint was found for a negative example.
    pub fn why_still_allowed(&self, world: usize) -> String {
        let examples = &self.task.interpretations;
        let negative = &examples[world];
        if let Some(positive) = examples.iter().find(|other| other.positive && extends(other, negative)) {
            format!("the positive {} states all that it does, so no theory can cover both", positive.name)
        } else if head_atoms(negative, &self.task.targets()) > 0 {
            "the greedy search found no literals that set its atoms apart from those of the positive examples"
                .into()
        } else {
            "it includes no atom of a head mode, and XFOLD builds each constraint around one".into()
        }
    }
}

/// How many of the atoms that an example includes have the predicate of a head.
fn head_atoms(example: &Interpretation, heads: &[Signature]) -> usize {
    example.included.iter().flat_map(Term::signatures).filter(|predicate| heads.contains(predicate)).count()
}

/// Whether `larger` has the context of `smaller`, and states all that it does.
fn extends(larger: &Interpretation, smaller: &Interpretation) -> bool {
    let is_subset = |some: &[Term], all: &[Term]| {
        some.iter().all(|atom| all.iter().any(|other| other.to_string() == atom.to_string()))
    };
    Joined(&larger.context.rules, "").to_string() == Joined(&smaller.context.rules, "").to_string()
        && is_subset(&smaller.included, &larger.included)
        && is_subset(&smaller.excluded, &larger.excluded)
}
