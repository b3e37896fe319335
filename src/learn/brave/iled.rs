//! ILED: takes one window at a time, and revises the hypothesis as little as it can to cover all so far.

use super::abduce::Abducer;
use super::induce::{Induction, tell_deduction};
use super::kernel::{self, Clause};
use super::problem::Problem;
use super::story::{Story, code, summary, table};
use super::xhail::MAX_ATTEMPTS;
use crate::engine::{Budget, Failure};
use crate::learn::Learned;
use crate::syntax::ast::Rule;
use crate::syntax::words::{count, list};
use crate::task::Task;
use crate::trace::{Recorder, Step};

const PSEUDOCODE: [&str; 7] = [
    "for each window:",
    "  if the hypothesis covers it: go on",
    "  build the window's kernel set",
    "  revise: add rules, or add literals",
    "  check the earlier windows",
    "  if one broke: revise for it too",
    "  if nothing helps: skip the window",
];

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    // A window is covered whatever its price.
    let mut task = task.clone();
    task.interpretations.iter_mut().for_each(|example| example.penalty = None);
    let problem = Problem::new(&task, budget)?;
    let story = Story::begin(&problem, &PSEUDOCODE, trace);
    let mut run = Run { story, hypothesis: Vec::new(), held: Vec::new(), missed: Vec::new(), budget };
    let outcome = problem.every_window().into_iter().try_for_each(|window| run.take(window));
    run.story.conclude(outcome)
}

struct Run<'a> {
    story: Story<'a>,
    /// Each rule with the kernel rule that it came from, whose other literals it may yet gain.
    hypothesis: Vec<Clause>,
    /// The windows that the hypothesis must go on covering, and the items that it misses.
    held: Vec<usize>,
    missed: Vec<usize>,
    budget: &'a Budget,
}

