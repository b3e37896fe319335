//! What fold-plus promises of tasks. `fold/tests.rs` also checks its counts against a naive evaluator.

use fastrand::Rng;

use crate::Task;

/// Three generations. Everyone but the youngest marries an outsider, and has two or three children.
fn family(random: &mut Rng) -> String {
    let (mut text, mut people, mut generation) = (String::new(), 0, vec![(0, true)]);
    text += "male(p0). sibling(X,Y) :- parent(P,X), parent(P,Y), X != Y. #closed_world.";
    let mut born = |text: &mut String, is_male: bool| {
        people += 1;
        *text += &format!("{}(p{people}). ", if is_male { "male" } else { "female" });
        (people, is_male)
    };
    let mut siblings = vec![generation.clone()];
    for _ in 0..3 {
        let mut next = Vec::new();
        for (group, &(parent, is_male)) in
            siblings.iter().flat_map(|group| group.iter().map(move |each| (group, each)))
        {
            let (spouse, _) = born(&mut text, !is_male);
            text += &format!("married(p{parent},p{spouse}; p{spouse},p{parent}). ");
            generation = (0..random.usize(2..4))
                .map(|place| born(&mut text, [true, false, random.bool()][place]))
                .collect();
            for (child, _) in &generation {
                text += &format!("parent(p{parent},p{child}; p{spouse},p{child}). ");
                let uncles = group.iter().filter(|&&(other, is_male)| is_male && other != parent);
                text.extend(uncles.map(|(uncle, _)| format!("#example uncle(p{uncle},p{child}). ")));
            }
            next.push(generation.clone());
        }
        siblings = next;
    }
    text
}

fn sorted_predicates(program: &str) -> Vec<&str> {
    let mut names: Vec<&str> =
        program.split(' ').filter_map(|atom| Some(atom.split_once('(')?.0.trim())).collect();
    names.sort_unstable();
    names
}

#[test]
fn the_uncle_rule_is_found_in_generated_families() {
    for seed in 0..4 {
        let theory = Task::new(&family(&mut Rng::with_seed(seed))).learn().unwrap();
        assert_eq!(
            sorted_predicates(theory.program()),
            ["male", "parent", "sibling", "uncle"],
            "{}",
            theory.program()
        );
        assert_eq!(theory.verdict().score(), Some(4));
    }
}

#[test]
fn planted_defaults_are_recovered_among_irrelevant_predicates_with_or_without_noise() {
    for (seed, noise) in (0..6).zip([0.0, 0.04].into_iter().cycle()) {
        let (mut random, mut text, mut flipped) = (Rng::with_seed(seed), String::new(), 0);
        for thing in 0..600 {
            let has: Vec<bool> = (0..14).map(|_| random.bool()).collect();
            text.extend((0..14).filter(|&place| has[place]).map(|place| format!("p{place}(i{thing}). ")));
            let (holds, is_noise) =
                ((has[3] && !(has[7] && has[1] && !has[9])) || (has[12] && has[5]), random.f64() < noise);
            text += &format!("#example {}t(i{thing}). ", if holds != is_noise { "" } else { "not " });
            flipped += usize::from(is_noise);
        }
        let theory = Task::new(&text).learn().unwrap();
        let tested: Vec<_> =
            sorted_predicates(theory.program()).into_iter().filter(|name| name.starts_with('p')).collect();
        assert_eq!(
            (tested, theory.verdict().uncovered().len()),
            (vec!["p1", "p12", "p3", "p5", "p7", "p9"], flipped)
        );
    }
}

#[test]
fn tasks_of_each_shape_give_the_expected_theory() {
    for (task, theory) in [
        ("b(a;c;d). p(d). #example f(a;c). #closed_world.", "f(X) :- b(X), not ab0(X).\nab0(X) :- p(X).\n"),
        ("b(a;c;d). p(d). #example f(a;c). #closed_world. #set(max_depth, 0).", "f(X) :- b(X), not p(X).\n"),
        (
            "t(1..40). #example hot(31;35). #example not hot(10;20). #set(learner, fold-plus).",
            "hot(X) :- t(X), X > 25.\n",
        ),
        (
            "r(a;b). g(c;d). #example s(a,stop; b,stop; c,go; d,go). #closed_world.",
            "s(X,stop) :- r(X).\ns(X,go) :- g(X).\n",
        ),
        // The exception needs two literals, and the first gains nothing.
        (
            "v(a;b;c). m(a,x; b,y; c,z). g(z). #modeh(t(+v)). #modeb(m(+v,-w)). #modeb(g(+w)). #example t(a;b). #closed_world.",
            "t(X) :- v(X), not ab0(X).\nab0(X) :- m(X,Y), g(Y).\n",
        ),
        (
            "p(a,k; b,k; c,l; d,l; e,m). #example t(a,b; b,a; c,d; d,c). #closed_world.",
            "t(X,Y) :- p(X,Z), p(Y,Z), X != Y.\n",
        ),
        (
            "o(1..20). s(X,X) :- o(X). w(X,X-1+2*(X\\2)) :- o(X). #modeh(t(+o)). #modeb(s(+o,-n)). \
             #modeb(w(+o,-n)). #modeb(+n > +n). #example t(2;4;6;8;10;12;14;16;18;20). #closed_world.",
            "t(X) :- s(X,Y), w(X,Z), Y > Z.\n",
        ),
        // An exception about one variable takes that one alone.
        (
            "k(a,b; b,c; c,d; d,a; a,c). s(c). #example t(a,b; c,d; d,a). #closed_world.",
            "t(X,Y) :- k(X,Y), not ab0(Y).\nab0(Y) :- s(Y).\n",
        ),
    ] {
        assert_eq!(Task::new(task).learn().unwrap().program(), theory, "{task}");
    }
}
