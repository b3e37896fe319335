//! What a run may spend, and the reasons for which it stops early.

use std::cell::{Cell, RefCell};
use std::num::NonZeroUsize;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::syntax::{Diagnostic, Span};

/// What a run needs from the place where it runs.
pub trait Host {
    /// Seconds since any fixed moment.
    fn seconds(&self) -> f64;

    fn interrupted(&self) -> bool {
        false
    }

    /// Hears what a long run is doing, a few times a second.
    fn progress(&self, _doing: &str) {}

    /// Hears the best answer so far, with a report of progress. A host that ends runs without warning can keep it.
    fn interim(&self, _answer: Interim) {}

    /// Whether its process ends with the run.
    fn exits(&self) -> bool {
        false
    }
}

/// Where a search for the least score stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interim {
    pub theory: String,
    pub lower_bound: u64,
}

/// A host whose clock stands still.
struct Timeless;

impl Host for Timeless {
    fn seconds(&self) -> f64 {
        0.0
    }
}

/// Why a run stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Halt {
    Time,
    Interrupted,
    /// Too many atoms, rules or bindings.
    Size,
    /// Too many steps of joining, whatever came of them, or more steps than a part of the run was given.
    Work,
    /// A term grew too deep or too long.
    Nesting,
    Overflow,
}

#[derive(Clone, Debug)]
pub enum Failure {
    /// The input is at fault.
    Invalid(Vec<Diagnostic>),
    Limit(Halt, Diagnostic),
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Failure::Invalid(vec![error])
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        let error = |text| Diagnostic::error(Span::default(), text);
        let error = match halt {
            Halt::Time => {
                error("the time limit was reached").help("allow more with the setting `time_limit`")
            }
            Halt::Interrupted => error("the run was interrupted"),
            Halt::Size | Halt::Work => {
                error("the work grew past the size limit").help("allow more with the setting `ground_limit`")
            }
            Halt::Nesting => error("a term grew past the limit of nesting"),
            Halt::Overflow => error("a number overflows the limit of its size"),
        };
        Failure::Limit(halt, error)
    }
}

/// Clones share one clock, one deadline and one account of what is going on.
#[derive(Clone)]
pub struct Budget {
    clock: Rc<Clock>,
    deadline: f64,
    /// The reading of the clock's count of steps at which this budget ends.
    last_step: u64,
    /// The most atoms, terms and rules that one grounding may hold.
    pub size: usize,
    /// How many threads the run may use. Its result does not depend on that.
    pub threads: usize,
}

struct Clock {
    host: Rc<dyn Host>,
    /// The steps spent so far are `next_check - until_check`.
    next_check: Cell<u64>,
    until_check: Cell<usize>,
    last_report: Cell<f64>,
    doing: RefCell<String>,
    stage: RefCell<String>,
    interim: Cell<Option<Interim>>,
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(Rc::new(Timeless))
    }
}

impl Budget {
    const DEFAULT_SIZE: usize = 10_000_000;
    /// Steps of joining allowed for each unit of size.
    const WORK_PER_SIZE: u64 = 50;
    const STEPS_PER_CHECK: usize = 20_000;

    pub fn new(host: Rc<dyn Host>) -> Self {
        let last_report = Cell::new(host.seconds());
        let clock = Clock {
            host,
            next_check: Cell::new(0),
            until_check: Cell::new(0),
            last_report,
            doing: <_>::default(),
            stage: <_>::default(),
            interim: <_>::default(),
        };
        Budget {
            clock: Rc::new(clock),
            deadline: f64::INFINITY,
            last_step: u64::MAX,
            size: Self::DEFAULT_SIZE,
            threads: 1,
        }
    }

    /// This budget, ending `seconds` from now if not before.
    pub fn within(&self, seconds: f64) -> Self {
        Budget { deadline: self.deadline.min(self.seconds() + seconds), ..self.clone() }
    }

    /// This budget, ending with [`Halt::Work`] after about `steps` more. That comes at the same point in every run.
    pub fn within_steps(&self, steps: u64) -> Self {
        Budget { last_step: self.last_step.min(self.steps().saturating_add(steps)), ..self.clone() }
    }

    fn steps(&self) -> u64 {
        self.clock.next_check.get() - self.clock.until_check.get() as u64
    }

    /// This budget with `threads`, or with one for each core.
    pub fn with_threads(&self, threads: Option<NonZeroUsize>) -> Self {
        let threads = threads.or_else(|| std::thread::available_parallelism().ok());
        Budget { threads: threads.map_or(1, NonZeroUsize::get), ..self.clone() }
    }

    pub fn with_size(&self, size: usize) -> Self {
        Budget { size, ..self.clone() }
    }

    pub fn seconds(&self) -> f64 {
        self.clock.host.seconds()
    }

    pub fn work(&self) -> u64 {
        (self.size as u64).saturating_mul(Self::WORK_PER_SIZE)
    }

    /// Says what the run is doing, for the next report of progress.
    pub fn doing(&self, what: impl Into<String>) {
        self.clock.doing.replace(what.into());
    }

    /// Leaves the best answer so far, for the next report of progress.
    pub fn interim(&self, answer: Interim) {
        self.clock.interim.set(Some(answer));
    }

    /// Names the part of a longer job that is under way, which reports then give instead.
    pub fn stage(&self, what: String) {
        self.clock.stage.replace(what);
    }

    /// Accounts for `steps` of work, each some tens of nanoseconds, and looks at the clock now and then.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Halt> {
        match self.clock.until_check.get().checked_sub(steps) {
            Some(left) => {
                self.clock.until_check.set(left);
                Ok(())
            }
            None => self.check_after(steps),
        }
    }

    /// Drops a search's data, or leaks it if time is up and the process is about to end.
    ///
    /// This and [`Host::exits`] are here for `las` in the command. Freeing a large space and its groundings takes
    /// seconds, which would overrun the time limit. The library and the page live on, so there the data is always freed.
    pub fn discard<T>(&self, data: T) {
        if self.clock.host.exits() && self.seconds() > self.deadline {
            std::mem::forget(data);
        }
    }

    pub fn check(&self) -> Result<(), Halt> {
        self.check_after(0)
    }

    #[cold]
    fn check_after(&self, steps: usize) -> Result<(), Halt> {
        let (clock, now, spent) = (&self.clock, self.seconds(), self.steps().saturating_add(steps as u64));
        clock.next_check.set(spent);
        clock.until_check.set(0);
        if clock.host.interrupted() {
            return Err(Halt::Interrupted);
        }
        if now > self.deadline {
            return Err(Halt::Time);
        }
        if spent > self.last_step {
            return Err(Halt::Work);
        }
        clock.next_check.set(spent.saturating_add(Self::STEPS_PER_CHECK as u64));
        clock.until_check.set(Self::STEPS_PER_CHECK);
        if now - clock.last_report.get() > 0.2 {
            clock.last_report.set(now);
            let stage = clock.stage.borrow();
            clock.host.progress(&if stage.is_empty() { clock.doing.borrow() } else { stage });
            clock.interim.take().into_iter().for_each(|answer| clock.host.interim(answer));
        }
        Ok(())
    }
}
