//! XHAIL and INSPIRE, and with them the abduction and induction that ILED shares.

use fastrand::Rng;

use crate::engine::Budget;
use crate::ilp::brave::abduce::{Abducer, next_explanations};
use crate::ilp::brave::deduce::deduce;
use crate::ilp::brave::goals::Strictness;
use crate::ilp::brave::induce::Induction;
use crate::ilp::brave::kernel::{self, KernelClause};
use crate::ilp::brave::optimiser::Optimiser;
use crate::ilp::brave::problem::Problem;
use crate::ilp::brave::read::read_problem;
use crate::ilp::brave::subclause_search::{SubclauseSearch, TurnEnd};
use crate::ilp::brave::testing::{CASES, Successes, input, learn, rules, steps};
use crate::learners::{self, las};
use crate::service::{self, Learned, Status, no_includes};
use crate::syntax::{Sources, parse};
use crate::task::Task;

#[test]
fn xhail_solves_most_tasks_and_its_solutions_have_no_spare_rule() {
    let mut successes = Successes::default();
    for case in CASES.iter() {
        let learned = case.learn("xhail");
        successes.add(case, &learned);
        let Some(score) = learned.report.score else { continue };
        let theory = rules(&learned);
        for dropped in 0..theory.len() {
            let rest = [&theory[..dropped], &theory[dropped + 1..]].concat();
            assert!(
                case.oracle.score(&rest).is_none_or(|rest| rest >= score),
                "{theory:?} for\n{}",
                case.text
            );
        }
    }
    successes.assert_at_least(95, 95);
}

#[test]
fn inspire_differs_from_xhail_only_where_it_prunes() {
    let mut differences = 0;
    for case in CASES.iter() {
        let whole = learn(&case.text, "xhail").report.score;
        let unpruned = learn(&format!("{} #set(prune, 1).", case.text), "inspire").report.score;
        assert_eq!(unpruned, whole, "{}", case.text);
        differences += usize::from(case.learn("inspire").report.score != whole);
    }
    assert!(differences >= 10, "{differences}");
}

#[test]
fn inspire_prunes_a_rule_that_xhail_needs() {
    let text = include_str!("../../../www/gallery/inspire.las");
    let (pruned, whole) = (learn(text, "inspire"), learn(text, "xhail"));
    assert_eq!((pruned.report.score, whole.report.score), (Some(8), Some(5)));
    // The last step's table has a row for each kernel set, with its clauses second and its score last.
    let comparison = steps(&pruned).last().unwrap().table.as_ref().unwrap();
    let figures: Vec<[&str; 2]> = comparison.rows.iter().map(|row| [&*row[1], &*row[3]]).collect();
    assert_eq!(figures, [["1", "8"], ["2", "5"]]);
}

#[test]
fn a_kernel_clause_keeps_the_literals_that_link_its_variables() {
    let text = "has(t1,c1; t1,c2; t2,c3; t3,c4; t3,c5). short(c1; c3; c4). shut(c1; c3; c5).
        #modeh(east(+train)). #modeb(has(+train, -car)). #modeb(short(+car)). #modeb(shut(+car)).
        #example east(t1; t2). #example not east(t3).";
    assert_eq!(learn(text, "xhail").report.theory, "east(X) :- has(X,Y), short(Y), shut(Y).\n");
}

#[test]
fn two_light_literals_are_preferred_to_a_heavy_one() {
    let text = "t(1..3). a(1). b(1; 2). c(1; 3). #example p(1). #example not p(2; 3).
        #modeh p(+t). #modeb a(+t) =3. #modeb b(+t). #modeb c(+t).";
    assert_eq!(learn(text, "xhail").report.theory, "p(X) :- t(X), b(X), c(X).\n");
}

#[test]
fn priorities_settle_examples_before_lengths() {
    let text = "t(1). #modeh p(+t) =9. #example p(1) =1";
    assert_eq!(learn(&format!("{text}."), "xhail").report.theory, "");
    assert_eq!(learn(&format!("{text} @2."), "xhail").report.score, Some(9));
}

/// The kernel set of the smallest explanation of every window.
fn first_kernel_set(problem: &Problem, budget: &Budget) -> Vec<KernelClause> {
    let mut abducers: Vec<Abducer> = problem.every_window().into_iter().map(Abducer::new).collect();
    let mut ground = Vec::new();
    for mut explanation in next_explanations(problem, &mut abducers, budget).unwrap() {
        ground.extend(deduce(problem, &mut explanation, budget).unwrap());
    }
    kernel::generalise(problem, &ground, usize::MAX, budget).unwrap()
}

#[test]
fn choosing_among_subclauses_costs_what_the_meta_program_does() {
    let budget = Budget::default();
    let mut proved = 0;
    for (case, strictness) in CASES.iter().zip([Strictness::Lenient, Strictness::Strict].into_iter().cycle())
    {
        let text = format!("{} #set(learner, xhail).", case.text);
        let document = parse(Sources::default().add("task", &text).unwrap()).document;
        let (task, _) = Task::read(document, learners::settings(), &budget);
        let problem = read_problem(&task, &budget).unwrap();
        let (kernel, windows) = (first_kernel_set(&problem, &budget), problem.every_window());
        let induction = Induction::over(&problem, kernel.clone(), &windows, strictness, &budget).unwrap();
        let optimiser = || Optimiser::new(induction.program.ground(&budget).unwrap(), &budget).unwrap();

        let mut by_solver = optimiser();
        by_solver.optimise(&budget).unwrap();
        let mut by_listing = optimiser();
        let mut search = SubclauseSearch::new(&problem, &kernel, &windows, strictness, las::least).unwrap();
        if search.take_turn(&mut by_listing, &budget) == TurnEnd::Optimal {
            assert_eq!(by_listing.least_cost().unwrap(), by_solver.least_cost().unwrap(), "{text}");
            proved += 1;
        }
    }
    assert!(10 * proved > 6 * CASES.len(), "{proved}");
}

#[test]
fn a_kernel_set_of_many_like_clauses_takes_few_steps() {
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
