//! Where the user stands in a run's trace, and the choices that they have predicted.

use crate::service::Learned;
use crate::trace::{Choice, Fate, Trace};
use crate::web::shared::Shared;

#[derive(Clone, Default)]
pub struct StepperState {
    /// From 0.
    pub step: usize,
    pub is_playing: bool,
    /// The candidate whose gain is worked out.
    pub candidate: usize,
    /// The rule of the theory that is pointed at.
    pub pointed: Option<usize>,
    /// Whether each choice is hidden until the user has predicted it.
    pub is_predicting: bool,
    pub predictions: Vec<Prediction>,
}

#[derive(Clone, Copy)]
pub struct Prediction {
    pub step: usize,
    pub candidate: usize,
}

#[derive(Clone, Copy)]
pub enum Move {
    To(usize),
    Next,
    Previous,
    /// Past the exception that begins at the next step.
    Over,
    /// To the end of the exception that this step is in.
    Out,
}

#[derive(Clone, Copy)]
pub enum StepperAction {
    Go(Move),
    Play(bool),
    /// It is time for the next step of a trace that is playing.
    Tick,
    Inspect(usize),
    Point(Option<usize>),
    Predict(bool),
    /// Predicts that the current step takes this candidate.
    Pick(usize),
}

pub fn last_step(trace: Option<&Trace>) -> usize {
    trace.map_or(0, |trace| trace.steps.len() - 1)
}

impl StepperState {
    pub fn apply(&mut self, action: StepperAction, trace: Option<&Trace>) {
        match action {
            StepperAction::Go(movement) => {
                self.is_playing = false;
                self.go(movement, trace);
            }
            StepperAction::Play(is_playing) => {
                let starts_over = is_playing && self.step == last_step(trace);
                self.go(Move::To(if starts_over { 0 } else { self.step }), trace);
                self.is_playing = is_playing;
            }
            StepperAction::Tick => {
                self.go(Move::Next, trace);
                if self.step >= last_step(trace)
                    || trace.is_some_and(|trace| self.hidden_choice(trace).is_some())
                {
                    self.is_playing = false;
                }
            }
            StepperAction::Inspect(candidate) => self.candidate = candidate,
            StepperAction::Point(rule) => self.pointed = rule,
            StepperAction::Predict(is_predicting) => {
                self.is_predicting = is_predicting;
                self.predictions.clear();
            }
            StepperAction::Pick(candidate) => {
                self.is_predicting = true;
                self.predictions.retain(|earlier| earlier.step != self.step);
                self.predictions.push(Prediction { step: self.step, candidate });
                self.candidate = candidate;
            }
        }
    }

    fn go(&mut self, movement: Move, trace: Option<&Trace>) {
        let Some(trace) = trace else { return };
        let step = match movement {
            Move::To(step) => step,
            Move::Next => self.step + 1,
            Move::Previous => self.step.saturating_sub(1),
            Move::Over => trace.step_over(self.step),
            Move::Out => trace.step_out(self.step).unwrap_or(self.step),
        };
        self.step = step.min(last_step(Some(trace)));
        self.candidate = 0;
    }

    /// Stands at `step` of a new trace, which is the old one up to there.
    pub fn enter(&mut self, step: usize, trace: Option<&Trace>) {
        self.step = step.min(last_step(trace));
        self.candidate = 0;
        self.pointed = None;
        self.predictions.retain(|prediction| prediction.step < self.step);
    }

    /// What the user has predicted for the current step.
    pub fn prediction(&self) -> Option<&Prediction> {
        self.predictions.iter().find(|prediction| prediction.step == self.step)
    }

    /// The current step's choice, while the user has yet to predict it.
    pub fn hidden_choice<'a>(&self, trace: &'a Trace) -> Option<&'a Choice> {
        let choice = trace.steps.get(self.step)?.choice.as_ref()?;
        let can_be_predicted =
            !choice.forced && choice.candidates.len() > 1 && choice.candidates[0].fate == Fate::Chosen;
        if self.is_predicting && can_be_predicted && self.prediction().is_none() {
            Some(choice)
        } else {
            None
        }
    }

    /// Whether the theory would give away choices that the user has yet to predict.
    pub fn hides_theory(&self, trace: Option<&Trace>) -> bool {
        self.is_predicting && self.step < last_step(trace) && trace.is_some_and(has_choices)
    }
}

pub fn has_choices(trace: &Trace) -> bool {
    trace.steps.iter().any(|step| step.choice.is_some())
}

impl Prediction {
    /// A candidate that ties with the chosen one is right too.
    pub fn is_right(&self, trace: &Trace) -> bool {
        let choice = trace.steps.get(self.step).and_then(|step| step.choice.as_ref());
        let picked = choice.and_then(|choice| choice.candidates.get(self.candidate));
        picked.is_some_and(|picked| matches!(picked.fate, Fate::Chosen | Fate::Tied))
    }
}

/// The rule that is pointed at, whose examples light up.
#[derive(Clone, PartialEq)]
pub struct Highlight {
    pub learned: Shared<Learned>,
    pub rule: usize,
}

impl Highlight {
    /// Whether the rule covers the individual with this label, or `None` if the theory has no such rule.
    pub fn covers(&self, label: &String) -> Option<bool> {
        Some(self.learned.view.as_ref()?.rules.get(self.rule)?.covers.contains(label))
    }
}
