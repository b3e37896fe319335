//! Where a learner writes its steps. With recording off, no step is ever built.
//!
//! Calls nest: `leave` ends the latest `enter`, and a step belongs to the calls that are open. Once the trace is
//! full it only counts the steps that it leaves out.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Call, Chip, Examples, Group, Step, Trace, TracedRule};

#[derive(Default)]
pub struct Recorder {
    trace: Option<Trace>,
    /// The calls under way. One that began after the trace was full is `None`.
    open: Vec<Option<usize>>,
    /// The place in the trace of each example that has been named, under the current numbering.
    chips: FxHashMap<u32, usize>,
    /// The literals that the user has chosen, each with its step, counted from 1.
    forced: Vec<(usize, String)>,
}

impl Recorder {
    const MAX_STEPS: usize = 10_000;
    /// The room for a group's chips, in characters: when they all fit, and for a sample when they do not.
    const ROOM_FOR_ALL: usize = 90;
    const ROOM_FOR_SAMPLE: usize = 52;
    /// A chip's sign and margins take about as much room as so many letters.
    const CHIP_MARGIN: usize = 6;

    fn on() -> Self {
        Recorder { trace: Some(Trace { version: Trace::VERSION, ..Trace::default() }), ..Recorder::default() }
    }

    /// Choices are forced by their steps' numbers, so with any of them it is on, wanted or not.
    pub fn new(is_wanted: bool, forced: &[(usize, String)]) -> Self {
        let blank = if is_wanted || !forced.is_empty() { Recorder::on() } else { Recorder::default() };
        Recorder { forced: forced.into(), ..blank }
    }

    /// The place among `literals` of the one that the user has chosen for the next step. A literal that
    /// may not be chosen is `None`.
    pub fn forced_choice(&self, mut literals: impl Iterator<Item = Option<String>>) -> Option<usize> {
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
        if !self.has_room() {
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
        let examples: Vec<u32> = examples.take(Self::ROOM_FOR_ALL / Self::CHIP_MARGIN).collect();
        let widths = examples.iter().map(|&example| chip(example).label.len() + Self::CHIP_MARGIN);
        let ends = widths.scan(0, |used, width| Some(*used + width).inspect(|end| *used = *end));
        let fitting = |room: usize| ends.clone().take_while(|&end| end <= room).count();
        let shown =
            if fitting(Self::ROOM_FOR_ALL) == count { count } else { fitting(Self::ROOM_FOR_SAMPLE).max(1) };
        let place = |&example: &u32| {
            *self.chips.entry(example).or_insert_with(|| {
                trace.examples.push(chip(example));
                trace.examples.len() - 1
            })
        };
        Group { count, sample: examples[..shown].iter().map(place).collect() }
    }

    /// How a whole hypothesis fares on the first `count` examples, if it covers all but those `missed`.
    pub fn verdicts(
        &mut self,
        count: usize,
        missed: impl IntoIterator<Item = usize>,
        is_positive: impl Fn(usize) -> bool,
        chip: impl Fn(usize) -> Chip,
    ) -> Rc<Examples> {
        let mut is_missed = vec![false; count];
        missed.into_iter().filter(|&example| example < count).for_each(|example| is_missed[example] = true);
        let mut group = |positive: bool, missed: bool| {
            let members: Vec<u32> = (0..count)
                .filter(|&example| is_positive(example) == positive && is_missed[example] == missed)
                .map(|example| example as u32)
                .collect();
            self.group(&members, |example| chip(example as usize))
        };
        Rc::new(Examples {
            covered_positive: group(true, false),
            missed_positive: group(true, true),
            ruled_out_negative: group(false, false),
            covered_negative: group(false, true),
            whole: true,
            ..Examples::default()
        })
    }

    pub fn finish(self) -> Option<Trace> {
        self.trace
    }
}
