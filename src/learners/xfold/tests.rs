//! XFOLD on generated tasks, judged by what its theories allow on data that it has not seen.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::{Task, Theory, solve};

fn learn(task: &str) -> Theory {
    Task::new(&format!("#set(learner, xfold). {task}")).learn().unwrap()
}

fn name(random: &mut Rng) -> String {
    (0..6).map(|_| random.lowercase()).collect()
}

fn answer_sets(program: &str) -> BTreeSet<Vec<String>> {
    solve(program, usize::MAX).unwrap().into_iter().collect()
}

struct Colouring {
    node: String,
    edge: String,
    colours: Vec<String>,
}

impl Colouring {
    /// A graph that the colours suffice for, and its edges.
    fn graph(&self, nodes: usize, random: &mut Rng) -> (String, Vec<(usize, usize)>) {
        let pairs = (1..=nodes).flat_map(|a| (a + 1..=nodes).map(move |b| (a, b)));
        let pairs = pairs.filter(|&(a, b)| (b - a) % self.colours.len() != 0);
        let edges: Vec<_> = pairs.filter(|&(a, b)| b == a + 1 || random.u8(..4) == 0).collect();
        let facts: String = edges.iter().map(|(a, b)| format!("{}({a},{b}). ", self.edge)).collect();
        let shown: String = self.colours.iter().map(|colour| format!("#show {colour}/1. ")).collect();
        (format!("{}(1..{nodes}). {facts} {shown}\n", self.node), edges)
    }

    fn proper(&self) -> String {
        let atoms: Vec<String> = self.colours.iter().map(|colour| format!("{colour}(X)")).collect();
        let clashes: String = self
            .colours
            .iter()
            .map(|colour| format!(":- {}(X,Y), {colour}(X), {colour}(Y). ", self.edge))
            .collect();
        format!("1 {{ {} }} 1 :- {}(X). {clashes}", atoms.join("; "), self.node)
    }
}

#[test]
fn colouring_is_learned_with_two_to_five_colours_under_any_names() {
    let mut random = Rng::with_seed(11);
    for case in 0..40 {
        let colours = (0..2 + case % 4).map(|_| name(&mut random)).collect();
        let task = Colouring { node: name(&mut random), edge: name(&mut random), colours };
        let (nodes, Colouring { node, edge, colours }) = (random.usize(5..8), &task);
        let (graph, edges) = task.graph(nodes, &mut random);
        let mut text = format!("{graph} #modeb({edge}(var({node}), var({node}))).");
        for colour in colours {
            text += &format!("#modeh({colour}(var({node}))).");
            text.extend(
                random
                    .choose_multiple(&edges, 2)
                    .iter()
                    .map(|(a, b)| format!("#neg({{{colour}({a}), {colour}({b})}}, {{}}).")),
            );
        }
        for included in random.choose_multiple(answer_sets(&(graph.clone() + &task.proper())), 8) {
            let all = colours.iter().flat_map(|colour| (1..=nodes).map(move |n| format!("{colour}({n})")));
            // Some tasks leave the false atoms unstated.
            let excluded: Vec<String> =
                all.filter(|atom| case % 5 != 0 && !included.contains(atom)).collect();
            text += &format!("\n#pos({{{}}}, {{{}}}).", included.join(", "), excluded.join(", "));
        }
        let (theory, (unseen, _)) = (learn(&text), task.graph(5, &mut random));
        let learned = answer_sets(&(unseen.clone() + theory.program()));
        assert!(learned == answer_sets(&(unseen + &task.proper())), "{text}\n{}", theory.program());
    }
}