impl Run<'_> {
    fn rules(&self, hypothesis: &[Clause]) -> Vec<Rule> {
        hypothesis.iter().map(|clause| clause.rule(self.story.problem, &clause.kept)).collect()
    }

    fn tell(&mut self, line: usize, window: usize, hypothesis: &[Clause], missed: &[usize], step: Step) {
        let (rules, seen) = (self.rules(hypothesis), self.story.problem.windows[window].items.end);
        let standing = self.story.learned.rules.clone();
        self.story.adopt(line, &rules, (seen, &[&self.missed, missed].concat()), || step);
        // A revision that has not been checked yet is not what a stopped run should return.
        if line == 3 || line == 5 {
            self.story.learned.rules = standing;
        }
    }

    fn take(&mut self, window: usize) -> Result<(), Failure> {
        let (problem, before) = (self.story.problem, self.hypothesis.clone());
        let name = &problem.windows[window].name;
        self.budget.doing(format!("window {} of {}", window + 1, problem.windows.len()));
        self.story.trace.enter(false, || format!("window {}", name.replace('`', "")));
        let missed = problem.missed_by(&self.rules(&before), &[window], self.budget)?;
        let verdict = if missed.is_empty() {
            "covers it, so nothing changes"
        } else {
            "does not cover it, and must be revised"
        };
        self.tell(
            1,
            window,
            &before,
            &missed,
            Step::saying(format!("The next window is {name}. The hypothesis {verdict}.")),
        );
        if missed.is_empty() || self.revise(window)? {
            self.held.push(window);
        } else {
            self.missed.extend(missed);
            self.tell(
                6,
                window,
                &before,
                &[],
                Step::saying(format!(
                    "No revision covers {name} together with the earlier windows, so ILED skips it."
                )),
            );
        }
        self.story.trace.leave();
        Ok(())
    }

    /// Says whether some revision covers the window and keeps the earlier ones.
    fn revise(&mut self, window: usize) -> Result<bool, Failure> {
        let (problem, budget) = (self.story.problem, self.budget);
        let (mut abducers, mut ground, mut attempts) = (vec![Abducer::new(window)], Vec::new(), 1);
        self.deduce(&mut abducers, &mut ground)?;
        loop {
            let windows: Vec<usize> = abducers.iter().map(|each| each.window).collect();
            // The atoms outside any `#pos` come first, and as many of them are covered as can be.
            let is_lenient = !problem.windows[window].is_whole && attempts == MAX_ATTEMPTS;
            let mut induction =
                Induction::new(&mut self.story, &self.hypothesis, &ground, 0, &windows, is_lenient, budget)?;
            self.story.keep(&induction.meta);
            let Some(induced) = induction.solve(problem, budget)? else {
                if attempts == MAX_ATTEMPTS {
                    return Ok(false);
                }
                attempts = if self.deduce(&mut abducers, &mut ground)? { attempts + 1 } else { MAX_ATTEMPTS };
                continue;
            };
            induced.answer.halt.map_or(Ok(()), Err)?;
            let keep = |(clause, parts): &(usize, Vec<usize>)| Clause {
                kept: parts.clone(),
                ..induction.kernel[*clause].clone()
            };
            let revised: Vec<Clause> = induced.used.iter().map(keep).collect();
            let step = self.changes(&induced.used, &induced.rules, &windows);
            self.tell(3, window, &revised, &induced.answer.missed, step);
            let Some(broken) = self.first_broken(&induced.rules, &windows)? else {
                let earlier = self.held.len();
                let check = if earlier == 0 {
                    "There is no earlier window to check".into()
                } else {
                    format!("A check of {} finds none broken", count(earlier, "earlier window"))
                };
                self.missed.extend(induced.answer.missed);
                self.tell(
                    4,
                    window,
                    &revised,
                    &[],
                    Step::saying(format!("{check}, so the revision stands.")),
                );
                self.hypothesis = revised;
                return Ok(true);
            };
            let sentence = format!(
                "That breaks the earlier window {}. ILED revises again, with that window too.",
                problem.windows[broken].name
            );
            self.tell(
                5,
                window,
                &revised,
                &Vec::from_iter(problem.windows[broken].items.clone()),
                Step::saying(sentence),
            );
            abducers.push(Abducer::new(broken));
            self.deduce(&mut abducers[windows.len()..], &mut ground)?;
        }
    }

    /// Adds the kernel rules of each window's next explanation, and says whether any had one.
    fn deduce(&mut self, abducers: &mut [Abducer], ground: &mut Vec<Clause>) -> Result<bool, Failure> {
        let (first, mut has_more) = (ground.len(), false);
        for abducer in abducers {
            if let Some(mut explanation) = abducer.next(self.story.problem, self.budget)? {
                ground.extend(kernel::deduce(self.story.problem, &mut explanation, self.budget)?);
                has_more = true;
            }
        }
        if ground.len() > first {
            tell_deduction(&mut self.story, 2, &ground[first..]);
        }
        Ok(has_more)
    }

    /// An earlier window, other than those `solved` for, in which the rules miss something new.
    fn first_broken(&self, rules: &[Rule], solved: &[usize]) -> Result<Option<usize>, Failure> {
        for &window in self.held.iter().filter(|window| !solved.contains(window)) {
            if self
                .story
                .problem
                .missed_by(rules, &[window], self.budget)?
                .iter()
                .any(|item| !self.missed.contains(item))
            {
                return Ok(Some(window));
            }
        }
        Ok(None)
    }

    fn changes(&self, used: &[(usize, Vec<usize>)], rules: &[Rule], windows: &[usize]) -> Step {
        let (before, mut rows, mut deeds) =
            (self.rules(&self.hypothesis), Vec::new(), [("adds", 0), ("specialises", 0), ("drops", 0)]);
        let mut note = |deed: usize, old: Option<&Rule>, new: Option<&Rule>| {
            deeds[deed].1 += 1;
            rows.push([old, new].map(|rule| rule.map_or("nothing".into(), code)));
        };
        for ((clause, parts), rule) in used.iter().zip(rules) {
            match self.hypothesis.get(*clause) {
                None => note(0, None, Some(rule)),
                Some(old) if old.kept != *parts => note(1, Some(&before[*clause]), Some(rule)),
                Some(_) => {}
            }
        }
        (0..before.len())
            .filter(|old| used.iter().all(|(clause, _)| clause != old))
            .for_each(|old| note(2, Some(&before[old]), None));
        let names = list(windows.iter().map(|&window| &self.story.problem.windows[window].name), "and");
        Step {
            table: table("The revision", ["Before", "After"], rows.into_iter()),
            ..Step::saying(format!("The least revision for {names} {}.", summary(&deeds)))
        }
    }
}
