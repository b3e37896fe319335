//! Time and peak memory of whole runs, from text to checked theory. Each runs in a process of its own.

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

type Case = (&'static str, fn() -> String);

/// 10,000 individuals and 20 predicates, a default with a nested exception, and a share of wrong labels.
fn individuals(learner: &str, noise: f64) -> String {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), format!("#set(learner, {learner}).\n"));
    for i in 0..10_000 {
        let has: Vec<bool> = (0..20).map(|_| random.bool()).collect();
        (0..20).filter(|&p| has[p]).for_each(|p| write!(text, "p{p}(i{i}). ").unwrap());
        let holds = (has[0] && !(has[1] && has[2] && !has[3])) || (has[4] && has[5]);
        writeln!(text, "#example {}t(i{i}).", if holds != (random.f64() < noise) { "" } else { "not " })
            .unwrap();
    }
    text
}

/// 10,000 individuals with 10 numbers and 10 categories each, and some wrong labels.
fn attributes() -> String {
    let (mut random, mut text) = (fastrand::Rng::with_seed(3), String::from("#set(learner, fold2)."));
    for i in 0..10_000 {
        let [numbers, kinds] =
            [1000, 5].map(|bound| (0..10).map(|_| random.usize(..bound)).collect::<Vec<_>>());
        (0..10).for_each(|p| write!(text, "n{p}(i{i},{}). c{p}(i{i},k{}). ", numbers[p], kinds[p]).unwrap());
        let holds = numbers[0] > 400 && !(kinds[0] == 0 && numbers[1] < 500);
        writeln!(text, "#example {}t(i{i}).", if holds != (random.f64() < 0.05) { "" } else { "not " })
            .unwrap();
    }
    text
}

/// A million rows of seven numbers, which seldom repeat, seven categories and a class, with some wrong labels.
fn table() -> String {
    let mut random = fastrand::Rng::with_seed(4);
    let mut text: String = (0..14).map(|column| format!("c{column},")).chain(["class\n".into()]).collect();
    for _ in 0..1_000_000 {
        let [numbers, kinds] = [10_000_000, 8].map(|bound| [(); 7].map(|()| random.u32(..bound)));
        numbers.iter().for_each(|number| write!(text, "{}.{:02},", number / 100, number % 100).unwrap());
        kinds.iter().for_each(|kind| write!(text, "kind {kind},").unwrap());
        let holds = numbers[0] > 4_000_000 && !(kinds[0] == 0 && numbers[1] < 5_000_000);
        writeln!(text, "{}", holds != (random.f64() < 0.05)).unwrap();
    }
    text
}

/// 80 proper colourings of a random graph with 4 colours, and 20 edges whose ends may not share one.
fn colouring() -> String {
    let mut random = fastrand::Rng::with_seed(2);
    let pairs = std::iter::repeat_with(|| (random.usize(..50), random.usize(..50)));
    let edges: Vec<_> = pairs.filter(|(a, b)| a % 4 != b % 4).take(120).collect();
    let mut text = String::from("#set(learner, xfold). node(0..49). #modeb(edge(var(node), var(node))).");
    text.extend(edges.iter().map(|(a, b)| format!("edge({a},{b}). ")));
    text.extend((0..4).map(|colour| format!("#modeh(c{colour}(var(node))). ")));
    text.extend(
        edges.iter().zip(0..20).map(|((a, b), n)| format!("#neg({{c{0}({a}), c{0}({b})}}, {{}}).\n", n % 4)),
    );
    let mut colours: Vec<usize> = (0..50).map(|node| node % 4).collect();
    for _ in 0..80 {
        for _ in 0..500 {
            let (node, colour) = (random.usize(..50), random.usize(..4));
            let clashes = edges
                .iter()
                .any(|&(a, b)| (a == node && colours[b] == colour) || (b == node && colours[a] == colour));
            colours[node] = if clashes { colours[node] } else { colour };
        }
        let [included, excluded] = [true, false].map(|holds| {
            let atoms =
                (0..200).map(|n| (n / 4, n % 4)).filter(|&(node, colour)| (colours[node] == colour) == holds);
            atoms.map(|(node, colour)| format!("c{colour}({node})")).collect::<Vec<_>>().join(",")
        });
        writeln!(text, "#pos({{{included}}}, {{{excluded}}}).").unwrap();
    }
    text
}

