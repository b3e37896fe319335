//! Seeded random tasks for the tests of brave induction, each with what the [`oracle`](super::oracle) says of it.

use std::sync::LazyLock;

use fastrand::Rng;

use super::oracle::{Misses, TinyExample, TinyTask, TinyWindow};
use crate::engine::Budget;
use crate::service::{self, File, Input, Learned, no_includes};
use crate::trace::Step;

const CASE_COUNT: usize = 150;
/// The oracle tries every subset of a space, so a task with more rules is drawn again.
const MAX_SPACE: usize = 9;

pub static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut random = Rng::with_seed(1);
    std::iter::repeat_with(|| Case::draw(&mut random)).flatten().take(CASE_COUNT).collect()
});

pub struct Case {
    /// The task as a learner reads it.
    pub text: String,
    /// The same task as the oracle reads it.
    pub oracle: TinyTask,
    /// `None` if there is no solution.
    pub least_score: Option<u64>,
}

/// What a task's examples are.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// Random `#example` atoms.
    Atoms,
    /// Random `#pos` examples.
    Interpretations,
    /// `#pos` examples in which `p(X)` holds just where `a(X)` or `b(X)` does. Random ones rarely need two rules.
    Disjunction,
}

pub fn input(text: &str, learner: &str) -> Input {
    let files = vec![File { name: "task".into(), text: text.into() }];
    Input { files, settings: vec![("learner".into(), learner.into())], ..Input::default() }
}

/// Runs a learner with a trace.
pub fn learn(text: &str, learner: &str) -> Learned {
    service::learn(&input(text, learner), &no_includes, true, &Budget::default())
        .unwrap_or_else(|why| panic!("{text}\n{why:?}"))
}

/// The theory's rules, without its comments.
pub fn rules(learned: &Learned) -> Vec<String> {
    learned.report.theory.lines().filter(|line| !line.starts_with('%')).map(String::from).collect()
}

pub fn steps(learned: &Learned) -> &[Step] {
    &learned.trace.as_ref().unwrap().steps
}

/// How many examples a step shows as missed, if it shows a hypothesis.
pub fn shown_as_missed(step: &Step) -> Option<usize> {
    step.examples.as_ref().map(|examples| examples.missed_positive.count + examples.covered_negative.count)
}

impl Case {
    /// Runs a learner, and checks what must hold of any: its score is the oracle's for its theory, no solution beats the
    /// least score, and if it ends by showing no example as missed then none is.
    pub fn learn(&self, learner: &str) -> Learned {
        let learned = learn(&self.text, learner);
        let theory = rules(&learned);
        let about = format!("{learner} gave {theory:?} for\n{}", self.text);
        assert_eq!(learned.report.score, self.oracle.score(&theory), "{about}");
        if let Some(score) = learned.report.score {
            assert!(self.least_score.is_some_and(|least| least <= score), "{about}");
        }
        if steps(&learned).iter().rev().find_map(shown_as_missed) == Some(0) {
            assert_eq!(self.oracle.misses(&theory), Some(Misses::default()), "{about}");
        }
        learned
    }

    /// `None` if the space is too large.
    fn draw(random: &mut Rng) -> Option<Case> {
        let mut text = String::from(
            "k(red; blue). #defined a/1. #defined b/1. #defined c/2. #defined e/2.
            #set(max_body, 2). #set(max_variables, 2).\n",
        );
        let mut oracle =
            TinyTask { background: random_rules(random), heavy: Vec::new(), windows: Vec::new() };
        oracle.heavy = ["p", "a"].into_iter().filter(|_| random.u8(..4) == 0).collect();
        let form = [Form::Atoms, Form::Interpretations, Form::Disjunction][random.usize(..3)];
        for mode in random_modes(random, form) {
            let is_heavy = oracle.heavy.iter().any(|heavy| mode["#modeh ".len()..].starts_with(heavy));
            text += &format!("{mode}{}.\n", if is_heavy { " =2" } else { "" });
        }
        if form == Form::Atoms {
            oracle.background.extend(random_facts(random));
            oracle.windows.push(random_atoms(random, &mut text));
        } else {
            for number in 0..random.usize(1..4) {
                oracle.windows.push(random_interpretation(random, form, number, &mut text));
            }
        }
        text += &oracle.background.join(" ");

        let listed = service::list_space(&input(&text, "aspal"), &no_includes, &Budget::default()).unwrap();
        let space: Vec<String> = listed.rules.into_iter().map(|listed| listed.rule).collect();
        if space.len() > MAX_SPACE {
            return None;
        }
        Some(Case { text, least_score: oracle.least_score(&space), oracle })
    }
}

/// On how many [`CASES`] a learner did well.
#[derive(Debug, Default)]
pub struct Successes {
    pub solvable: usize,
    pub solved: usize,
    pub optimal: usize,
}

