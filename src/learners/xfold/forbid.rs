//! The test phase: constraints that forbid the negative examples which the generating rules still allow.

use super::specialise::{Purpose, Stage};
use super::{Run, Search};
use crate::engine::{Failure, Halt, Prover};
use crate::ilp::coverage::without;
use crate::syntax::Joined;
use crate::syntax::ast::{Head, Literal, Rule, Sign, Term};
use crate::task::Interpretation;

impl Run<'_> {
    /// The negative examples that some answer set of the rules so far extends.
    pub(super) fn possible_negatives(&self) -> Result<Vec<usize>, Failure> {
        let rules: Vec<Rule> = self
            .learned
            .rules
            .iter()
            .map(|each| each.rule.clone())
            .chain(self.guards.domain_facts())
            .collect();
        let (mut prover, mut possible) = (Prover::new(&self.task.background, &rules), Vec::new());
        for (number, example) in
            self.task.interpretations.iter().enumerate().filter(|(_, example)| !example.positive)
        {
            if prover.with(&example.context.rules, self.budget)?.extend(
                &example.included,
                &example.excluded,
                self.budget,
            )? {
                possible.push(number);
            }
        }
        Ok(possible)
    }

    /// Why no constraint was found for a negative example.
    pub(super) fn why_still_possible(&self, number: usize) -> String {
        let negative = &self.task.interpretations[number];
        let within = |some: &[Term], all: &[Term]| {
            some.iter().all(|atom| all.iter().any(|other| other.to_string() == atom.to_string()))
        };
        let contradicts = |positive: &&Interpretation| {
            positive.positive
                && Joined(&positive.context.rules, "").to_string()
                    == Joined(&negative.context.rules, "").to_string()
                && within(&negative.included, &positive.included)
                && within(&negative.excluded, &positive.excluded)
        };
        match self.task.interpretations.iter().find(contradicts) {
            Some(positive) => {
                format!("the positive {} states all that it does, so no theory can cover both", positive.name)
            }
            None if negative
                .included
                .iter()
                .flat_map(Term::signatures)
                .any(|each| self.task.targets().contains(&each)) =>
            {
                "the greedy search found no literals that set its atoms apart from those of the positive \
                 examples"
                    .into()
            }
            None => "it includes no atom of a head mode, and XFOLD builds each constraint around one".into(),
        }
    }
}

impl Search<'_, '_> {
    /// Takes from `open` each negative example that a new constraint forbids.
    pub(super) fn test(&mut self, open: &mut Vec<usize>) -> Result<(), Halt> {
        let (language, goal) = (self.run.language, self.refiner.goal);
        let world = |example: u32| language.world_of(goal, example).unwrap_or_default();
        let positives: Vec<u32> =
            (0..goal.examples.len()).filter(|&example| open.binary_search(&world(example)).is_ok()).collect();
        if positives.is_empty() {
            return Ok(());
        }
        let ([included, _], head) = (self.run.stated(goal), self.head(false));
        let mut stage = Stage::new(self.head(true), [positives, included], Purpose::Constraint);
        let (task, heads) = (self.run.task, self.run.task.targets());
        let head_atoms = |world: usize| {
            task.interpretations[world]
                .included
                .iter()
                .flat_map(Term::signatures)
                .filter(|each| heads.contains(each))
                .count()
        };
        self.run.budget.doing(format!("learning constraints on {head}"));
        self.narrator.constraints(&head, &stage, self.correlation);
        while !stage.positives.is_empty() {
            stage.wants_partner = stage.positives.iter().any(|&example| head_atoms(world(example)) > 1);
            let found = self.specialise(&stage)?;
            if !found.negatives.is_empty() {
                stage.positives = without(&stage.positives, &found.positives);
                continue;
            }
            // One covered atom is enough to forbid a whole example.
            let mut done: Vec<usize> = found.positives.iter().map(|&example| world(example)).collect();
            done.sort_unstable();
            done.dedup();
            open.retain(|number| done.binary_search(number).is_err());
            stage.positives.retain(|&example| done.binary_search(&world(example)).is_err());
            let body = found.clause.literals(language).concat();
            let constraint = Rule::generated(
                Head::None,
                [vec![Literal::atom(Sign::Positive, head.clone())], body.clone()].concat(),
            );
            let step = self.narrator.shifted(
                &stage,
                &Rule::generated(Head::Atom(stage.head.clone()), body),
                &constraint,
                &done,
            );
            self.keep(constraint, &found.positives, step);
        }
        self.narrator.trace.leave();
        Ok(())
    }
}
