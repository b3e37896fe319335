//! `las` against the checker's verdict on every subset of a small space.

mod deepening;

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::Task;
use crate::engine::Budget;
use crate::service::{self, File, Input, Report, Status, no_includes};

const ATOMS: [&str; 6] = ["a", "b", "c", "p(1)", "p(2)", "q(1)"];

fn atom(random: &mut Rng) -> &'static str {
    ATOMS[random.usize(..ATOMS.len())]
}

fn body(random: &mut Rng, least: usize, is_plain: bool) -> String {
    let literal = |random: &mut Rng| match random.u8(..if is_plain { 10 } else { 13 }) {
        0..3 => format!("not {}", atom(random)),
        3..10 => atom(random).into(),
        10 => format!("not not {}", atom(random)),
        11 => "#count { Y : p(Y) } >= 1".into(),
        _ => format!("1 {{ {}; not {} }} 1", atom(random), atom(random)),
    };
    (0..random.usize(least..3)).map(|_| literal(random)).collect::<Vec<_>>().join(", ")
}

fn rule(random: &mut Rng, is_plain: bool, with_costs: bool) -> String {
    let head = match random.u8(..if with_costs { 16 } else { 10 }) {
        0..4 => atom(random).into(),
        4 => {
            return ["p(X) :- n(X), not q(X).", "q(X) :- p(X).", "{ p(X) } :- n(X)."][random.usize(..3)]
                .into();
        }
        5..7 => format!("{{ {} }}", atom(random)),
        7 if is_plain => format!("{{ {}; {} }}", atom(random), atom(random)),
        7 => format!("{} {{ a; {} }} {}", random.u8(..2), ATOMS[random.usize(1..6)], random.u8(1..3)),
        8..10 => return format!(":- {}.", body(random, 1, is_plain)),
        10 => return format!(":~ p(X). [X@{},X]", random.u8(1..3)),
        _ => {
            let (weight, level, tuple) = ([1, 1, 2, -1][random.usize(..4)], random.u8(1..3), random.u8(..3));
            return format!(":~ {}. [{weight}@{level},{tuple}]", body(random, 1, is_plain));
        }
    };
    let body = body(random, 0, is_plain);
    if body.is_empty() { format!("{head}.") } else { format!("{head} :- {body}.") }
}

