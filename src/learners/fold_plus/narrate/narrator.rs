//! The narrator, what it remembers from step to step, and the parts that all steps have.

use std::rc::Rc;

use super::pseudocode::Line;
use super::text::rule_texts;
use crate::ilp::coverage::{ExampleSet, ExampleSets, count};
use crate::learners::fold_plus::dataset::{Dataset, Rule};
use crate::trace::{Chip, Examples, Recorder, Step};

/// How far the telling of one theory has come. The search never reads it.
pub struct Narration {
    pub(super) all_examples: ExampleSet,
    /// Whether the rules conclude the other class, which then counts as positive.
    pub(super) is_other_class: bool,
    /// The depth of the rules that are learned: 1 if they are the exceptions to "always".
    pub(super) root_depth: usize,
    /// The exceptions under way, by number, the outermost first.
    pub(super) open_exceptions: Vec<usize>,
    /// For each rule under way, the number that its exceptions get.
    pub(super) open_rules: Vec<usize>,
    /// The number that the next exception gets.
    pub(super) next_exception: usize,
    /// The theory as the trace has it.
    shown: Vec<String>,
}

impl Narration {
    pub fn new(all_examples: ExampleSet, reversed: bool, root_depth: usize) -> Self {
        Narration {
            all_examples,
            is_other_class: reversed && root_depth == 0,
            root_depth,
            open_exceptions: Vec::new(),
            open_rules: Vec::new(),
            next_exception: 0,
            shown: Vec::new(),
        }
    }
}

pub struct Narrator<'a, D> {
    pub trace: &'a mut Recorder,
    /// Only for its words.
    pub data: &'a D,
    pub narration: &'a mut Narration,
    pub is_silent: bool,
}

impl<D: Dataset> Narrator<'_, D> {
    pub(super) fn tell(&mut self, line: Line, step: Step) -> Option<usize> {
        self.trace.step(|_| Step { line: line.number(), ..step })
    }

    pub(super) fn goal(&self) -> String {
        self.data.default_head(self.narration.is_other_class)
    }

    /// The head of the rules that are being learned.
    pub(super) fn head(&self) -> String {
        match self.narration.open_exceptions.last() {
            Some(&number) => self.data.exception_head(number),
            None => self.goal(),
        }
    }

    /// From here on, the rules are those of the next exception.
    pub(super) fn open_exception(&mut self) {
        self.narration.open_exceptions.push(self.narration.next_exception);
        self.narration.next_exception += 1;
    }

    /// A step in which a rule covers `covered` of the examples that are `in_play`.
    pub(super) fn step(&mut self, sentence: String, in_play: &ExampleSets, covered: &ExampleSet) -> Step {
        let chip = |example| {
            let chip = self.data.chip(example);
            Chip { positive: chip.positive != self.narration.is_other_class, ..chip }
        };
        let mut group = |set: &ExampleSet| {
            self.trace.counted(count(set) as usize, set.ones().map(|example| example as u32), chip)
        };
        let (inside, outside) = (in_play.within(covered), in_play.outside(covered));
        let examples = Examples {
            covered_positive: group(&inside.positives),
            covered_negative: group(&inside.negatives),
            missed_positive: group(&outside.positives),
            ruled_out_negative: group(&outside.negatives),
            set_aside: group(&(&self.narration.all_examples ^ &in_play.all())),
            swapped: self.narration.open_exceptions.len() % 2 == 1,
            whole: false,
        };
        Step { sentence, examples: Some(Rc::new(examples)), ..Step::default() }
    }

    /// Makes `rules` the theory, as of the next step.
    pub(super) fn show_theory(&mut self, rules: &[Rule<D::Test>]) {
        let texts = if self.narration.root_depth == 0 {
            rule_texts(self.data, &self.goal(), rules, 0)
        } else {
            rule_texts(self.data, &self.goal(), &[Rule::new(Vec::new(), rules.to_vec())], 0)
        };
        for old in &self.narration.shown {
            if !texts.contains(old) {
                self.trace.retract(|| old.clone());
            }
        }
        for new in &texts {
            if !self.narration.shown.contains(new) {
                self.trace.rule(|| new.clone());
            }
        }
        self.narration.shown = texts;
    }
}