impl Successes {
    pub fn add(&mut self, case: &Case, learned: &Learned) {
        let score = learned.report.score;
        self.solvable += usize::from(case.least_score.is_some());
        self.solved += usize::from(score.is_some());
        self.optimal += usize::from(score.is_some() && score == case.least_score);
    }

    pub fn assert_at_least(&self, solved_percent: usize, optimal_percent: usize) {
        assert!(100 * self.solved >= solved_percent * self.solvable, "{self:?}");
        assert!(100 * self.optimal >= optimal_percent * self.solvable, "{self:?}");
    }
}

fn random_rules(random: &mut Rng) -> Vec<String> {
    let optional = [
        "r(X) :- p(X), a(X).",
        "r(X) :- t(X), not p(X).",
        "{ a(3) }.",
        ":- p(1), p(2).",
        // These clash with the names in a meta-program.
        "use(1).",
        "rule(1).",
        "goal.",
    ];
    let chosen = optional.into_iter().filter(|_| random.u8(..4) == 0);
    ["t(1).", "t(2).", "t(3)."].into_iter().chain(chosen).map(String::from).collect()
}

fn random_facts(random: &mut Rng) -> Vec<String> {
    let all =
        "a(1). a(2). a(3). b(1). b(2). b(3). e(1,2). e(2,3). e(3,1). e(2,1). c(1,red). c(2,blue). c(3,red).";
    all.split(' ').filter(|_| random.bool()).map(String::from).collect()
}

/// Without their weights and full stops.
fn random_modes(random: &mut Rng, form: Form) -> Vec<String> {
    let bodies =
        ["a(+t)", "b(+t)", "not a(+t)", "e(+t, -t) :1", "c(+t, #k) :1", "not r(+t)", "not e(+t, +t) :1"];
    let head_type = if random.u8(..4) == 0 { "label" } else { "t" };
    let mut modes = vec![format!("#modeh p(+{head_type})")];
    let mut others = 2;
    if head_type == "label" || form == Form::Disjunction {
        modes.extend([format!("#modeb a(+{head_type})"), format!("#modeb b(+{head_type})")]);
        others = 1;
    }
    modes.extend(random.choose_multiple(bodies, others).into_iter().map(|body| format!("#modeb {body}")));
    modes
}

fn random_penalty(random: &mut Rng) -> Option<u64> {
    if random.u8(..3) == 0 { Some(random.u64(1..6)) } else { None }
}

/// Writes three `#example` atoms into `text`, sometimes under a closed world.
fn random_atoms(random: &mut Rng, text: &mut String) -> TinyWindow {
    let atoms = random.choose_multiple(["p(1)", "p(2)", "p(3)", "r(1)", "r(2)"], 3);
    let mut examples = Vec::new();
    for atom in &atoms {
        let is_positive = atom.starts_with('p') && random.u8(..3) > 0;
        let literal = if is_positive { atom.to_string() } else { format!("not {atom}") };
        let penalty = random_penalty(random);
        *text += &format!(
            "#example {literal}{}.\n",
            penalty.map_or(String::new(), |penalty| format!(" ={penalty}"))
        );
        examples.push(TinyExample { literals: vec![literal], penalty });
    }
    if random.u8(..5) == 0 {
        *text += "#closed_world.\n";
        for atom in ["p(1)", "p(2)", "p(3)", "r(1)", "r(2)", "r(3)"] {
            if !atoms.contains(&atom) && atoms.iter().any(|listed| listed[..1] == atom[..1]) {
                examples.push(TinyExample { literals: vec![format!("not {atom}")], penalty: None });
            }
        }
    }
    TinyWindow { context: Vec::new(), examples, needs_answer_set: true }
}

/// Writes a `#pos` example with a context into `text`.
fn random_interpretation(random: &mut Rng, form: Form, number: usize, text: &mut String) -> TinyWindow {
    let context = random_facts(random);
    let mut things = vec![1, 2, 3];
    let (included, excluded): (Vec<u8>, Vec<u8>) = if form == Form::Disjunction {
        let has = |predicate: &str, thing: u8| context.contains(&format!("{predicate}({thing})."));
        things.into_iter().partition(|&thing| has("a", thing) || has("b", thing))
    } else {
        random.shuffle(&mut things);
        (vec![things[0]], vec![things[1]])
    };
    let atoms = |things: Vec<u8>| things.iter().map(|thing| format!("p({thing})")).collect::<Vec<_>>();
    let (included, excluded) = (atoms(included), atoms(excluded));
    let penalty = random_penalty(random);
    let weight = penalty.map_or(String::new(), |penalty| format!("@{penalty}"));
    *text += &format!(
        "#pos(e{number}{weight}, {{{}}}, {{{}}}, {{ {} }}).\n",
        included.join(", "),
        excluded.join(", "),
        context.join(" ")
    );
    let literals = included.into_iter().chain(excluded.iter().map(|atom| format!("not {atom}"))).collect();
    TinyWindow { context, examples: vec![TinyExample { literals, penalty }], needs_answer_set: false }
}
