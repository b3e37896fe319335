//! The library's interface: texts in, small opaque results out.

use std::fmt;

use crate::engine::Budget;
use crate::service::{self, File, Input, Mode, Refusal, Uncovered, no_includes};
use crate::syntax::{Message, Severity};

/// Bad input, or a limit that was reached. It displays as the command would print it.
#[derive(Clone, Debug)]
pub struct Error(Refusal);

impl Error {
    /// Whether a limit ended the run. If not, the input is at fault.
    pub fn is_limit(&self) -> bool {
        self.0.limit.is_some()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut errors = self.0.messages.iter().filter(|message| message.severity == Severity::Error);
        errors.try_for_each(|message| writeln!(f, "{}", message.rendered))
    }
}

impl std::error::Error for Error {}

/// Background knowledge, examples, bias and settings, in the task language.
#[derive(Clone, Debug)]
pub struct Task(Input);

/// How a theory fares on a task's examples.
#[derive(Clone, Debug)]
pub struct Verdict {
    score: Option<u64>,
    uncovered: Vec<Uncovered>,
}

/// What a learner found, with the checker's verdict on it.
#[derive(Clone, Debug)]
pub struct Theory {
    program: String,
    verdict: Verdict,
}

fn input(name: &str, text: &str) -> Input {
    Input { files: vec![File { name: name.into(), text: text.into() }], ..Input::default() }
}

/// A budget on the system's clock, where there is one.
fn budget() -> Budget {
    #[cfg(not(target_family = "wasm"))]
    return Budget::new(std::rc::Rc::new(Stopwatch(std::time::Instant::now())));
    #[cfg(target_family = "wasm")]
    Budget::default()
}

struct Stopwatch(std::time::Instant);

impl crate::engine::Host for Stopwatch {
    fn seconds(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }
}

fn unless_stopped(limit: Option<crate::engine::Halt>, messages: Vec<Message>) -> Result<(), Error> {
    limit.map_or(Ok(()), |_| Err(Error(Refusal { limit, messages })))
}

impl Task {
    /// Takes a task's text. Faults in it are reported when the task is used.
    pub fn new(text: &str) -> Task {
        Task(input("task", text))
    }

    /// Runs the learner that the task's `#set` names, or the default one.
    pub fn learn(&self) -> Result<Theory, Error> {
        let service::Learned { report, messages, view, .. } =
            service::learn(&self.0, &no_includes, false, &budget()).map_err(Error)?;
        if view.is_none() || report.stopped.is_some() {
            return Err(Error(Refusal { limit: report.stopped, messages }));
        }
        Ok(Theory {
            program: report.theory,
            verdict: Verdict { score: report.score, uncovered: report.uncovered },
        })
    }

    /// Judges the rules in `theory` against this task's examples.
    pub fn check(&self, theory: &str) -> Result<Verdict, Error> {
        let theory = File { name: "theory".into(), text: theory.into() };
        let checked = service::check(&self.0, &theory, &no_includes, &budget()).map_err(Error)?;
        unless_stopped(checked.stopped, checked.messages)?;
        Ok(Verdict { score: checked.score, uncovered: checked.uncovered })
    }
}

impl Theory {
    /// The rules, as a program that clingo runs beside the background.
    pub fn program(&self) -> &str {
        &self.program
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}

impl Verdict {
    /// The theory's length plus the penalties of what it misses, or `None` if it is no solution.
    pub fn score(&self) -> Option<u64> {
        self.score
    }

    /// The examples that the theory does not cover.
    pub fn uncovered(&self) -> Vec<&str> {
        self.uncovered.iter().map(|each| each.example.as_str()).collect()
    }
}

/// Up to `most` answer sets of a program, as the atoms that it shows. With costs, only optimal ones.
pub fn solve(program: &str, most: usize) -> Result<Vec<Vec<String>>, Error> {
    let mut answers = Vec::new();
    let mut keep = |atoms: &[&str], _: &[i64]| {
        answers.push(atoms.iter().map(|&atom| atom.into()).collect());
        true
    };
    let solved = service::solve(
        &input("program", program),
        &no_includes,
        Mode::Each(most),
        Some(&mut keep),
        &budget(),
    )
    .map_err(Error)?;
    unless_stopped(solved.summary.stopped, solved.messages)?;
    Ok(answers)
}
