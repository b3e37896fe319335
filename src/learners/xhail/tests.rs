//! The brave learners against the checker's verdict on every small hypothesis of the space.

use fastrand::Rng;

use super::abduce::Abducer;
use super::induce::Induction;
use super::kernel;
use super::meta::Optimiser;
use super::problem::Problem;
use super::subrules::{Outlook, Subrules};
use crate::Task;
use crate::engine::Budget;
use crate::service::{self, File, Input, Learned, Status, no_includes};
use crate::syntax::{Sources, parse};

const GREEDY: [&str; 4] = ["raspal", "xhail", "inspire", "iled"];

fn input(text: &str, learner: &str) -> Input {
    let files = vec![File { name: "task".into(), text: text.into() }];
    Input { files, settings: vec![("learner".into(), learner.into())], ..Input::default() }
}

fn learn(text: &str, learner: &str) -> Learned {
    service::learn(&input(text, learner), &no_includes, true, &Budget::default())
        .unwrap_or_else(|why| panic!("{text}\n{why:?}"))
}

fn sentences(learned: &Learned) -> String {
    learned.trace.as_ref().unwrap().steps.iter().map(|step| format!("{}\n", step.sentence)).collect()
}

fn facts(random: &mut Rng) -> String {
    let all =
        ["a(1)", "a(2)", "a(3)", "e(1,2)", "e(2,3)", "e(3,1)", "e(2,1)", "c(1,red)", "c(2,blue)", "c(3,red)"];
    all.into_iter().filter(|_| random.bool()).map(|fact| format!("{fact}. ")).collect()
}

fn task(random: &mut Rng) -> String {
    let mut text = String::from(
        "t(1..3). k(red; blue). #defined a/1. #defined e/2. #defined c/2. #set(max_body, 2). #set(max_variables, 2).\n",
    );
    let rules = [
        "r(X) :- p(X), a(X).",
        "{ a(3) }.",
        "r(X) :- t(X), not p(X).",
        ":- p(1), p(2).",
        "use(1). goal. rule(1).",
    ];
    let bodies =
        ["a(+t)", "not a(+t)", "e(+t, -t) :1", "c(+t, #k) :1", "not r(+t)", "a(+t) =2", "not e(+t, +t) :1"];
    text.extend(rules.into_iter().filter(|_| random.u8(..4) == 0).map(|rule| format!("{rule}\n")));
    text +=
        ["#modeh p(+t).\n", "#modeh p(+t) =2.\n", "#modeh p(+label). #modeb a(+label).\n"][random.usize(..3)];
    text.extend(random.choose_multiple(bodies, 2).into_iter().map(|mode| format!("#modeb {mode}.\n")));
    let atoms = ["p(1)", "p(2)", "p(3)", "r(1)", "r(2)"];
    let price = |random: &mut Rng, mark: &str| {
        if random.u8(..3) == 0 { format!("{mark}{}", random.u8(1..6)) } else { String::new() }
    };
    if random.bool() {
        text += &facts(random);
        for atom in random.choose_multiple(atoms, 3) {
            let sign = if random.bool() && atom.starts_with('p') { "" } else { "not " };
            text += &format!("\n#example {sign}{atom}{}.", price(random, " ="));
        }
        return text + if random.u8(..5) == 0 { "#closed_world." } else { "" };
    }
    for number in 0..random.usize(1..4) {
        let [yes, no] = random.choose_multiple(&atoms[..3], 2)[..] else { unreachable!() };
        text += &format!(
            "#pos(e{number}{}, {{{yes}}}, {{{no}}}, {{ {} }}).\n",
            price(random, "@"),
            facts(random)
        );
    }
    text
}

/// The least score, found by trying subsets of the space in order of length. `None` if the space is too large for that.
fn brute_force(text: &str) -> Option<Option<u64>> {
    let space = service::list_space(&input(text, "aspal"), &no_includes, &Budget::default()).unwrap().rules;
    let (task, mut least) = (Task::new(text), None::<u64>);
    let chosen = |bits: usize| {
        space.iter().enumerate().filter(move |(place, _)| bits >> place & 1 == 1).map(|each| each.1)
    };
    let mut subsets: Vec<usize> = (0..1 << Some(space.len()).filter(|&size| size <= 9)?).collect();
    subsets.sort_by_key(|bits| bits.count_ones());
    for bits in subsets {
        if least.is_none_or(|least| chosen(bits).map(|each| u64::from(each.length)).sum::<u64>() < least) {
            let score =
                task.check(&chosen(bits).map(|each| &*each.rule).collect::<String>()).unwrap().score();
            least = least.into_iter().chain(score).min();
        }
    }
    Some(least)
}

