//! RASPAL: ASPAL over a few edits at a time, so that no meta-program holds the whole space.

mod narrate;

use self::narrate::{PSEUDOCODE, Round, Sizes};
use crate::check::Filter;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::brave::meta::{Goals, Meta};
use crate::ilp::brave::problem::{Faults, Problem};
use crate::ilp::brave::selection::Selection;
use crate::ilp::brave::story::Story;
use crate::ilp::brave::writing::{cost, fails, forbid_sum, holds, rule};
use crate::ilp::outcome::Learned;
use crate::ilp::space::{Candidate, Draft};
use crate::ilp::validation::examples::any_example;
use crate::learners::learner::Learner;
use crate::syntax::ast::Comparison;
use crate::syntax::words::count;
use crate::task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::task::{Limit, Task};
use crate::trace::Recorder;

pub const RASPAL: Learner = Learner {
    profile: Profile {
        name: "raspal",
        title: "RASPAL",
        abilities: &[Ability::Worlds, Ability::Prices, Ability::Recursion, Ability::Indirect],
        features: &[Feature::BiasProgram, Feature::ModeWeights, Feature::Thresholds],
        settings: &["framework", "max_rule_length", "space_limit", "force_safety", "edits"],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["aspal", "xhail"],
    },
    validate: any_example,
    learn,
    learn_table: None,
};

/// A rule that a round may choose.
#[derive(Clone)]
struct Variant {
    draft: Draft,
    candidate: Candidate,
    /// The rule of the hypothesis that it would replace.
    origin: Option<usize>,
    edits: usize,
}

/// A hypothesis, and the items that it misses.
struct Standing {
    rules: Vec<Variant>,
    missed: Vec<usize>,
    /// How many of those have no price.
    unpriced: usize,
    score: u64,
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let story = Story::begin(&problem, RASPAL.profile.title, &PSEUDOCODE, trace);
    let mut run = Run { story, sizes: Sizes::default(), edits: task.settings.edits, budget };
    let outcome = run.refine();
    run.story.conclude(outcome)
}

struct Run<'a> {
    story: Story<'a>,
    sizes: Sizes,
    /// How many edits a round may make.
    edits: usize,
    budget: &'a Budget,
}

