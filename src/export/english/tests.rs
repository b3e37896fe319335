use super::English;
use crate::engine::Budget;
use crate::export::branches;
use crate::syntax::ast::{Signature, Term};
use crate::syntax::{Sources, parse};
use crate::task::Task;

fn said(text: &str) -> String {
    let (task, _) = Task::read(
        parse(Sources::default().add("t", text).unwrap()).document,
        crate::learners::settings(),
        &Budget::default(),
    );
    let theory = &task.background.rules;
    let english = English { phrases: &task.phrases, types: &task.bias.types() };
    let sentences: Vec<_> = branches(theory, &Default::default(), &task.targets())
        .iter()
        .map(|branch| english.sentence(branch, theory).to_string())
        .collect();
    sentences.join(" ")
}

/// Each line is a theory, `=>`, and its sentences.
fn check(cases: &str) {
    let cases = cases.trim().lines().map(|line| line.trim().split_once(" => ").unwrap());
    let wrong = cases.filter(|(theory, wanted)| said(theory) != *wanted);
    let wrong: Vec<_> = wrong.map(|(theory, _)| format!("{theory} => {}", said(theory))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_rule_about_one_thing_is_said_in_the_plural() {
    check(
        "fly(X) :- bird(X), not e(X). e(X) :- penguin(X). => Birds fly, unless they are penguins.
        pass(X) :- student(X), not e(X). e(X) :- late(X). => Students pass, unless they are late.
        sick(X) :- fever(X), old(X). => Those that have a fever and are old are sick.
        swim(X) :- mouse(X), old(X), heavy(X). => Mice that are old and heavy swim.
        sings(X) :- bird(X), likes(X,tea), not a(X). a(tom). => Birds that like `tea` sing, except for `tom`.
        valid(X) :- age(X,A), A > 2, A <= 9. => Those that have an age of more than 2 and at most 9 are valid.
        goesOut(a). goesOut(b). => `a` and `b` go out.
        -fly(X) :- sheep(X), not has_wings(X). => Sheep that do not have wings do not fly.",
    );
}

#[test]
fn an_unknown_or_doubtful_name_stays_as_code() {
    check(
        "fly(X) :- frob(X). => X flies if `frob(X)` holds.
        pass(X) :- student(X), not e(X). e(X) :- cheated(X). => X passes if X is a student, unless `cheated(X)` holds.
        p :- q, not r(1,2,3). => `p` holds if `q` holds and `r(1,2,3)` does not hold.
        fly(X) :- bird(X), not likes(X,_). => X flies if X is a bird and `likes(X,_)` does not hold.
        f(a,b). f(c,d). => `f(a,b)` holds, and `f(c,d)` holds.
        f(1;2;3;4;5). => `f` holds for `1`, `2`, `3` and 2 others.",
    );
}

#[test]
fn a_sentence_says_what_its_rules_say() {
    check(
        "likes(X,Y) :- cat(X), dog(Y), not e(Y). e(X) :- owns(Y,X). => X likes Y if X is a cat and Y is a dog, unless Y1 owns Y.
        fly(X) :- bird(X), not e(X). swim(X) :- bird(X), not e(X). e(X) :- old(X). => X flies if X is a bird and `e(X)` does not hold. X swims if X is a bird and `e(X)` does not hold. `e(X)` holds if X is old.
        fly(X) :- bird(X), not e(X). swim(X) :- fish(X), not e(X). e(a). => Birds fly, except for `a`. Fish swim, except for `a`.
        p :- not q. q :- not p. => `p` holds if `q` does not hold. `q` holds if `p` does not hold.
        rich(X,A) :- age(X,A), A > 2. => `rich(X,A)` holds if X has age A and A is above 2.
        { red(X) } :- node(X), not e(X). e(1). => If X is a node, it is a free choice whether X is red, unless X is `1`.
        go(X) :- cat(X), not -go(X). -go(X) :- dog(X), not go(X). #example go(a). => X goes if X is a cat and nothing shows that X does not go. X does not go if X is a dog and nothing shows that X goes.",
    );
}

#[test]
fn other_kinds_of_rule_have_words_too() {
    check(
        "go(X) :- guest(X), not -go(X). -go(X) :- guest(X), not go(X). #example go(a). => If X is a guest, it is a free choice whether X goes. Wherever that is not chosen, X does not go.
        1 { red(X); blue(X) } 1 :- node(X). => If X is a node, choose exactly 1 of these: X is red; X is blue.
        red(X); blue(X) :- node(X). => If X is a node, then X is red or X is blue.
        :~ red(X). [-2@3, X] => At priority 3, it earns 2 whenever X is red.
        :- red(X), X != 1. => It never happens that X is red and X is different from 1.",
    );
}

#[test]
fn names_are_read_by_their_parts_of_speech() {
    let guess = |name: &str, arity| English::default().wording(&Signature::new(name, arity)).text;
    for (name, arity, wanted) in [
        ("isTall", 1, "X is tall"),
        ("does_fly", 1, "X flies"),
        ("colour", 2, "X has colour Y"),
        ("hour", 1, "X is an hour"),
        ("gives_milk", 1, "X gives milk"),
        ("owns_car", 1, "X owns a car"),
        ("can_swim", 1, "X can swim"),
        ("feathers", 1, "X has feathers"),
        ("has_paid", 1, "X has paid"),
        ("good_student", 1, "X is a good student"),
        ("ancestor", 2, "X is an ancestor of Y"),
        ("lives_in", 2, "X lives in Y"),
        ("older", 2, "X is older than Y"),
        ("lower", 2, "X is lower than Y"),
        ("owned_by", 2, "X is owned by Y"),
    ] {
        assert_eq!(guess(name, arity), wanted);
    }
    for name in [
        "likes",
        "water",
        "takes_place",
        "in_bed",
        "bird2",
        "frobbed",
        "frobs",
        "frobbable",
        "is",
        "_",
        "own",
        "duck",
        "rash",
        "staff",
        "is_crew",
        "fluent",
        "no_fly",
        "likes_fly",
        "can_be",
        "has_got",
        "other_bird",
        "two",
        "fins",
        "headache",
    ] {
        assert_eq!(guess(name, 1), "", "{name}");
    }
    for name in ["edge", "holds", "assign", "wheels"] {
        assert_eq!(guess(name, 2), "", "{name}");
    }
}

#[test]
fn a_type_is_a_noun_or_stays_as_code() {
    check(
        "rare(X) :- disease(X). #modeh rare(+disease). => Diseases are rare.
        rare(X) :- disease(X). => Those that have a disease are rare.
        rare(X) :- modal(X). #modeh rare(+modal). => X is rare if `modal(X)` holds.",
    );
}

#[test]
fn a_users_words_are_changed_only_where_their_grammar_is_known() {
    for (phrase, stated, denied) in [
        ("X can fly", "Cats that can fly sing.", "Cats that cannot fly sing."),
        ("X\u{a0}is late.", "Cats that are late sing.", "Cats that are not late sing."),
        ("X has paid", "Cats that have paid sing.", "Cats that have not paid sing."),
        ("X is a good child", "Cats that are good children sing.", "Cats that are not good children sing."),
        ("X is the boss", "X is the boss.", "X is not the boss."),
        ("X washes its face", "X washes its face.", "X does not wash its face."),
        ("The bus is late for X", "the bus is late for X.", "the bus is not late for X."),
        ("X's parent is rich", "X's parent is rich.", "X's parent is not rich."),
        ("X must go", "Cats that must go sing.", "nothing shows that X must go."),
        ("X eats and drinks", "X eats and drinks.", "nothing shows that X eats and drinks."),
        ("X never sleeps", "X never sleeps.", "nothing shows that X never sleeps."),
        ("a dog bites X", "a dog bites X.", "nothing shows that a dog bites X."),
        ("X ist spät", "X ist spät.", "nothing shows that X ist spät."),
        ("X是鸟", "X是鸟.", "nothing shows that X是鸟."),
        ("X is \"odd\" `", "X is \"odd\" '.", "X is not \"odd\" '."),
        ("late", "“late” holds for X.", "nothing shows that “late” holds for X."),
        ("", "`p(X)` holds.", "`p(X)` does not hold."),
    ] {
        for (sign, wanted) in [("", stated), ("not", denied)] {
            let found = said(&format!(
                "#set(phrase, p(X), {}). sing(X) :- cat(X), {sign} p(X).",
                Term::string(phrase)
            ));
            assert_eq!(found.strip_prefix("X sings if X is a cat and ").unwrap_or(&found), wanted);
        }
    }
}

#[test]
fn each_predicate_has_a_piece_of_its_own() {
    let rule = crate::syntax::parse_rule("-fly(X) :- bird(X), not frob(X).");
    let theory = [rule];
    let tree = branches(&theory, &Default::default(), &[]);
    let pieces = English::default().sentence(&tree[0], &theory).0;
    let named: Vec<_> = pieces
        .iter()
        .filter_map(|(words, predicate)| Some((&**words, predicate.as_ref()?.to_string())))
        .collect();
    let wanted =
        [("X does not fly", "fly/1"), ("X is a bird", "bird/1"), ("`frob(X)` does not hold", "frob/1")];
    assert_eq!(named, wanted.map(|(words, predicate)| (words, predicate.to_owned())));
}