#[test]
fn aspal_finds_the_least_score_and_the_others_never_claim_a_better() {
    let (mut solvable, mut solved) = (0, [0; GREEDY.len()]);
    for seed in 0..150 {
        let text = task(&mut Rng::with_seed(seed));
        let exact = learn(&text, "aspal").report;
        let least = brute_force(&text).unwrap_or_else(|| learn(&text, "las").report.score);
        let status = if least.is_some() { Status::Optimal } else { Status::Unsatisfiable };
        assert_eq!((exact.status, exact.score), (status, least), "seed {seed}\n{text}");
        solvable += usize::from(least.is_some());
        for (learner, solved) in GREEDY.into_iter().zip(&mut solved) {
            let learned = learn(&text, learner);
            let (report, told) = (&learned.report, sentences(&learned));
            assert_eq!(report.score, Task::new(&text).check(&report.theory).unwrap().score());
            assert!(
                report.score.is_none_or(|score| least.is_some_and(|least| least <= score)),
                "seed {seed}, {learner}\n{text}"
            );
            let claims_all =
                told.contains("hypothesis covers every example") || told.contains("now covers every example");
            assert!(!claims_all || report.score.is_some(), "seed {seed}, {learner}\n{text}\n{told}");
            *solved += usize::from(report.score.is_some());
        }
    }
    let [raspal, xhail, _, iled] = solved;
    assert!(solvable > 50 && raspal.min(xhail).min(iled) * 10 > solvable * 8, "{solved:?} of {solvable}");
}

#[test]
fn inspire_prunes_a_rule_that_xhail_needs() {
    let text = include_str!("../../../www/gallery/inspire.las");
    let (pruned, whole) = (learn(text, "inspire"), learn(text, "xhail"));
    assert_eq!((pruned.report.score, whole.report.score), (Some(8), Some(5)));
    assert!(sentences(&pruned).contains("1 rule has fewer than 2 ground instances"));
    assert!(sentences(&pruned).contains("changed the score from 5 to 8"));
}

#[test]
fn raspal_takes_several_rounds_to_reach_the_optimum() {
    let text = include_str!("../../../www/gallery/raspal.las");
    let learned = learn(text, "raspal");
    assert!(sentences(&learned).matches("The best answer set").count() >= 3, "{}", sentences(&learned));
    assert_eq!(learned.report.score, learn(text, "aspal").report.score);
}

#[test]
fn iled_specialises_a_rule_for_a_later_window() {
    let learned = learn(include_str!("../../../www/gallery/iled.las"), "iled");
    assert!(
        sentences(&learned).contains("The least revision for `wednesday` specialises 1 rule."),
        "{}",
        sentences(&learned)
    );
    assert!(
        learned.report.theory.contains("press(X), not power_cut(X).") && learned.report.uncovered.is_empty()
    );
}

#[test]
fn iled_repairs_an_earlier_window_that_a_revision_breaks() {
    let text = "#modeh(p). #modeb(a). #modeb(b). #modeb(c). #set(dialect, fastlas).
        #pos(one, {p}, {}, {a. b.}). #pos(two, {p}, {}, {c.}). #pos(three, {}, {p}, {}).";
    let learned = learn(text, "iled");
    assert!(sentences(&learned).contains("That breaks the earlier window"), "{}", sentences(&learned));
    assert_eq!(learned.report.score, Some(4));
}

#[test]
fn a_kernel_rule_keeps_the_literals_that_link_its_variables() {
    let text = "has(t1,c1; t1,c2; t2,c3; t3,c4; t3,c5). short(c1; c3; c4). shut(c1; c3; c5).
        #modeh(east(+train)). #modeb(has(+train, -car)). #modeb(short(+car)). #modeb(shut(+car)).
        #example east(t1; t2). #example not east(t3).";
    assert_eq!(learn(text, "xhail").report.theory, "east(X) :- has(X,Y), short(Y), shut(Y).\n");
}

#[test]
fn priorities_settle_examples_before_lengths() {
    let text = "t(1). #modeh p(+t) =9. #example p(1) =1";
    assert_eq!(learn(&format!("{text}."), "xhail").report.theory, "");
    assert_eq!(learn(&format!("{text} @2."), "xhail").report.score, Some(9));
}

