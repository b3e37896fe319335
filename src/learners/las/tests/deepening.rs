//! What `ilp::deepening` claims of a space that `las` saw only in part, against every subset of the whole space.
//!
//! The tasks have one target and no recursion, so a hypothesis derives the target wherever one of its rules does. The
//! checker says where that is for each rule. Each rule of an optimal hypothesis is the only one for some positive example,
//! so it is enough to try the subsets with no more rules than there are of those.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::check::{self, Verdict};
use crate::engine::{Budget, Halt};
use crate::ilp::deepening::{Sizes, with_sizes};
use crate::ilp::outcome::{Ending, Learned};
use crate::ilp::space::space;
use crate::learners;
use crate::learners::las::learn::learn_whole;
use crate::syntax::ast::{Program, Rule};
use crate::syntax::{Sources, parse};
use crate::task::{Limit, Task};
use crate::trace::Recorder;

/// Small enough for a space of a few features to be deepened, and to run out of room.
const SIZES: Sizes = Sizes { at_once: 4.0, room: 12.0 };

#[derive(Clone, Copy, PartialEq)]
enum Modes {
    Markers,
    /// The first two features bring three variables each, so a rule with both exceeds the default of six.
    WideMarkers,
    FastLas,
}

impl Modes {
    fn target(self) -> &'static str {
        if self == Modes::FastLas { "p" } else { "p(x)" }
    }

    /// The mode of a feature, and the fact that gives an example that feature.
    fn feature(self, n: usize) -> (String, String) {
        match self {
            Modes::FastLas => (format!("#modeb(f{n})."), format!("f{n}.")),
            Modes::WideMarkers if n < 2 => {
                (format!("#modeb(1, f{n}(+t, -a{n}, -b{n}, -c{n}))."), format!("f{n}(x, u, v, w)."))
            }
            _ => (format!("#modeb(1, f{n}(+t))."), format!("f{n}(x).")),
        }
    }
}

/// Each example is a set of features. The first has all, and near misses of it call for a rule with a long body.
fn random_task(random: &mut Rng, modes: Modes) -> String {
    let mut text = format!("#set(learner, las). #set(solutions, {}).\n", [1, 2, 50][random.usize(..3)]);
    let features = match modes {
        Modes::Markers if random.u8(..5) == 0 => 7,
        _ => random.usize(3..6),
    };
    if modes == Modes::FastLas {
        let (head, literal) = (random.u8(1..3), random.u8(1..3));
        text += "#set(dialect, fastlas). #modeh(p).\n";
        text += &format!("#bias(\"penalty({head}, head). penalty({literal}, body(X)) :- in_body(X).\").\n");
    } else {
        text += "t(x). #modeh(p(+t)).\n";
    }
    if random.u8(..8) == 0 {
        text += &format!("#set(max_body, {}).\n", random.u8(2..5));
    }
    for feature in 0..features {
        text += &(modes.feature(feature).0 + "\n");
    }

    let all: Vec<usize> = (0..features).collect();
    let mut examples = vec![(true, all.clone())];
    let needed = if random.u8(..3) == 0 || features == 7 { features } else { random.usize(..features) };
    for lacking in random.choose_multiple(0..features, needed) {
        examples.push((false, all.iter().copied().filter(|&feature| feature != lacking).collect()));
    }
    for _ in 0..random.usize(..3) {
        let size = random.usize(..=features);
        examples.push((random.bool(), random.choose_multiple(0..features, size)));
    }

    let is_noisy = random.bool();
    for (number, (is_positive, features)) in examples.into_iter().enumerate() {
        let penalty =
            if is_noisy && random.u8(..5) > 0 { format!("@{}", random.u8(1..9)) } else { String::new() };
        let context: Vec<String> = features.into_iter().map(|feature| modes.feature(feature).1).collect();
        let (context, target) = (context.join(" "), modes.target());
        text += &if is_positive {
            format!("#pos(yes{number}{penalty}, {{{target}}}, {{}}, {{{context}}}).\n")
        } else if random.bool() {
            format!("#pos(no{number}{penalty}, {{}}, {{{target}}}, {{{context}}}).\n")
        } else {
            format!("#neg(no{number}{penalty}, {{{target}}}, {{}}, {{{context}}}).\n")
        };
    }
    text
}