/// The lesson without its limit on a rule's length, and with more random graphs.
fn hamilton(more: usize) -> String {
    fn tours(edges: &[(usize, usize)], at: usize, left: &[usize]) -> bool {
        let rest = |next: usize| left.iter().copied().filter(|&node| node != next).collect::<Vec<_>>();
        let onward = |&next: &usize| edges.contains(&(at, next)) && tours(edges, next, &rest(next));
        if left.is_empty() { edges.contains(&(at, 1)) } else { left.iter().any(onward) }
    }
    let mut text = include_str!("../www/gallery/hamilton.las").replace("#set(max_rule_length, 3).", "");
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..more {
        let nodes = random.usize(3..6);
        let pairs = (1..=nodes).flat_map(|a| (1..=nodes).map(move |b| (a, b)));
        let edges: Vec<_> = pairs.filter(|(a, b)| a != b && random.u8(..5) < 3).collect();
        let kind = if tours(&edges, 1, &Vec::from_iter(2..=nodes)) { "pos" } else { "neg" };
        let facts: String = edges.iter().map(|(a, b)| format!("edge({a},{b}). ")).collect();
        writeln!(text, "#{kind}({{}}, {{}}, {{ node(1..{nodes}). {facts}}}).").unwrap();
    }
    text
}

/// Two rules over ten atoms of a context, and 5% of wrong labels.
fn noisy(examples: usize) -> String {
    let mut random = fastrand::Rng::with_seed(5);
    let mut text: String = (0..10).map(|atom| format!("#modeb(a{atom}). ")).collect();
    text += "#modeh(goal). #set(constraints, no).\n";
    for number in 0..examples {
        let has = [0; 10].map(|_| random.bool());
        let holds = ((has[0] && has[1] && !has[2]) || (has[3] && !has[4])) != (random.f64() < 0.05);
        let sets = if holds { "{goal}, {}" } else { "{}, {goal}" };
        let facts: String = (0..10).filter(|&atom| has[atom]).map(|atom| format!("a{atom}. ")).collect();
        writeln!(text, "#pos(e{number}@1, {sets}, {{ {facts}}}).").unwrap();
    }
    text
}

/// The well-founded model of a chain of negations, by the command.
fn chain() {
    let text: String = (0..100_000).map(|link| format!("p{link} :- not p{}.\n", link + 1)).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let (mut command, start) = (Command::new(env!("CARGO_BIN_EXE_unless")), Instant::now());
    assert!(
        command
            .args(["solve", "--semantics", "wfsx", "--quiet"])
            .arg(file.path())
            .output()
            .unwrap()
            .status
            .success()
    );
    println!("{:40} {:5.2} s", "wfsx, a chain of 100,000 negations", start.elapsed().as_secs_f64());
}

fn peak_megabytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().trim_end_matches(" kB").parse::<usize>().ok()? / 1024)
}

fn main() {
    let cases: [Case; 15] = [
        ("foil, 10,000 individuals", || individuals("foil", 0.0)),
        ("fold, 10,000 individuals", || individuals("fold", 0.0)),
        ("fold2, 10,000 individuals", || individuals("fold2", 0.0)),
        ("fold2, the same with 5% noise", || individuals("fold2", 0.05)),
        ("fold2, numbers and categories, 5% noise", attributes),
        ("fold-plus, 10,000 individuals", || individuals("fold-plus", 0.0)),
        ("fold-plus, the same with 5% noise", || individuals("fold-plus", 0.05)),
        ("fold-plus, a table of 1,000,000 by 15", table),
        ("xfold, 100 examples on 50 nodes", colouring),
        ("las, Sudoku", || include_str!("../www/gallery/sudoku.las").into()),
        ("las, Hamiltonian graphs", || hamilton(0)),
        ("las, the same with 500 graphs", || hamilton(450)),
        ("las, the same with 5,000 graphs", || hamilton(4950)),
        ("las, 1,000 noisy examples", || noisy(1000)),
        ("las, 10,000 noisy examples", || noisy(10_000)),
    ];
    let wanted = std::env::args().nth(1);
    let Some((name, text)) = cases.iter().find(|(name, _)| Some(*name) == wanted.as_deref()) else {
        let run = |(name, _): &(&str, _)| {
            Command::new(std::env::current_exe().unwrap()).arg(name).status().unwrap()
        };
        chain();
        return assert!(cases.iter().map(run).all(|status| status.success()));
    };
    let (text, start) = (text(), Instant::now());
    let size = if name.contains("table") {
        format!(
            "{:5} tests",
            unless::Model::learn(text.as_bytes(), "class").unwrap().to_json().matches("column").count()
        )
    } else {
        let theory = unless::Task::new(&text).learn().unwrap();
        format!("{:5} lines {} missed", theory.program().lines().count(), theory.verdict().uncovered().len())
    };
    let seconds = start.elapsed().as_secs_f64();
    let peak = peak_megabytes().map_or("?".into(), |peak| peak.to_string());
    println!("{name:40} {seconds:5.2} s {peak:>4} MB {size}");
}