/// One of a few shapes of task, and its explicit rules. Most examples agree with some subset of them.
fn task(random: &mut Rng) -> (String, Vec<String>) {
    let (is_plain, is_noisy, with_costs) = (random.bool(), random.u8(..3) == 0, random.u8(..3) == 0);
    let spelled = |rule: &String| crate::syntax::parse_rule(rule).canonical();
    let mut explicit: Vec<String> = (0..7).map(|_| rule(random, is_plain, with_costs)).collect();
    let mut seen = BTreeSet::new();
    explicit.retain(|rule| seen.insert(spelled(rule)));
    let mut text = String::from("n(1..2). #set(learner, las). #set(solutions, 200).\n");
    text.extend((0..random.usize(..3)).map(|_| rule(random, is_plain, with_costs) + "\n"));
    text.extend(explicit.iter().map(|rule| format!("{} ~ {rule}\n", random.u8(1..4))));
    let intended: String =
        explicit.iter().filter(|_| random.u8(..3) > 0).map(|rule| format!("{rule}\n")).collect();
    let penalty = |random: &mut Rng| {
        if is_noisy && random.u8(..4) > 0 { format!("@{}", random.u8(1..5)) } else { String::new() }
    };
    let add = |text: &mut String, random: &mut Rng, example: String| {
        let misses = |text: &str| Task::new(text).check(&intended).map(|verdict| verdict.uncovered().len());
        let longer = format!("{text}{example}\n");
        let is_kept = random.u8(..8) == 0 || misses(&longer).unwrap() <= misses(text).unwrap();
        if is_kept {
            *text = longer;
        }
        is_kept
    };
    if !with_costs && random.u8(..4) == 0 {
        text += ["#set(framework, brave).\n", "#set(framework, cautious).\n"][random.usize(..2)];
        for atom in random.choose_multiple(ATOMS, 4) {
            let cost = penalty(random).replace('@', " = ");
            text += &format!("#example {}{atom}{cost}.\n", if random.bool() { "not " } else { "" });
        }
        return (text, explicit);
    }
    text += "#pos(any, {}, {}).\n";
    let mut positives = vec!["any".to_owned()];
    for number in 0..random.usize(4..14) {
        let mut stated = [Vec::new(), Vec::new()];
        let size = random.usize(..4);
        for atom in random.choose_multiple(ATOMS, size) {
            stated[random.usize(..2)].push(atom);
        }
        let context = if random.u8(..3) == 0 { rule(random, is_plain, false) } else { String::new() };
        let (kind, [included, excluded]) =
            (["pos", "neg"][random.usize(..2)], stated.map(|atoms| atoms.join(", ")));
        let example = format!(
            "#{kind}(e{number}{}, {{{included}}}, {{{excluded}}}, {{ {context} }}).",
            penalty(random)
        );
        if add(&mut text, random, example) && kind == "pos" {
            positives.push(format!("e{number}"));
        }
    }
    for number in 0..if with_costs { 8 } else { 0 } {
        let [first, second] = [0; 2].map(|_| &positives[random.usize(..positives.len())]);
        let (kind, comparison) = (
            ["brave", "cautious"][random.usize(..2)],
            ["<", "<", "<=", "=", "!=", ">", ">="][random.usize(..7)],
        );
        let example =
            format!("#{kind}_ordering(o{number}{}, {first}, {second}, {comparison}).", penalty(random));
        add(&mut text, random, example);
    }
    (text, explicit)
}

fn learn(text: &str) -> Report {
    let input = Input { files: vec![File { name: "task".into(), text: text.into() }], ..Input::default() };
    service::learn(&input, &no_includes, true, &Budget::default()).unwrap().report
}

#[test]
fn the_least_score_and_its_ties_are_those_of_trying_every_subset() {
    let mut outcomes = [0; 3];
    for seed in 0..200 {
        let (text, explicit) = task(&mut Rng::with_seed(seed));
        let subset = |bits: usize| -> String {
            (0..explicit.len())
                .filter(|place| bits >> place & 1 == 1)
                .map(|place| format!("{}\n", explicit[place]))
                .collect()
        };
        let task = Task::new(&text);
        let scores: Vec<u64> =
            (0..1 << explicit.len()).filter_map(|bits| task.check(&subset(bits)).unwrap().score()).collect();
        let least = scores.iter().min().copied();
        let (report, first) = (learn(&text), learn(&text.replace("#set(solutions, 200).", "")));
        let status = if least.is_some() { Status::Optimal } else { Status::Unsatisfiable };
        assert_eq!((first.status, first.score), (status, least), "seed {seed}\n{text}");
        assert_eq!((report.status, report.score), (status, least), "seed {seed}\n{text}");
        let ties = scores.iter().filter(|&&score| Some(score) == least).count().saturating_sub(1);
        assert_eq!(report.ties.len(), ties, "seed {seed}\n{text}");
        outcomes[least.map_or(0, |score| 1 + usize::from(score > 2))] += 1;
    }
    assert!(outcomes.iter().all(|&number| number > 20), "{outcomes:?}");
}