fn load(text: &str) -> Task {
    let (mut sources, budget) = (Sources::default(), Budget::default());
    let parsed = parse(sources.add("task", text).unwrap());
    let (mut task, faults) = Task::read(parsed.document, learners::settings(), &budget);
    assert!(
        parsed.errors.is_empty() && faults.is_empty() && task.apply_dialect(&budget).is_empty(),
        "{text}"
    );
    task
}

fn verdict(task: &Task, rules: Vec<Rule>) -> Verdict {
    check::check(task, &Program { rules, ..Program::default() }, &Budget::default()).unwrap()
}

/// A hypothesis by its length, and a bit for each example in whose context it derives the target.
#[derive(Clone, Copy, Default)]
struct Summary {
    length: u64,
    derives: u32,
}

/// For each score, how many subsets of the space that the task declares have it. The count is whole for the least.
fn scores_by_brute_force(task: &Task) -> BTreeMap<u64, usize> {
    let mut uncapped = task.clone();
    for limit in [Limit::Body, Limit::Variables] {
        if !task.settings.limits.is_set(limit) {
            uncapped.settings.limits.set(limit, limit.range().1);
        }
    }
    let examples = &task.interpretations;
    let missed_by = |rules: Vec<Rule>| -> u32 {
        let misses = verdict(task, rules).misses;
        let is_missed = |place: &usize| misses.iter().any(|miss| miss.example == examples[*place].name);
        (0..examples.len()).filter(is_missed).map(|place| 1 << place).sum()
    };
    let positives = missed_by(Vec::new());
    let mut rules = Vec::new();
    for candidate in space(&uncapped, &Budget::default()).unwrap() {
        rules.push(Summary {
            length: candidate.length.into(),
            derives: missed_by(vec![candidate.rule]) ^ positives,
        });
    }
    let mut scores = BTreeMap::new();
    visit_subsets(&rules, positives.count_ones(), Summary::default(), &mut |subset| {
        let missed = (0..examples.len()).filter(|place| (subset.derives ^ positives) >> place & 1 == 1);
        let penalties: Option<u64> = missed.map(|place| examples[place].penalty.map(u64::from)).sum();
        if let Some(penalties) = penalties {
            *scores.entry(subset.length + penalties).or_default() += 1;
        }
    });
    scores
}

/// Visits `chosen` with each set of at `most` so many of the `rules`.
fn visit_subsets(rules: &[Summary], most: u32, chosen: Summary, visit: &mut impl FnMut(Summary)) {
    visit(chosen);
    if most == 0 {
        return;
    }
    for (place, rule) in rules.iter().enumerate() {
        let larger = Summary { length: chosen.length + rule.length, derives: chosen.derives | rule.derives };
        visit_subsets(&rules[place + 1..], most - 1, larger, visit);
    }
}

/// How one pass is made to run out of time.
#[derive(Clone, Copy)]
enum Interruption {
    None,
    BeforeAnyResult { pass: usize },
    WithAResult { pass: usize },
}

/// What one search of a part of the space was told.
struct Pass {
    is_last: bool,
    /// No rule outside that part is shorter than this.
    left_out: Option<u64>,
}

fn learn(task: &Task, interruption: Interruption) -> (Option<Learned>, Vec<Pass>) {
    let passes = RefCell::new(Vec::new());
    let search = |part: &Task, is_last: bool, trace: &mut Recorder, budget: &Budget| {
        passes.borrow_mut().push(Pass { is_last, left_out: part.left_out });
        let (number, learned) = (passes.borrow().len(), learn_whole(part, is_last, trace, budget)?);
        match interruption {
            Interruption::BeforeAnyResult { pass } if pass == number => Err(Halt::Work.into()),
            Interruption::WithAResult { pass } if pass == number && learned.ending == Ending::Finished => {
                Ok(Learned { ending: Ending::Halted(Halt::Work), ..learned })
            }
            _ => Ok(learned),
        }
    };
    let result = with_sizes(task, SIZES, &search, &mut Recorder::default(), &Budget::default());
    assert!(result.is_ok() || matches!(interruption, Interruption::BeforeAnyResult { .. }));
    (result.ok(), passes.take())
}

/// A task, and the truth about it.
struct Case {
    text: String,
    modes: Modes,
    task: Task,
    scores: BTreeMap<u64, usize>,
}

