//! RASPAL: ASPAL over a few edits at a time, so that no meta-program holds the whole space.

use super::aspal;
use super::meta::{Goals, Meta};
use super::problem::Problem;
use super::selection::Selection;
use super::story::{Story, code, summary, table};
use super::writing::{cost, fails, forbid_sum, holds, rule};
use crate::check::Filter;
use crate::engine::{Budget, Failure};
use crate::learn::Learned;
use crate::learn::space::{Candidate, Draft};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Comparison, Rule};
use crate::syntax::words::{agree, count, grouped};
use crate::task::{Limit, Task};
use crate::trace::{Recorder, Step, Table};

const PSEUDOCODE: [&str; 6] = [
    "start with the empty hypothesis",
    "repeat:",
    "  write a meta-program for a few edits",
    "  if its best is better: take it",
    "  else if it is a solution: return it",
    "  else allow one more edit",
];

/// ASPAL's meta-program is grounded for comparison only up to this size.
const COMPARISON_ROOM: usize = 300_000;

/// A rule that a round may choose.
#[derive(Clone)]
struct Variant {
    draft: Draft,
    candidate: Candidate,
    /// The rule of the hypothesis that it would replace.
    origin: Option<usize>,
    edits: usize,
}

/// A hypothesis, the items that it misses, and how bad it is: first by misses without a price, then by score.
struct Standing {
    rules: Vec<Variant>,
    missed: Vec<usize>,
    badness: (usize, u64),
}

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let mut story = Story::begin(&problem, &PSEUDOCODE, trace);
    let outcome = refine(&mut story, budget);
    story.conclude(outcome)
}

fn refine(story: &mut Story, budget: &Budget) -> Result<(), Failure> {
    let (problem, mut edits) = (story.problem, story.problem.task.settings.edits);
    let mut now =
        Standing::new(problem, Vec::new(), problem.missed_by(&[], &problem.every_window(), budget)?);
    let mut sizes = Sizes::new(story, budget);
    let sentence = format!(
        "RASPAL starts from nothing, which {}. Each round may make {}.",
        story.coverage(&now.missed),
        count(edits, "edit")
    );
    story.adopt(0, &[], (problem.items.len(), &now.missed), || Step::saying(sentence));
    for round in 1.. {
        budget.doing(format!("round {round}, with {}", count(edits, "edit")));
        story.trace.enter(false, || format!("round {round}"));
        let Some(variants) = neighbourhood(problem, &now.rules, edits, budget)? else {
            let text = format!(
                "RASPAL stopped, because {} reach more rules than `space_limit` allows",
                count(edits, "edit")
            );
            story.learned.notes.push(Diagnostic::warning(<_>::default(), text));
            break;
        };
        let selection =
            Selection::new(problem, variants.iter().map(|each| each.candidate.clone()).collect(), false);
        let meta = meta_program(problem, &selection, &variants, now.rules.len(), edits);
        let ground = meta.ground(budget)?;
        sizes.rounds.push([round, edits, variants.len(), ground.size()]);
        story.show(2, &meta, || sizes.sentence());
        let answer = meta.answer(ground, budget)?;
        let halt = answer.as_ref().and_then(|answer| answer.halt);
        let next = answer.map(|mut answer| {
            let rules = selection
                .chosen(&mut answer.model)
                .into_iter()
                .map(|number| variants[number].clone())
                .collect();
            Standing::new(problem, rules, answer.missed)
        });
        match next.filter(|next| next.badness < now.badness) {
            Some(next) => now = tell_edits(story, &now, next),
            None if halt.is_some() => {}
            None if now.badness.0 > 0 && edits <= problem.vocabulary.limit(Limit::Body) => {
                edits += 1;
                story.tell(5, || (format!("No such edits help, and examples are still missed. The next round may make {edits}."), sizes.table()));
            }
            None => {
                let end = if now.badness.0 == 0 {
                    format!("the hypothesis stands, with score {}", now.badness.1)
                } else {
                    "RASPAL gives up".into()
                };
                story.tell(4, || {
                    (
                        format!("No change of at most {} is better, so {end}.", count(edits, "edit")),
                        sizes.table(),
                    )
                });
                break;
            }
        }
        story.trace.leave();
        halt.map_or(Ok(()), Err)?;
    }
    Ok(())
}