#[test]
fn the_examples_that_an_impasse_names_conflict_and_none_can_be_spared() {
    let mut impasses = 0;
    for seed in 1000..1300 {
        let text = task(&mut Rng::with_seed(seed)).0;
        let Some(impasse) =
            learn(&text).impasse.filter(|_| text.contains("#pos") && !text.contains("_ordering"))
        else {
            continue;
        };
        let lines: Vec<usize> =
            impasse.examples.iter().map(|each| each.place.as_ref().unwrap().line).collect();
        let status_without = |spared: Option<usize>| {
            let is_kept = |&(line, text): &(usize, &str)| {
                !(text.starts_with("#pos") || text.starts_with("#neg"))
                    || (lines.contains(&line) && Some(line) != spared)
            };
            let kept: Vec<&str> = (1..).zip(text.lines()).filter(is_kept).map(|(_, text)| text).collect();
            learn(&(kept.join("\n") + "\n#neg({}, {n(1)}).")).status
        };
        assert!(impasse.minimal, "seed {seed}");
        assert_eq!(status_without(None), Status::Unsatisfiable, "seed {seed}\n{text}");
        for &line in &lines {
            assert_eq!(status_without(Some(line)), Status::Optimal, "seed {seed}");
        }
        impasses += 1;
    }
    assert!(impasses > 20, "{impasses}");
}

#[test]
fn a_limit_that_keeps_the_solution_out_is_named() {
    let text = "#modeh(p). #modeb(a). #modeb(b). #set(max_body, 1). #set(choice, no).
        #pos({p}, {}, {a. b.}). #pos({}, {p}, {a.}). #pos({}, {p}, {b.}).";
    let raise = learn(text).impasse.unwrap().raise.unwrap();
    assert_eq!((raise.setting.as_str(), raise.value), ("max_body", 2));
    assert_eq!(learn(&text.replace("max_body, 1", "max_body, 2")).theory.trim(), "p :- a, b.");
    assert!(Task::new(text).learn().unwrap_err().to_string().contains("No hypothesis covers"));
}

/// Holds a report on a task that wider limits would solve to what it says of the cause. Returns whether it names one.
fn names_a_true_cause(text: &str, seed: u64) -> Option<bool> {
    let impasse = learn(text).impasse?;
    assert!(!impasse.cause.contains("No limit is the cause"), "seed {seed}\n{text}");
    let raises = impasse.raise.iter().chain(&impasse.also_raise);
    let raised: String = raises.map(|raise| format!("#set({}, {}).\n", raise.setting, raise.value)).collect();
    if !raised.is_empty() {
        assert_eq!(learn(&format!("{text}{raised}")).status, Status::Optimal, "seed {seed}\n{text}{raised}");
    }
    Some(!raised.is_empty())
}

#[test]
fn a_task_that_wider_limits_solve_is_never_told_that_no_limit_is_the_cause() {
    const RULES: [&str; 6] = [
        "t(X,Y) :- e(X,Z), e(Z,Y).",
        "t(X,Y) :- e(X,Y), m(X), not m(Y).",
        "t(X,Y) :- e(Y,X), not e(X,Y).",
        "t(X,Y) :- e(X,Y), e(Y,Z), m(Z).",
        "t(X,X) :- e(X,Y), m(Y).",
        "t(X,Y) :- m(X), m(Y).",
    ];
    let mut named = [0; 2];
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let mut text =
            String::from("#modeh(t(var(n), var(n))). #modeb(2, e(var(n), var(n))). #modeb(2, m(var(n))).\n");
        text.extend((0..5).map(|_| format!("e({},{}). ", random.u8(1..5), random.u8(1..5))));
        text.extend((0..2).map(|_| format!("m({}). ", random.u8(1..5))));
        let (intended, mut stated) = (RULES[random.usize(..RULES.len())], [Vec::new(), Vec::new()]);
        for atom in (0..16).map(|pair| format!("t({},{})", 1 + pair / 4, 1 + pair % 4)) {
            let verdict = Task::new(&format!("{text}#pos({{{atom}}}, {{}}).")).check(intended).unwrap();
            stated[verdict.uncovered().len()].push(atom);
        }
        let [included, excluded] = stated.map(|atoms| atoms.join(", "));
        text += &format!("\n#pos({{{included}}}, {{{excluded}}}). #set(constraints, no).\n");
        text += &format!("#maxv({}). #set(max_body, {}).\n", random.u8(..3), random.u8(1..3));
        text += &format!("#max_penalty({}).\n", random.u8(1..6));
        if let Some(is_named) = names_a_true_cause(&text, seed) {
            named[usize::from(is_named)] += 1;
        }
    }
    assert!(named[0] > 2 && named[1] > 5, "{named:?}");
}

