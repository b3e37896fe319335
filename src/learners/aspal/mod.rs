//! ASPAL: every rule of the space goes into one meta-program, whose best answer set is a best hypothesis.

use crate::engine::{Budget, Failure};
use crate::ilp::brave::meta::{Answer, Goals, Meta};
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::selection::Selection;
use crate::ilp::brave::story::{Story, code, table};
use crate::ilp::outcome::{Ending, Learned, Proof};
use crate::ilp::validation::examples::any_example;
use crate::ilp::{deepening, space};
use crate::learners::learner::Learner;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Head, Rule};
use crate::syntax::words::{agree, capitalised, count, grouped, some_of};
use crate::task;
use crate::task::Task;
use crate::task::{Ability, ExampleForm, Feature, Profile};
use crate::trace::{Recorder, Step};

pub const ASPAL: Learner = Learner {
    profile: Profile {
        name: "aspal",
        title: "ASPAL",
        abilities: &[
            Ability::Worlds,
            Ability::Offered,
            Ability::Prices,
            Ability::Recursion,
            Ability::Indirect,
            Ability::Optimal,
        ],
        features: &[Feature::ModeWeights, Feature::Thresholds],
        settings: &[
            "framework",
            "max_rule_length",
            "space_limit",
            "force_safety",
            "choice",
            "min_head",
            "max_head",
            "max_length",
        ],
        search: task::Search::Space,
        examples: ExampleForm::Both,
        compared_with: &["xhail", "raspal"],
    },
    validate: any_example,
    learn,
    learn_table: None,
};

/// The lines of [`PSEUDOCODE`].
enum Line {
    Skeletons,
    Write,
    Solve,
    Decode,
}

const PSEUDOCODE: [&str; 4] = [
    "build the skeleton rules from the modes",
    "write the meta-program",
    "find its cheapest answer set",
    "decode the rule atoms in it",
];

/// A larger space is tried with short bodies first.
const WHOLE_AT_ONCE: f64 = 300.0;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    deepening::by_bodies(task, WHOLE_AT_ONCE, learn_whole, trace, budget)
}

fn learn_whole(
    task: &Task,
    _is_last: bool,
    trace: &mut Recorder,
    budget: &Budget,
) -> Result<Learned, Failure> {
    let problem = Problem::new(task, budget)?;
    let mut story = Story::begin(&problem, ASPAL.profile.title, &PSEUDOCODE, trace);
    let selection = skeletons(&problem, budget)?;
    tell_skeletons(&mut story, &selection);
    let meta = meta_program(&problem, &selection, budget)?;
    tell_meta_program(&mut story, &meta);
    budget.doing("solving the meta-program");
    let ground = meta.ground(budget)?;
    let size = ground.size();
    let Some(mut answer) = meta.answer(ground, budget)? else {
        return no_solution(story, &selection, budget);
    };
    let chosen = selection.chosen(&mut answer.model);
    let score = selection.length(&chosen) + problem.faults(&answer.missed).prices;
    tell_answer(&mut story, &selection, &chosen, &answer, size, score);
    decode(&mut story, &selection, &chosen, &answer);
    story.learned.proof =
        Some(Proof { lower_bound: if answer.halt.is_none() { score } else { 0 }, ..Proof::default() });
    Ok(story.finish(answer.halt))
}

/// A constraint never helps to cover an example bravely, and nor does a weak one.
fn skeletons(problem: &Problem, budget: &Budget) -> Result<Selection, Failure> {
    let mut candidates = space::space(problem.task, budget)?;
    candidates.retain(|each| !matches!(each.rule.head, Head::None | Head::Cost(_)));
    Ok(Selection::new(problem, candidates, true, budget)?)
}

fn meta_program<'a>(
    problem: &'a Problem,
    selection: &Selection,
    budget: &Budget,
) -> Result<Meta<'a>, Failure> {
    Meta::new(problem, &problem.every_window(), selection.encoding(problem), Goals::default(), budget)
}

/// The size of the ground meta-program for the whole space.
pub fn ground_size(problem: &Problem, budget: &Budget) -> Result<usize, Failure> {
    Ok(meta_program(problem, &skeletons(problem, budget)?, budget)?.ground(budget)?.size())
}

fn tell_skeletons(story: &mut Story, Selection { candidates, skeletons, .. }: &Selection) {
    story.tell(Line::Skeletons as usize, || {
        let mut sentence = format!("The bias gives {}.", count(skeletons.len(), "skeleton rule"));
        if candidates.len() > skeletons.len() {
            let stand = agree(skeletons.len(), "it stands", "they stand");
            sentence += &format!(
                " A variable such as `C1` holds the place of a constant, so {stand} for {}.",
                count(candidates.len(), "rule")
            );
        }
        let rows = skeletons.iter().map(|each| [code(&each.rule), code(&each.atom)]);
        (sentence, table("Skeleton rules", ["Skeleton", "Meta-level atom"], rows))
    });
}

fn tell_meta_program(story: &mut Story, meta: &Meta) {
    story.show(Line::Write as usize, meta, || {
        "The meta-program adds each skeleton to the background, with its `rule` atom as one more condition. \
         Choosing atoms chooses rules, and the examples must come out right."
            .into()
    });
}

/// `size` is that of the ground meta-program.
fn tell_answer(
    story: &mut Story,
    selection: &Selection,
    chosen: &[usize],
    answer: &Answer,
    size: usize,
    score: u64,
) {
    story.tell(Line::Solve as usize, || {
        let atoms = if chosen.is_empty() {
            "no `rule` atom".into()
        } else {
            some_of(chosen.iter().map(|&number| &selection.atoms[number]), chosen.len())
        };
        let best = if answer.halt.is_none() { "cheapest answer set" } else { "cheapest answer set so far" };
        let sentence = format!(
            "It grounds to {} atoms and rules. Its {best} costs {score}, and holds {atoms}.",
            grouped(size)
        );
        let row = |&number: &usize| {
            let candidate = &selection.candidates[number];
            [code(&selection.atoms[number]), code(&candidate.rule), candidate.length.to_string()]
        };
        (sentence, table("What the atoms stand for", ["Atom", "Rule", "Length"], chosen.iter().map(row)))
    });
}

/// Makes the chosen rules the hypothesis.
fn decode(story: &mut Story, selection: &Selection, chosen: &[usize], answer: &Answer) {
    let rules: Vec<Rule> = chosen.iter().map(|&number| selection.candidates[number].rule.clone()).collect();
    let claim = if answer.halt.is_none() && story.problem.task.left_out.is_none() {
        " One search saw the whole space, so nothing in it scores less."
    } else {
        ""
    };
    let sentence = format!(
        "Filling in the constants gives a hypothesis of length {}, which {}.{claim}",
        selection.length(chosen),
        story.coverage(&answer.missed)
    );
    let seen = story.problem.items.len();
    story.adopt(Line::Decode as usize, &rules, (seen, &answer.missed), || Step::saying(sentence));
}

fn no_solution(mut story: Story, selection: &Selection, budget: &Budget) -> Result<Learned, Failure> {
    let text = "the meta-program has no answer set, so no set of its rules covers the examples";
    story.tell(Line::Solve as usize, || (capitalised(text) + ".", None));
    story.learned.notes.push(match selection.candidates.is_empty() {
        true => space::why_empty(story.problem.task, budget)?,
        false => {
            Diagnostic::note(<_>::default(), text).help("the learner `las` says which examples conflict")
        }
    });
    Ok(Learned { ending: Ending::Unsatisfiable, proof: Some(Proof::default()), ..story.learned })
}