impl Standing {
    fn new(problem: &Problem, rules: Vec<Variant>, missed: Vec<usize>) -> Standing {
        let (faults, prices) = problem.faults(&missed);
        let length: u64 = rules.iter().map(|each| u64::from(each.candidate.length)).sum();
        Standing { rules, missed, badness: (faults, length + prices) }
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
) -> Meta<'a> {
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
    Meta::new(problem, &problem.every_window(), encoding, Goals { is_lenient: true, ..Goals::default() })
}

fn tell_edits(story: &mut Story, before: &Standing, after: Standing) -> Standing {
    let mut rows = Vec::new();
    for each in after.rules.iter().filter(|each| each.edits > 0) {
        let old = each.origin.map_or("nothing".into(), |origin| code(&before.rules[origin].candidate.rule));
        rows.push([old, code(&each.candidate.rule), each.edits.to_string()]);
    }
    let (changed, added) =
        after.rules.iter().filter(|each| each.edits > 0).partition::<Vec<_>, _>(|each| each.origin.is_some());
    let dropped: Vec<_> = (0..before.rules.len())
        .filter(|&origin| after.rules.iter().all(|each| each.origin != Some(origin)))
        .collect();
    rows.extend(
        dropped
            .iter()
            .map(|&origin| [code(&before.rules[origin].candidate.rule), "nothing".into(), "1".into()]),
    );
    let deeds = [("adds", added.len()), ("changes", changed.len()), ("drops", dropped.len())];
    let deeds = summary(&deeds);
    let sentence =
        format!("The best answer set {deeds}. The hypothesis now {}.", story.coverage(&after.missed));
    let rules: Vec<Rule> = after.rules.iter().map(|each| each.candidate.rule.clone()).collect();
    story.adopt(3, &rules, (story.problem.items.len(), &after.missed), || Step {
        sentence,
        table: table("The edits", ["Before", "After", "Edits"], rows.into_iter()),
        ..Step::default()
    });
    after
}

/// The size of each round's ground program, beside ASPAL's.
struct Sizes {
    /// The round, its edits, its rules and its size.
    rounds: Vec<[usize; 4]>,
    aspal: String,
}

impl Sizes {
    fn new(story: &Story, budget: &Budget) -> Sizes {
        let mut small = story.problem.task.clone();
        small.settings.space_limit = small.settings.space_limit.min(COMPARISON_ROOM / 30);
        let room = budget.with_size(budget.size.min(COMPARISON_ROOM));
        let size = || aspal::ground_size(&Problem::new(&small, &room)?, &room);
        let aspal =
            story.trace.is_on().then(size).and_then(Result::ok).map_or("too many to count".into(), grouped);
        Sizes { rounds: Vec::new(), aspal }
    }

    fn sentence(&self) -> String {
        let [_, edits, rules, size] = self.rounds[self.rounds.len() - 1];
        format!(
            "{} within {} of the hypothesis. This meta-program grounds to {} atoms and rules, where ASPAL's has {}.",
            count(rules, "rule") + agree(rules, " lies", " lie"),
            count(edits, "edit"),
            grouped(size),
            self.aspal
        )
    }

    fn table(&self) -> Option<Table> {
        let rounds = self.rounds.iter().rev().take(6).rev().map(|round| round.map(grouped));
        let rows: Vec<_> =
            rounds.chain([["ASPAL".into(), "any".into(), "all".into(), self.aspal.clone()]]).collect();
        table("Ground meta-programs", ["Round", "Edits", "Rules", "Size"], rows.into_iter())
    }
}
