//! The part of the service that a first lesson needs: small tasks for FOIL, FOLD and FOLD 2.0.
//!
//! It lets a page start before the whole engine is downloaded. It answers as [`super::respond`] does, or not at all.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::learn::learn_by;
use super::{Analysis, Input, Learned, Refusal, analyse, no_includes};
use crate::engine::{Budget, Halt, Host};
use crate::learn::learn_as_fold;
use crate::task::{Learner, Task};
use crate::trace::Recorder;

const MAX_BYTES: usize = 20_000;
const PATIENCE_SECONDS: f64 = 0.5;

/// Those of [`super::Request`], under the same names.
#[derive(Deserialize)]
pub enum Request {
    Analyse { input: Input, target: String, world: usize },
    Learn(Input),
}

/// Those of [`super::Response`], under the same names.
#[derive(Serialize)]
pub enum Response {
    Analysis(Box<Analysis>),
    Learned(Box<Learned>),
    Refused(Refusal),
}

/// Interrupts a run once it has given up on it.
struct Impatient {
    seconds: fn() -> f64,
    deadline: f64,
    has_given_up: Cell<bool>,
}

impl Host for Impatient {
    fn seconds(&self) -> f64 {
        (self.seconds)()
    }

    fn interrupted(&self) -> bool {
        self.has_given_up.update(|already| already || self.seconds() > self.deadline);
        self.has_given_up.get()
    }
}

pub fn respond(request: &Request, seconds: fn() -> f64) -> Option<Response> {
    let (Request::Analyse { input, .. } | Request::Learn(input)) = request;
    if input.files.iter().map(|file| file.text.len()).sum::<usize>() > MAX_BYTES {
        return None;
    }
    let host =
        Rc::new(Impatient { seconds, deadline: seconds() + PATIENCE_SECONDS, has_given_up: false.into() });
    let budget = Budget::new(host.clone());
    let learn = |task: &Task, trace: &mut Recorder, budget: &Budget| match task.learner() {
        Learner::Foil | Learner::Fold | Learner::Fold2 => learn_as_fold(task, trace, budget),
        _ => {
            host.has_given_up.set(true);
            Err(Halt::Interrupted.into())
        }
    };
    let response = match request {
        Request::Analyse { target, world, .. } => {
            Response::Analysis(analyse(input, target, *world, &budget).into())
        }
        Request::Learn(_) => learn_by(&learn, input, &no_includes, true, &budget)
            .map_or_else(Response::Refused, |learned| Response::Learned(learned.into())),
    };
    (!host.has_given_up.get()).then_some(response)
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, to_value};

    use super::*;
    use crate::service::{self, File};

    const BIRDS: &str = include_str!("../../www/gallery/birds.las");

    fn input(text: &str) -> Input {
        Input { files: vec![File { name: "task".into(), text: text.into() }], ..Input::default() }
    }

    fn ask(request: &service::Request, seconds: fn() -> f64) -> Option<service::Response> {
        let response = respond(&from_value(to_value(request).unwrap()).unwrap(), seconds)?;
        Some(from_value(to_value(response).unwrap()).unwrap())
    }

    #[test]
    fn it_answers_as_the_whole_service_does() {
        for text in [BIRDS, &BIRDS.replace("learner, fold", "learner, foil"), "p(X) :- ."] {
            let analyse = service::Request::Analyse { input: input(text), target: String::new(), world: 0 };
            for request in [analyse, service::Request::Learn(input(text))] {
                assert_eq!(ask(&request, || 0.0), Some(service::respond(&request, &Budget::default())));
            }
        }
    }

    #[test]
    fn it_leaves_other_learners_and_long_texts() {
        let other = BIRDS.replace("learner, fold", "learner, xfold");
        for text in [other, format!("{BIRDS} #set(beside, fold_plus)."), BIRDS.repeat(100)] {
            assert_eq!(ask(&service::Request::Learn(input(&text)), || 0.0), None, "{text}");
        }
    }

    #[test]
    fn it_leaves_slow_work() {
        thread_local!(static NOW: Cell<f64> = const { Cell::new(0.0) });
        assert_eq!(ask(&service::Request::Learn(input(BIRDS)), || NOW.replace(NOW.get() + 1.0)), None);
    }
}
