//! Where a learner writes its steps. With recording off, no step is ever built.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Call, Chip, Group, Step, Trace, TracedRule};

#[derive(Default)]
pub struct Recorder {
    trace: Option<Trace>,
    /// The calls under way. One that began after the trace was full is `None`.
    open: Vec<Option<usize>>,
    chips: FxHashMap<u32, usize>,
    forced: Vec<(usize, String)>,
}

impl Recorder {
    const MAX_STEPS: usize = 10_000;
    /// The room for a group's chips, in characters: when they all fit, and for a sample when they do not.
    const ROOM: (usize, usize) = (90, 52);

    fn on() -> Self {
        Recorder { trace: Some(Trace { version: Trace::VERSION, ..Trace::default() }), ..Recorder::default() }
    }

    /// Choices are forced by their steps' numbers, so with any of them it is on, wanted or not.
    pub fn new(is_wanted: bool, forced: &[(usize, String)]) -> Self {
        let blank = if is_wanted || !forced.is_empty() { Recorder::on() } else { Recorder::default() };
        Recorder { forced: forced.into(), ..blank }
    }

    /// The place among `literals` of the one that the user has chosen for the next step.
    pub fn wish(&self, mut literals: impl Iterator<Item = Option<String>>) -> Option<usize> {
        let next = self.trace.as_ref().filter(|_| self.has_room())?.steps.len() + 1;
        let (_, wanted) = self.forced.iter().rfind(|(step, _)| *step == next)?;
        let bare = |text: &str| text.replace(", ", ",");
        literals.position(|literal| literal.is_some_and(|literal| bare(&literal) == bare(wanted)))
    }

    /// A sentence for each forced choice that the learner never met.
    pub fn unheeded(&self) -> impl Iterator<Item = String> {
        let is_heeded = |step: usize| {
            self.trace
                .as_ref()
                .and_then(|trace| trace.steps.get(step - 1)?.choice.as_ref())
                .is_some_and(|choice| choice.forced)
        };
        let missed = self.forced.iter().filter(move |(step, _)| !is_heeded(*step));
        missed.map(|(step, literal)| {
            format!("`{literal}` was not forced: step {step} has no such candidate that keeps a positive")
        })
    }

    /// An empty recorder that is on if this one is.
    pub fn fresh(&self) -> Self {
        if self.is_on() { Recorder::on() } else { Recorder::default() }
    }

    pub fn is_on(&self) -> bool {
        self.trace.is_some()
    }

    pub fn begin(&mut self, learner: &str, pseudocode: &[&str]) {
        if let Some(trace) = &mut self.trace {
            trace.learner = learner.into();
            trace.pseudocode = pseudocode.iter().map(|&line| line.into()).collect();
        }
    }

    /// Whether the next step will be recorded.
    pub fn has_room(&self) -> bool {
        self.trace.as_ref().is_some_and(|trace| trace.steps.len() < Self::MAX_STEPS)
    }

    fn with_room(&mut self) -> Option<&mut Trace> {
        self.trace.as_mut().filter(|trace| trace.steps.len() < Self::MAX_STEPS)
    }

    /// Records the step that `build` makes, and returns its number.
    pub fn step(&mut self, build: impl FnOnce(&mut Recorder) -> Step) -> Option<usize> {
        if self.with_room().is_none() {
            self.trace.as_mut()?.omitted += 1;
            return None;
        }
        let mut step = Step { call: self.open.last().copied().flatten(), ..build(self) };
        let trace = self.trace.as_mut()?;
        if let Some(last) = trace.steps.last().filter(|last| last.examples == step.examples) {
            step.examples = last.examples.as_ref().map(Rc::clone);
        }
        self.open.iter().flatten().for_each(|&call| trace.calls[call].last = trace.steps.len());
        trace.steps.push(step);
        Some(trace.steps.len() - 1)
    }

    pub fn enter(&mut self, is_exception: bool, label: impl FnOnce() -> String) {
        let parent = self.open.last().copied().flatten();
        let call = self.with_room().map(|trace| {
            let first = trace.steps.len();
            trace.calls.push(Call { parent, label: label(), is_exception, first, last: first });
            trace.calls.len() - 1
        });
        self.open.push(call);
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }

    /// Adds a rule to the theory, as of the next step.
    pub fn rule(&mut self, text: impl FnOnce() -> String) {
        if let Some(trace) = self.with_room() {
            trace.rules.push(TracedRule { text: text(), from: trace.steps.len(), until: None });
        }
    }

    /// Takes a rule out of the theory, as of the next step.
    pub fn retract(&mut self, text: impl FnOnce() -> String) {
        if let Some(trace) = self.with_room() {
            let (text, step) = (text(), trace.steps.len());
            trace
                .rules
                .iter_mut()
                .filter(|rule| rule.text == text && rule.until.is_none())
                .for_each(|rule| rule.until = Some(step));
        }
    }

    /// Starts a new numbering of examples.
    pub fn new_examples(&mut self) {
        self.chips.clear();
    }

    /// Counts `examples` and names the first few.
    pub fn group(&mut self, examples: &[u32], chip: impl Fn(u32) -> Chip) -> Group {
        self.counted(examples.len(), examples.iter().copied(), chip)
    }

    /// The same for `count` examples, of which it reads only those that it might name.
    pub fn counted(
        &mut self,
        count: usize,
        examples: impl Iterator<Item = u32>,
        chip: impl Fn(u32) -> Chip,
    ) -> Group {
        let Some(trace) = &mut self.trace else { return Group::default() };
        // A chip's sign and margins take about as much room as six letters.
        let examples: Vec<u32> = examples.take(Self::ROOM.0 / 6).collect();
        let widths = examples.iter().map(|&example| chip(example).label.len() + 6);
        let ends = widths.scan(0, |used, width| Some(*used + width).inspect(|end| *used = *end));
        let fitting = |room: usize| ends.clone().take_while(|&end| end <= room).count();
        let shown = if fitting(Self::ROOM.0) == count { count } else { fitting(Self::ROOM.1).max(1) };
        let place = |&example: &u32| {
            *self.chips.entry(example).or_insert_with(|| {
                trace.examples.push(chip(example));
                trace.examples.len() - 1
            })
        };
        Group { count, sample: examples[..shown].iter().map(place).collect() }
    }

    pub fn finish(self) -> Option<Trace> {
        self.trace
    }
}