/// Holds a result to all that it claims, and names the way that it came about.
fn check_claims(case: &Case, learned: &Learned, passes: &[Pass]) -> &'static str {
    let Case { ref text, modes, ref task, ref scores } = *case;
    let least = scores.keys().next().copied();
    let proof = learned.proof.as_ref().unwrap();
    assert!(proof.lower_bound <= least.unwrap_or(u64::MAX), "the lower bound is too high\n{text}");

    let rules: Vec<Rule> = learned.rules.iter().map(|learned| learned.rule.clone()).collect();
    let score = verdict(task, rules.clone()).score();
    let caps: Vec<&str> = learned.notes.iter().filter_map(|note| note.narrowing()).collect();
    let final_pass = passes.last().unwrap();
    let (is_deepened, ended_early) = (passes.len() > 1, !final_pass.is_last);
    match learned.ending {
        Ending::Halted(_) if score.is_some() && score > least => "stopped short of a better solution",
        Ending::Halted(_) => "stopped otherwise",
        Ending::Unsatisfiable if caps.is_empty() => {
            assert_eq!(least, None, "there is a solution\n{text}");
            if ended_early { "no program would do" } else { "no solution" }
        }
        Ending::Finished if caps.is_empty() => {
            assert_eq!((score, Some(proof.lower_bound)), (least, least), "it is not optimal\n{text}");
            let mut distinct = BTreeSet::new();
            for hypothesis in proof.ties.iter().chain([&rules]) {
                assert_eq!(verdict(task, hypothesis.clone()).score(), least, "it does not tie\n{text}");
                distinct.insert(hypothesis.iter().map(Rule::to_string).collect::<BTreeSet<_>>());
            }
            // Only the score is claimed of the rules past a cap, so a tie that has one of those may be missing.
            let wanted = task.settings.solutions.min(scores[&proof.lower_bound]);
            let cap_could_tie =
                final_pass.left_out == least && (final_pass.is_last || modes == Modes::WideMarkers);
            assert!(distinct.len() == wanted || cap_could_tie, "ties are missing\n{text}");
            if modes == Modes::FastLas {
                "optimal with FastLAS's modes"
            } else if is_deepened && distinct.len() > 1 {
                "optimal with ties"
            } else if is_deepened && ended_early {
                "optimal before the last pass"
            } else {
                "optimal otherwise"
            }
        }
        Ending::Finished if ended_early && caps.len() > 1 => "stalled",
        _ if score == least => "a cap hid nothing",
        _ if modes == Modes::FastLas => "FastLAS's cap hid a better solution",
        _ if caps[0].contains("variables") => "the cap on variables hid a better solution",
        _ => "the cap on bodies hid a better solution",
    }
}

#[test]
fn what_is_claimed_of_a_part_of_the_space_holds_of_the_whole() {
    let mut ways = BTreeMap::<&str, usize>::new();
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let modes = [Modes::Markers, Modes::Markers, Modes::WideMarkers, Modes::FastLas][random.usize(..4)];
        let text = random_task(random, modes);
        let task = load(&text);
        let case = Case { scores: scores_by_brute_force(&task), text, modes, task };

        let (learned, passes) = learn(&case.task, Interruption::None);
        *ways.entry(check_claims(&case, &learned.unwrap(), &passes)).or_default() += 1;

        let pass = random.usize(1..=passes.len());
        let interruption = if random.bool() {
            Interruption::BeforeAnyResult { pass }
        } else {
            Interruption::WithAResult { pass }
        };
        if let (Some(learned), passes) = learn(&case.task, interruption)
            && matches!(learned.ending, Ending::Halted(_))
        {
            *ways.entry(check_claims(&case, &learned, &passes)).or_default() += 1;
        }
    }
    for way in [
        "optimal before the last pass",
        "optimal with ties",
        "optimal with FastLAS's modes",
        "no solution",
        "no program would do",
        "the cap on bodies hid a better solution",
        "the cap on variables hid a better solution",
        "FastLAS's cap hid a better solution",
        "stalled",
        "stopped short of a better solution",
    ] {
        assert!(ways.get(way).is_some_and(|&times| times >= 2), "too few went this way: {way}\n{ways:#?}");
    }
}