#[test]
fn choosing_among_subrules_costs_what_the_meta_program_does() {
    let (budget, mut settled) = (Budget::default(), 0);
    for seed in 0..150 {
        let text = task(&mut Rng::with_seed(seed)) + "#set(learner, xhail).";
        let task = crate::task::Task::read(
            parse(Sources::default().add("t", &text).unwrap()).document,
            crate::learners::settings(),
            &budget,
        )
        .0;
        let problem = Problem::new(&task, &budget).unwrap();
        let (windows, is_lenient, mut ground) = (problem.every_window(), seed % 2 == 0, Vec::new());
        for &window in &windows {
            if let Some(mut explanation) = Abducer::new(window).next(&problem, &budget).unwrap() {
                ground.extend(kernel::deduce(&problem, &mut explanation, &budget).unwrap());
            }
        }
        let kernel = kernel::generalise(&problem, &ground, usize::MAX, &budget).unwrap();
        let induction = Induction::of(&problem, kernel.clone(), &windows, is_lenient, &budget).unwrap();
        let [mut whole, mut listed] =
            [(); 2].map(|()| Optimiser::new(induction.meta.ground(&budget).unwrap(), &budget).unwrap());
        whole.improve(&[], &budget).unwrap();
        let mut subrules = Subrules::new(&problem, &kernel, &windows, is_lenient).unwrap();
        if induction.take_turn(&problem, &mut subrules, &mut listed, &budget) == Outlook::Settled {
            assert_eq!(listed.best.unwrap().0, whole.best.unwrap().0, "seed {seed}\n{text}");
            settled += 1;
        }
    }
    assert!(settled > 90, "{settled}");
}

#[test]
fn a_kernel_set_of_many_like_rules_takes_few_steps() {
    let (mut random, mut text) = (Rng::with_seed(0), String::from("#modeh(p(+t)). t(0..119)."));
    text.extend((0..7).map(|place| format!("#modeb(f{place}(+t)). #modeb(not f{place}(+t)).")));
    for thing in 0..120 {
        let has = [(); 7].map(|()| random.bool());
        text.extend((0..7).filter(|&place| has[place]).map(|place| format!("f{place}({thing}).")));
        let holds = (has[0] && !has[1]) || (has[2] && has[3] && !has[4]);
        text += &format!("#example {}p({thing}).", if holds { "" } else { "not " });
    }
    let budget = Budget::default().within_steps(30_000_000);
    let report = service::learn(&input(&text, "xhail"), &no_includes, false, &budget).unwrap().report;
    assert_eq!((report.status, report.score), (Status::Found, Some(7)));
    let budget = Budget::default().within_steps(200_000);
    let stopped = service::learn(&input(&text, "xhail"), &no_includes, false, &budget).unwrap().report.theory;
    assert!(stopped.ends_with("stopped before it had found a rule.\n"), "{stopped}");
}

#[test]
fn a_task_with_no_explanation_in_range_has_no_solution_until_the_range_is_widened() {
    let task = |range: &str| {
        format!(
            "bird(a;b;c;d). penguin(d). #modeh flies(+bird) {range}. #modeb not penguin(+bird).
            #example flies(a;b;c). #example not flies(d)."
        )
    };
    for learner in ["xhail", "inspire", "iled"] {
        for (range, wider) in [(":0-1", ":0-3"), (":2", ":0-3"), (":4-9", ":3-9")] {
            let Learned { report, messages, .. } = learn(&task(range), learner);
            assert_eq!((report.status, &*report.theory), (Status::Unsatisfiable, ""), "{learner} {range}");
            assert!(messages[0].help.as_ref().unwrap().ends_with(&format!("`{wider}`")), "{messages:?}");
            assert_eq!(learn(&task(wider), learner).report.score, Some(2), "{learner} {wider}");
        }
    }
    let beyond_reach = learn(&(task(":0-9") + "#example swims(d)."), "xhail");
    assert_eq!((beyond_reach.report.status, beyond_reach.report.uncovered.len()), (Status::Found, 1));
    assert!(beyond_reach.messages.iter().all(|each| !each.rendered.contains("range")));
}

#[test]
fn a_higher_ground_limit_gives_the_kernel_set_more_room() {
    let room = |size| super::induce::room(&Budget::default().with_size(size)).size;
    assert_eq!([1000, 1_000_000, 10_000_000, 50_000_000].map(room), [1000, 400_000, 400_000, 2_000_000]);
}