#[test]
fn explicit_rules_that_solve_a_task_are_never_denied() {
    let mut impasses = [0; 2];
    for seed in 2000..2300 {
        let text = task(&mut Rng::with_seed(seed)).0.replace("#set(solutions, 200).", "");
        if learn(&text).status != Status::Optimal {
            continue;
        }
        if let Some(is_named) = names_a_true_cause(&format!("{text}#max_penalty(1).\n"), seed) {
            assert!(is_named, "seed {seed}\n{text}");
            impasses[0] += 1;
        }
        let fewer: Vec<&str> = text.lines().filter(|line| !line.contains(" ~ ")).collect();
        if let Some(impasse) = learn(&format!("{}\n1 ~ other.", fewer.join("\n"))).impasse {
            assert!(!impasse.cause.contains("no program at all"), "seed {seed}\n{text}");
            impasses[1] += 1;
        }
    }
    assert!(impasses.iter().all(|&number| number > 20), "{impasses:?}");
}

#[test]
fn examples_that_contradict_each_other_are_the_cause() {
    let modes = "#modeh(p). #modeb(q). #modeo(q). { q }.";
    for examples in [
        "#pos({p, q}, {}). #neg({p}, {}).",
        "r :- p. #pos({p}, {r}).",
        "#pos(x, {q}, {}). #pos(y, {}, {q}). #cautious_ordering(x, y, <). #brave_ordering(x, y, =).",
    ] {
        let cause = learn(&format!("{modes} {examples}")).impasse.unwrap().cause;
        assert!(cause.contains("no program at all"), "{examples}: {cause}");
    }
}

#[test]
fn examples_that_some_program_covers_are_not_the_cause() {
    for (text, solution) in [
        ("a :- not not a. #pos({}, {}). #neg({a}, {}).", ":- a."),
        ("#sum { 3 : a; -2 : b : c } 2. #pos({a}, {}).", "c."),
    ] {
        let text = format!("{text} 1 ~ other.");
        assert!(Task::new(&text).check(solution).unwrap().uncovered().is_empty());
        assert!(!learn(&text).impasse.unwrap().cause.contains("no program at all"), "{text}");
    }
}

#[test]
fn examples_that_disagree_in_one_context_need_a_choice() {
    let text = "#modeh(p). #modeb(a). #pos(e1, {p}, {}, {a.}). #pos(e2, {}, {p}, {a.}).";
    let cause = learn(text).impasse.unwrap().cause;
    assert!(cause.contains("disagree on `p`") && cause.contains("`#modeha(p).`"), "{cause}");
    assert_eq!(learn(&format!("{text} #modeha(p).")).status, Status::Optimal);
    let apart = learn(&text.replacen("{a.}", "{a. b.}", 1)).impasse.unwrap().cause;
    assert!(!apart.contains("same context"), "{apart}");
}

#[test]
fn higher_penalties_are_advised_only_where_they_help() {
    let theory = |penalty: u32, context: &str| {
        let examples = format!(
            "#pos(e1@{penalty}, {{p}}, {{}}, {{a.}}). #pos(e2@{penalty}, {{}}, {{p}}, {{{context}}})."
        );
        learn(&format!("#modeh(p). #modeb(a). {examples}")).theory
    };
    assert!(theory(1, "").contains("raise the prices above 2."), "{}", theory(1, ""));
    assert_eq!(theory(3, ""), "p :- a.\n");
    for (context, reason) in [("a.", "disagree on `p`"), ("a. b.", "`e1` and `e2` together")] {
        let said = theory(20, context);
        assert!(said.contains(reason) && !said.contains("raise"), "{said}");
    }
}
