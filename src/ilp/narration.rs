//! What narrators share: how a step of a trace shows a clause under construction, and one goal's examples.

use std::rc::Rc;

use crate::ilp::bias::{Goal, Language};
use crate::ilp::clause::Clause;
use crate::ilp::coverage::{Covered, ExampleLists, without};
use crate::syntax::ast::Term;
use crate::syntax::words::{agree, some_of};
use crate::trace::{self, Chip, Examples, Recorder};

/// What it takes to describe a step in the search for one goal.
pub struct Scene<'a> {
    pub trace: &'a mut Recorder,
    pub language: &'a Language,
    pub goal: &'a Goal,
}

/// A clause and what it covers, before and after it took one more literal.
pub struct Refinement<'a> {
    pub before: &'a Clause,
    pub after: &'a Clause,
    pub covered_before: &'a Covered,
    pub covered_after: &'a Covered,
}

impl Refinement<'_> {
    /// The negative examples that the literal rules out.
    pub fn ruled_out(&self) -> Vec<u32> {
        without(&self.covered_before.negatives.examples(), &self.covered_after.negatives.examples())
    }
}

impl Scene<'_> {
    pub fn names(&self, examples: &[u32]) -> String {
        names(self.language, self.goal, examples)
    }

    /// "`polly` is still covered".
    pub fn still_covered(&self, covered: &Covered) -> String {
        let negatives = covered.negatives.examples();
        format!("{} {} still covered", self.names(&negatives), agree(negatives.len(), "is", "are"))
    }

    /// A clause under construction, whose last `added` literals are new.
    pub fn unfinished(&self, head: &Term, clause: &Clause, added: usize) -> trace::Clause {
        trace::Clause { head: head.to_string(), body: clause.texts(self.language), added, finished: false }
    }

    /// Sorts the examples into the lanes of a step: covered or not on each side, or set aside. `covered` holds
    /// those of `in_play` that the clause covers. They are `swapped` if the positives are the goal's negative examples.
    pub fn lanes(
        &mut self,
        in_play: &ExampleLists,
        covered: &ExampleLists,
        swapped: bool,
    ) -> Option<Rc<Examples>> {
        let Scene { language, goal, .. } = *self;
        let chip = |example: u32| chip(language, goal, example);
        let everything: Vec<u32> = (0..goal.examples.len()).collect();
        Some(Rc::new(Examples {
            covered_positive: self.trace.group(&covered.positives, chip),
            covered_negative: self.trace.group(&covered.negatives, chip),
            missed_positive: self.trace.group(&without(&in_play.positives, &covered.positives), chip),
            ruled_out_negative: self.trace.group(&without(&in_play.negatives, &covered.negatives), chip),
            set_aside: self
                .trace
                .group(&without(&without(&everything, &in_play.positives), &in_play.negatives), chip),
            swapped,
            whole: false,
        }))
    }
}

/// The first few of `examples` by name, and the number of the rest.
pub fn names(language: &Language, goal: &Goal, examples: &[u32]) -> String {
    some_of(examples.iter().map(|&example| language.label(goal, example as usize)), examples.len())
}

pub fn chip(language: &Language, goal: &Goal, example: u32) -> Chip {
    Chip {
        atom: language.example_text(goal, example as usize),
        label: language.label(goal, example as usize),
        positive: goal.positive[example as usize],
        interpretation: language.world_of(goal, example),
    }
}
