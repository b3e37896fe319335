//! ILED: takes one window at a time, and revises the hypothesis as little as it can to cover all so far.
//!
//! Between windows, the hypothesis covers every item so far that is not listed as missed. A revision replaces it only
//! after the earlier windows have been checked.

mod narrate;

use self::narrate::{Line, PSEUDOCODE};
use crate::engine::{Budget, Failure};
use crate::ilp::brave::abduce::Abducer;
use crate::ilp::brave::induce::{Induction, tell_deduction};
use crate::ilp::brave::kernel::{self, Clause};
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::ranges;
use crate::ilp::brave::story::Story;
use crate::ilp::outcome::Learned;
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::learners::xhail::MAX_ATTEMPTS;
use crate::syntax::ast::Rule;
use crate::task;
use crate::task::Task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::trace::Recorder;

pub const ILED: Learner = Learner {
    profile: Profile {
        name: "iled",
        title: "ILED",
        abilities: &[Ability::Worlds, Ability::Recursion, Ability::Indirect],
        features: &[Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length"],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn,
    learn_table: None,
};

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    // A window is covered whatever its price.
    let mut task = task.clone();
    task.interpretations.iter_mut().for_each(|example| example.penalty = None);
    let problem = Problem::new(&task, budget)?;
    let story = Story::begin(&problem, ILED.profile.title, &PSEUDOCODE, trace);
    let mut run = Run { story, hypothesis: Vec::new(), held: Vec::new(), missed: Vec::new(), budget };
    let outcome = run.search();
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
    fn search(&mut self) -> Result<(), Failure> {
        if ranges::rule_out(&mut self.story, Line::Kernel as usize, self.budget)? {
            return Ok(());
        }
        self.story.problem.every_window().into_iter().try_for_each(|window| self.take(window))
    }

    fn rules(&self, hypothesis: &[Clause]) -> Vec<Rule> {
        hypothesis.iter().map(|clause| clause.rule(self.story.problem, &clause.kept)).collect()
    }

    fn take(&mut self, window: usize) -> Result<(), Failure> {
        let problem = self.story.problem;
        self.budget.doing(format!("window {} of {}", window + 1, problem.windows.len()));
        self.story.trace.enter(false, || format!("window {}", problem.windows[window].name.replace('`', "")));
        let missed = problem.missed_by(&self.rules(&self.hypothesis), &[window], self.budget)?;
        self.tell_window(window, &missed);
        if missed.is_empty() || self.revise(window)? {
            self.held.push(window);
        } else {
            self.missed.extend(missed);
            self.tell_skipped(window);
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
            self.tell_revision(window, &revised, &induced, &windows);
            let Some(broken) = self.first_broken(&induced.rules, &windows)? else {
                self.missed.extend(induced.answer.missed);
                self.hypothesis = revised;
                self.tell_checked(window);
                return Ok(true);
            };
            self.tell_broken(window, &revised, broken);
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
            tell_deduction(&mut self.story, Line::Kernel as usize, &ground[first..]);
        }
        Ok(has_more)
    }

    /// An earlier window, other than those `solved` for, in which the rules miss something new.
    fn first_broken(&self, rules: &[Rule], solved: &[usize]) -> Result<Option<usize>, Failure> {
        for &window in self.held.iter().filter(|window| !solved.contains(window)) {
            let missed = self.story.problem.missed_by(rules, &[window], self.budget)?;
            if missed.iter().any(|item| !self.missed.contains(item)) {
                return Ok(Some(window));
            }
        }
        Ok(None)
    }
}