#[test]
fn the_party_is_learned_from_random_guests() {
    let rules = "works(X) :- person(X), not off(X). off(X) :- person(X), not works(X). foe(X,Y) :- \
                 foe(Y,X). #show goes/1. #show off/1.";
    let meant = "goes(X) :- off(X), not -goes(X). -goes(X) :- foe(X,Y), goes(Y).";
    let mut random = Rng::with_seed(12);
    for _ in 0..20 {
        let foes: String = (0..4).map(|a| format!("foe({a},{}). ", random.usize(a + 1..7))).collect();
        let mut text = format!("person(0..6). {foes} {rules}");
        for included in random.choose_multiple(answer_sets(&format!("{text} {meant}")), 12) {
            let all = (0..7).flat_map(|n| [format!("goes({n})"), format!("off({n})")]);
            let excluded: Vec<String> = all.filter(|atom| !included.contains(atom)).collect();
            text += &format!("\n#pos({{{}}}, {{{}}}).", included.join(", "), excluded.join(", "));
        }
        text += "#modeh(goes(var(person))). #modeb(off(var(person))). #modeb(works(var(person))). \
                 #modeb(foe(var(person), var(person))).";
        let (theory, unseen) = (learn(&text), format!("person(1..4). foe(1,2; 2,3). {rules}"));
        assert!(
            answer_sets(&(unseen.clone() + theory.program())) == answer_sets(&(unseen + meant)),
            "{text}\n{}",
            theory.program()
        );
    }
}

#[test]
fn tasks_of_each_shape_give_the_expected_theory() {
    for (task, theory) in [
        // Each example states one atom, and has a context.
        (
            "#modeh(out). #modeb(sun). #modeb(rain). #pos({out}, {}, { sun. }). #pos({}, {out}, { rain. }). \
             #pos({}, {out}).",
            "out :- sun.\n",
        ),
        (
            "n(1..2). e(1,2). #constant(c, (a;b)). #modeh(is(var(n), const(c))). #modeb(e(var(n), var(n))).
             #pos({is(1,a), is(2,b)}, {}). #pos({is(1,b), is(2,a)}, {}). #neg({is(1,a), is(2,a)}, {}).",
            "is(X,a) :- n(X), not is(X,b).\nis(X,b) :- n(X), not is(X,a).\n:- is(X,a), e(X,Y), is(Y,a).\n",
        ),
        (
            "n(1..3). ok(1;2). #modeh(in(var(n))). #modeb(ok(var(n))). #pos({in(1)}, {in(2;3)}). \
             #pos({in(2)}, {in(1;3)}).",
            "in(X) :- ok(X), not -in(X).\n-in(X) :- n(X), not in(X).\n",
        ),
        // No chosen node of a positive example has an edge into it, yet the constraint speaks of both ends.
        (
            "n(1..3). e(1,2; 3,2). #modeh(in(var(n))). #modeb(e(var(n), var(n))).
             #pos({in(1)}, {in(2;3)}). #pos({in(3)}, {in(1;2)}). #pos({}, {in(1..3)}). #neg({in(1), in(2)}, \
             {}).",
            "in(X) :- n(X), not -in(X).\n-in(X) :- n(X), not in(X).\n:- in(X), e(X,Y), in(Y).\n",
        ),
        // Two heads that always agree must not only support each other.
        (
            "#modeh(p). #modeh(q). #pos({p, q}, {}). #pos({}, {p, q}).",
            "p :- q.\nq :- not -q.\n-q :- not q.\n",
        ),
    ] {
        let learned = learn(task);
        assert_eq!((learned.program(), learned.verdict().uncovered()), (theory, vec![]), "{task}");
    }
}

#[test]
fn queens_and_cliques_carry_over_to_larger_backgrounds() {
    let queens = include_str!("../../../www/gallery/queens.las");
    let one_type = queens.replace("var(col)", "var(row)");
    let attacks: String = queens.lines().filter(|line| line.contains(" :- q(")).collect();
    for task in [queens, &one_type] {
        let theory = learn(task);
        assert_eq!(
            answer_sets(&format!(
                "row(1..6). col(1..6). {attacks} :- not 6 {{ q(R,C) }}. {}",
                theory.program()
            ))
            .len(),
            4
        );
    }
    let cliques = "n(1..4). e(1,2; 2,3; 1,3; 3,4). e(X,Y) :- e(Y,X).
        #modeh(in(var(n))). #modeb(e(var(n), var(n))). #modeb(var(n) != var(n)).
        #pos({in(1..3)}, {in(4)}). #pos({in(3;4)}, {in(1;2)}). #pos({in(2)}, {in(1;3;4)}). #neg({in(1;4)}, \
                   {}).";
    let theory = learn(cliques);
    assert_eq!(
        answer_sets(&format!("n(1..3). e(1,2; 2,1). {}", theory.program())).len(),
        5,
        "{}",
        theory.program()
    );
}
