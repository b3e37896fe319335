//! The parts of a step that are about one goal's examples.

use std::rc::Rc;

use crate::ilp::language::{Goal, Language};
use crate::ilp::refine::{Clause, Covered, without};
use crate::syntax::ast::Term;
use crate::syntax::words::{agree, some_of};
use crate::trace::{self, Chip, Examples, Recorder};

pub struct Scene<'a> {
    pub trace: &'a mut Recorder,
    pub language: &'a Language,
    pub goal: &'a Goal,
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

    /// Where each example stands. Both pairs hold positives, then negatives: those in play, and those
    /// covered.
    pub fn lanes(&mut self, sides: [&[u32]; 2], covered: [&[u32]; 2], swapped: bool) -> Option<Rc<Examples>> {
        let Scene { language, goal, .. } = *self;
        let chip = |example: u32| chip(language, goal, example);
        let everything: Vec<u32> = (0..goal.examples.len()).collect();
        Some(Rc::new(Examples {
            covered_positive: self.trace.group(covered[0], chip),
            covered_negative: self.trace.group(covered[1], chip),
            missed_positive: self.trace.group(&without(sides[0], covered[0]), chip),
            ruled_out_negative: self.trace.group(&without(sides[1], covered[1]), chip),
            set_aside: self.trace.group(&without(&without(&everything, sides[0]), sides[1]), chip),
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
    let label = language.label(goal, example as usize);
    Chip {
        atom: if language.attributes.is_empty() {
            language.atom(goal, example as usize).to_string()
        } else {
            label.clone()
        },
        label,
        positive: goal.positive[example as usize],
        interpretation: language.world_of(goal, example),
    }
}
