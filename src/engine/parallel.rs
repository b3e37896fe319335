//! Runs independent jobs on several threads, under one budget.

use std::rc::Rc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use super::{Budget, Host};

/// A thread's own host. It has no clock, and hears from the caller's when to stop.
struct Relay(Arc<AtomicBool>);

impl Host for Relay {
    fn seconds(&self) -> f64 {
        0.0
    }

    fn interrupted(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The results in the order of the jobs. Each thread works on a copy of `state`. When `budget` ends, a job
/// sees an interruption, and [`Budget::check`] gives the real reason.
pub fn in_parallel<S: Clone + Sync, R: Send>(
    state: &mut S,
    jobs: usize,
    threads: usize,
    budget: &Budget,
    run: impl Fn(&mut S, &Budget, usize) -> R + Sync,
) -> Vec<R> {
    let (stop, next, size) =
        (Arc::new(AtomicBool::new(budget.check().is_err())), AtomicUsize::new(0), budget.size);
    let mut results: Vec<Option<R>> = (0..jobs).map(|_| None).collect();
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for sender in vec![sender; threads] {
            let (state, stop, next, run) = (&*state, &stop, &next, &run);
            let work = move || {
                let (mut state, budget) =
                    (state.clone(), Budget::new(Rc::new(Relay(stop.clone()))).with_size(size));
                let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                taken
                    .take_while(|&job| job < jobs)
                    .try_for_each(|job| sender.send((job, run(&mut state, &budget, job))))
                    .ok();
            };
            // Where the system refuses a thread, the jobs that are left run below.
            thread::Builder::new().spawn_scoped(scope, work).ok();
        }
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Ok((job, result)) => results[job] = Some(result),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
            }
            stop.store(budget.check().is_err(), Ordering::Relaxed);
        }
    });
    results
        .into_iter()
        .enumerate()
        .map(|(job, result)| result.unwrap_or_else(|| run(state, budget, job)))
        .collect()
}
