//! XHAIL: abduce, deduce, generalise, induce. INSPIRE is the same with the rare rules of the kernel set pruned.

mod narrate;

use self::narrate::Line;
use crate::engine::{Budget, Failure};
use crate::ilp::brave::abduce::{Abducer, Explanation};
use crate::ilp::brave::induce::{Induction, tell_deduction};
use crate::ilp::brave::kernel::{self, Clause};
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::ranges;
use crate::ilp::brave::story::Story;
use crate::ilp::outcome::Learned;
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::task;
use crate::task::Task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::trace::Recorder;

pub const XHAIL: Learner = Learner {
    profile: Profile {
        name: "xhail",
        title: "XHAIL",
        abilities: &[Ability::Worlds, Ability::Prices, Ability::Recursion, Ability::Indirect],
        features: &[Feature::Deduction, Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length"],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "raspal"],
    },
    validate: any_example,
    learn: |task, trace, budget| learn(XHAIL.profile.title, 0, task, trace, budget),
    learn_table: None,
};

pub const INSPIRE: Learner = Learner {
    profile: Profile {
        name: "inspire",
        title: "INSPIRE",
        abilities: &[Ability::Worlds, Ability::Prices, Ability::Recursion, Ability::Indirect],
        features: &[Feature::HeadRanges, Feature::ModeWeights, Feature::Priorities],
        settings: &["framework", "max_rule_length", "prune"],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn: |task, trace, budget| learn(INSPIRE.profile.title, task.settings.prune, task, trace, budget),
    learn_table: None,
};

/// How many explanations are tried.
pub const MAX_ATTEMPTS: usize = 12;

fn learn(
    title: &str,
    least_support: usize,
    task: &Task,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let lines = narrate::pseudocode(least_support > 0);
    let mut run = Run { story: Story::begin(&problem, title, &lines, trace), least_support, budget };
    let outcome = run.search();
    run.story.conclude(outcome)
}

struct Run<'a> {
    story: Story<'a>,
    /// The support that a kernel rule needs.
    least_support: usize,
    budget: &'a Budget,
}

impl Run<'_> {
    fn search(&mut self) -> Result<(), Failure> {
        let (problem, budget, windows) = (self.story.problem, self.budget, self.story.problem.every_window());
        if ranges::rule_out(&mut self.story, Line::Abduce as usize, budget)? {
            return Ok(());
        }
        let mut abducers: Vec<Abducer> = windows.iter().map(|&window| Abducer::new(window)).collect();
        // The ground kernel rules of each window's latest explanation, and those that the last resort may use.
        let (mut current, mut everything) = (vec![Vec::new(); windows.len()], Vec::new());
        for attempt in 1..=MAX_ATTEMPTS {
            budget.doing(format!("explanation {attempt}"));
            let mut explanations = self.abduce(&mut abducers)?;
            if explanations.is_empty() {
                break;
            }
            self.story.trace.enter(false, || format!("explanation {attempt}"));
            let missed = self.unexplained(attempt, &explanations);
            let is_hopeless = problem.faults(&missed).unpriced > 0;
            self.tell_abduction(attempt, &explanations, &missed, is_hopeless);
            for (window, explanation) in &mut explanations {
                current[*window] = kernel::deduce(problem, explanation, budget)?;
            }
            let ground = current.concat();
            tell_deduction(&mut self.story, Line::Deduce as usize, &ground);
            let mut induction =
                Induction::new(&mut self.story, &[], &ground, self.least_support, &windows, false, budget)?;
            self.tell_kernel(&induction);
            if let Some(induced) = induction.solve(problem, budget)? {
                return self.adopt(Line::Return, &induction, induced, &ground);
            }
            self.tell_failure();
            self.story.trace.leave();
            // Another explanation must not lend a pruned rule the support that it lacks.
            let is_final = is_hopeless || !induction.pruned.is_empty();
            everything =
                if is_final || self.least_support > 0 { ground } else { [everything, ground].concat() };
            if is_final {
                break;
            }
        }
        self.cover_most(&everything)
    }

    /// The next explanation of each window that has one, after the window's number.
    fn abduce(&self, abducers: &mut [Abducer]) -> Result<Vec<(usize, Explanation)>, Failure> {
        let mut explanations = Vec::new();
        for abducer in abducers {
            explanations
                .extend(abducer.next(self.story.problem, self.budget)?.map(|found| (abducer.window, found)));
        }
        Ok(explanations)
    }

    /// The items that stay missed when all of `explanations` are assumed. After the first attempt, a window with
    /// no new explanation keeps its last.
    fn unexplained(&self, attempt: usize, explanations: &[(usize, Explanation)]) -> Vec<usize> {
        let is_explained = |window: usize| {
            attempt > 1 || explanations.binary_search_by_key(&window, |(own, _)| *own).is_ok()
        };
        let windows = self.story.problem.windows.iter().enumerate();
        let whole =
            windows.filter(|&(window, _)| !is_explained(window)).flat_map(|(_, each)| each.items.clone());
        explanations.iter().flat_map(|(_, each)| each.missed.iter().copied()).chain(whole).collect()
    }

    /// The best that the `ground` kernel rules can do when any example may be missed.
    fn cover_most(&mut self, ground: &[Clause]) -> Result<(), Failure> {
        let (problem, budget) = (self.story.problem, self.budget);
        let windows = problem.every_window();
        let mut induction =
            Induction::new(&mut self.story, &[], ground, self.least_support, &windows, true, budget)?;
        self.tell_last_resort(&induction);
        let induced = induction.solve(problem, budget)?;
        induced.map_or(Ok(()), |induced| self.adopt(Line::LastResort, &induction, induced, ground))
    }
}
