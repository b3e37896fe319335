//! Bottom clauses of random graphs, against their definition by distance from the example.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::saturation::BottomClause;
use super::{SaturationLimits, Saturator, TypedValue};
use crate::engine::Budget;
use crate::ilp::bias::Inequalities;
use crate::ilp::examples::OpenTask;
use crate::syntax::{Sources, parse};
use crate::task::{Settings, Task};

const NODES: usize = 9;
/// The body modes are declared in this order.
const PREDICATES: [&str; 3] = ["edge", "red", "near"];
const BIAS: &str =
    "#modeh(p(+node)). #modeb(edge(+node, -node)). #modeb(red(+node)). #modeb(near(+node, +node)).
    #example p(n0). #example not p(n1).";

/// An atom of the background. The last argument of `edge` is an output, and all others are inputs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fact {
    predicate: &'static str,
    nodes: Vec<usize>,
}

fn random_facts(random: &mut Rng) -> Vec<Fact> {
    let mut facts = Vec::new();
    for (predicate, arity, count) in [("edge", 2, 14), ("red", 1, 4), ("near", 2, 8)] {
        for _ in 0..count {
            facts.push(Fact { predicate, nodes: (0..arity).map(|_| random.usize(..NODES)).collect() });
        }
    }
    facts
}

/// The bottom clause of `p(n0)`, and the fact that each literal of it stands for.
fn saturated(facts: &[Fact], limits: SaturationLimits) -> (BottomClause<TypedValue>, Vec<Fact>) {
    let mut text = String::from(BIAS);
    for Fact { predicate, nodes } in facts {
        let names: Vec<String> = nodes.iter().map(|node| format!("n{node}")).collect();
        text += &format!(" {predicate}({}).", names.join(","));
    }
    let (document, budget) = (parse(Sources::default().add("t", &text).unwrap()).document, Budget::default());
    let (task, _) = Task::read(document, Settings::default(), &budget);
    let prepared = OpenTask::new(&task, Inequalities::Withheld, &budget).unwrap().unwrap().prepared;
    let language = &prepared.language;
    let saturator = Saturator::new(language, &*prepared.coverage, limits);
    let bottom = saturator.bottom_clause(&language.goals[0], 0, &budget).unwrap();
    let node = |variable: usize| -> usize {
        language.model.values.term(bottom.terms[variable].value).to_string()[1..].parse().unwrap()
    };
    let mut body = Vec::new();
    for literal in &bottom.clause.body {
        body.push(Fact {
            predicate: PREDICATES[literal.mode],
            nodes: literal.variables().map(node).collect(),
        });
    }
    (bottom, body)
}

/// The facts that belong in the clause, each with its depth: one more than the distance of its farthest input.
fn by_definition(facts: &[Fact], limits: SaturationLimits) -> BTreeSet<(usize, Fact)> {
    let mut distance = [1000; NODES];
    distance[0] = 0;
    for _ in 0..NODES {
        for edge in facts.iter().filter(|fact| fact.predicate == "edge") {
            distance[edge.nodes[1]] = distance[edge.nodes[1]].min(distance[edge.nodes[0]] + 1);
        }
    }
    let farthest = |nodes: &[usize]| nodes.iter().map(|&node| distance[node]).max().unwrap();
    let mut expected = BTreeSet::new();
    for fact in facts {
        let depth = 1 + farthest(if fact.predicate == "edge" { &fact.nodes[..1] } else { &fact.nodes });
        if depth <= limits.depth || (limits.has_closing_layer && farthest(&fact.nodes) <= limits.depth) {
            expected.insert((depth, fact.clone()));
        }
    }
    expected
}

#[test]
fn a_bottom_clause_has_each_fact_within_its_depth_once_and_a_variable_for_each_term() {
    let mut literals = 0;
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let facts = random_facts(random);
        let limits =
            SaturationLimits { depth: random.usize(..5), has_closing_layer: random.bool(), max_literals: 99 };
        let (bottom, body) = saturated(&facts, limits);
        let mut found: Vec<(usize, Fact)> = bottom.depths.iter().copied().zip(body).collect();
        found.sort();
        assert_eq!(found, Vec::from_iter(by_definition(&facts, limits)), "seed {seed}");
        let values: BTreeSet<_> = bottom.terms.iter().map(|term| term.value).collect();
        assert_eq!(values.len(), bottom.terms.len(), "seed {seed}");
        assert!(bottom.depths.is_sorted() && !bottom.clause.is_cut, "seed {seed}");
        literals += found.len();
    }
    assert!(literals > 500, "the clauses have only {literals} literals");
}

#[test]
fn a_bottom_clause_that_is_cut_keeps_its_first_literals_and_says_so() {
    for seed in 0..50 {
        let facts = random_facts(&mut Rng::with_seed(seed));
        let limits = SaturationLimits { depth: 3, has_closing_layer: true, max_literals: 99 };
        let (whole, _) = saturated(&facts, limits);
        let (cut, _) = saturated(&facts, SaturationLimits { max_literals: 5, ..limits });
        let length = whole.clause.body.len();
        assert_eq!(cut.clause.body, whole.clause.body[..length.min(5)], "seed {seed}");
        // A clause that is exactly full may be reported either way.
        assert!(length == 5 || cut.clause.is_cut == (length > 5), "seed {seed}");
    }
}