impl Run<'_> {
    fn refine(&mut self) -> Result<(), Failure> {
        let (problem, budget) = (self.story.problem, self.budget);
        let mut now =
            Standing::new(problem, Vec::new(), problem.missed_by(&[], &problem.every_window(), budget)?);
        self.tell_start(&now);
        for round in 1.. {
            budget.doing(format!("round {round}, with {}", count(self.edits, "edit")));
            self.story.trace.enter(false, || format!("round {round}"));
            let Some(variants) = neighbourhood(problem, &now.rules, self.edits, budget)? else {
                self.warn_of_space_limit();
                break;
            };
            let (best, halt) = self.best_among(&variants, &now, round)?;
            match best.filter(|best| best.beats(&now)) {
                Some(best) => {
                    self.tell_edits(&now, &best);
                    now = best;
                }
                None if halt.is_some() => {}
                None if now.unpriced > 0 && self.edits <= problem.vocabulary.limit(Limit::Body) => {
                    self.edits += 1;
                    self.tell_more_edits();
                }
                None => {
                    self.tell_end(&now);
                    break;
                }
            }
            self.story.trace.leave();
            halt.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    /// The best hypothesis that the edits can make of `now`, and what cut the search for it short, if anything did.
    fn best_among(
        &mut self,
        variants: &[Variant],
        now: &Standing,
        round: usize,
    ) -> Result<(Option<Standing>, Option<Halt>), Failure> {
        let (problem, edits) = (self.story.problem, self.edits);
        let selection = Selection::new(
            problem,
            variants.iter().map(|each| each.candidate.clone()).collect(),
            false,
            self.budget,
        )?;
        let meta = meta_program(problem, &selection, variants, now.rules.len(), edits, self.budget)?;
        let ground = meta.ground(self.budget)?;
        self.tell_meta_program(
            &meta,
            Round { number: round, edits, rules: variants.len(), size: ground.size() },
        );
        let Some(mut answer) = meta.answer(ground, self.budget)? else { return Ok((None, None)) };
        let rules = selection.chosen(&mut answer.model).into_iter().map(|number| variants[number].clone());
        Ok((Some(Standing::new(problem, rules.collect(), answer.missed)), answer.halt))
    }
}

impl Standing {
    fn new(problem: &Problem, rules: Vec<Variant>, missed: Vec<usize>) -> Standing {
        let Faults { unpriced, prices } = problem.faults(&missed);
        let length: u64 = rules.iter().map(|each| u64::from(each.candidate.length)).sum();
        Standing { rules, missed, unpriced, score: length + prices }
    }

    /// Misses without a price count first, and then the score.
    fn beats(&self, other: &Standing) -> bool {
        (self.unpriced, self.score) < (other.unpriced, other.score)
    }
}

/// Each rule within `edits` of nothing or of a rule of the hypothesis, or `None` if they are too many.
fn neighbourhood(
    problem: &Problem,
    rules: &[Variant],
    edits: usize,
    budget: &Budget,
) -> Result<Option<Vec<Variant>>, Failure> {
    let (vocabulary, filter, mut variants) =
        (&problem.vocabulary, Filter::new(problem.task, budget)?, Vec::new());
    let starts = rules.iter().enumerate().map(|(place, each)| (Some(place), each.draft.clone()));
    for (origin, start) in starts.chain([(None, Draft::default())]) {
        let Some(near) = vocabulary.near(start, edits, budget)? else { return Ok(None) };
        for (draft, edits) in near {
            for candidate in
                vocabulary.candidates(&draft, problem.task.settings.space_limit + 1, &filter, budget)?
            {
                // A change of thresholds alone is an edit too.
                let is_same = origin.is_some_and(|origin| {
                    rules[origin].candidate.rule.to_string() == candidate.rule.to_string()
                });
                variants.push(Variant {
                    draft: draft.clone(),
                    candidate,
                    origin,
                    edits: edits.max(usize::from(!is_same)),
                });
            }
            if variants.len() > problem.task.settings.space_limit {
                return Ok(None);
            }
        }
    }
    Ok(Some(variants))
}

fn meta_program<'a>(
    problem: &'a Problem,
    selection: &Selection,
    variants: &[Variant],
    rules: usize,
    edits: usize,
    budget: &Budget,
) -> Result<Meta<'a>, Failure> {
    let mut encoding = selection.encoding(problem);
    let (control, chosen) = (&mut encoding.control.1, |number: usize| holds(selection.atoms[number].clone()));
    let edited = (0..variants.len()).filter(|&number| variants[number].edits > 0);
    let mut spent: Vec<_> = edited
        .map(|number| (variants[number].edits as u32, selection.atoms[number].clone(), vec![chosen(number)]))
        .collect();
    for origin in 0..rules {
        let own = || (0..variants.len()).filter(move |&number| variants[number].origin == Some(origin));
        let dropped = problem.numbered("dropped", &[origin + 1]);
        control.push(forbid_sum(
            own().map(|number| (1, selection.atoms[number].clone(), vec![chosen(number)])),
            Comparison::Greater,
            1,
        ));
        control.push(rule(dropped.clone(), own().map(|number| fails(selection.atoms[number].clone()))));
        control.push(cost(holds(dropped.clone()), 1, 0));
        spent.push((1, dropped.clone(), vec![holds(dropped)]));
    }
    control.insert(0, forbid_sum(spent, Comparison::Greater, edits));
    encoding.control.0 = "Rules may be chosen within the edits allowed, at the price of their length";
    Meta::new(
        problem,
        &problem.every_window(),
        encoding,
        Goals { is_lenient: true, ..Goals::default() },
        budget,
    )
}
