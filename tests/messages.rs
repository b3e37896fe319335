//! Bad input and limits: the exit status, and the message as a snapshot.

mod support;

use support::unless;

fn transcript(status: i32, cases: &[(&str, &str)]) -> String {
    let each = |&(arguments, input): &(&str, &str)| {
        let run = unless(arguments, input);
        assert_eq!(run.status, status, "{input}\n{}", run.messages);
        format!("$ unless {arguments}\n{}", run.messages)
    };
    cases.iter().map(each).collect()
}

#[test]
fn faults_in_programs() {
    let programs = [
        "bird(Tweety).",
        "bird(tweety).\nfly(X) :- not penguin(X).",
        "p(X) :- q(Y), X < Y.\nq(1). r(X) :- q(X*X).\ns(_) :- q(1).",
        "q(1). big(Y) :- q(Y) : q(Y).\n:- #count { X : not q(X) } > 1.",
        "bird(tweety)\nbird(polly. cat(X) :- not dog(X).",
        "#const a = b. #const b = a.",
        "a; b. a :- b. b :- a.",
        "a :- #count { 1 : a; 2 : b } != 1. b :- a.",
        "a : b. b :- a.",
        "{ a }. :~ a. [0.5]",
        "#include \"no such file.lp\".",
    ];
    let messages = transcript(2, &programs.map(|program| ("solve -", program)));
    insta::assert_snapshot!(messages);
}

#[test]
fn a_join_too_deep_for_the_stack_is_refused_wherever_it_stands() {
    let many = (0..600).map(|n| format!("q(X{n})")).collect::<Vec<_>>().join(",");
    for rule in
        [format!("p :- {many}."), format!("p :- #count {{ 1 : {many} }} > 0."), format!("{{ p : {many} }}.")]
    {
        let run = unless("solve -", &format!("q(1). {rule}"));
        assert!(run.status == 2 && run.messages.contains("limit of 500 conditions"), "{}", run.messages);
    }
}

#[test]
fn a_space_past_the_limit_is_sized_and_not_built() {
    let task =
        "#modeh(p(var(t))). #modeb(9, e(var(t), var(t), var(t))). #maxv(6). #set(max_body, 5). #pos({}, {}).";
    insta::assert_snapshot!(transcript(3, &[("learn -", task)]));
}

#[test]
fn an_empty_space_is_explained() {
    let tasks = ["n(1). #modeh(p(var(n))). #pos({p(1)}, {}).", "#pos({p}, {})."];
    insta::assert_snapshot!(transcript(1, &tasks.map(|task| ("learn -", task))));
}

#[test]
fn faults_in_tasks() {
    let messages = transcript(
        2,
        &[
            ("learn -", "bird(a).\n#example fly(X)."),
            ("learn -", "#example fly(a).\n#example not fly(a)."),
            ("learn -", "bird(a).\n#example not fly(a)."),
            ("learn -", ""),
            ("learn -", "#example f(a). #set(alhpa, 1). #set(alpha, 2). #set(phrase, f(a), 1)."),
            ("learn -", "b(a). #modeb(b(+t)). #example f(a). #closed_world."),
            ("learn -", "#modeb(b(X)). #modeh(not f(+t))."),
            ("learn - --learner fold", "#pos({a}, {}). #pos({}, {a})."),
            ("learn - --learner xfold", "#modeh(f(+t)). #example f(a) =2."),
            ("learn - --learner live", "b(1). #example f(1)."),
            ("learn - --learner live", "b(1).\n-b(X) :- c(X).\nc(1). #example f(1). #example not f(2)."),
            ("solve - --semantics wfsx", "p :- q.\nq :- undefined(p)."),
            ("solve - --semantics wfsx", "{ p }. :- p. undefined(a). q :- undefined(X)."),
            ("learn - --learner xhail", "#example f(a)."),
            ("learn - --learner aspal", "#modeh(p). #neg({p}, {})."),
            ("learn - --learner iled", "1 ~ p. #example p."),
            ("learn - --dialect aleph", "p([a]).\nq :- p(X), !, write(X).\n:- op(200, xfy, ^)."),
            ("learn -", "#pos({r(1)}, {r(1..2)}).\n#neg(e, {}, {}). #neg(e, {}, {})."),
            ("learn - --learner xfold", "n(1). #neg({r(1)}, {})."),
            (
                "learn - --learner xfold",
                "node(1). #modeh(r(var(nod))). #modeb(c(const(k))). #pos({r(1)}, {}).",
            ),
            ("learn -", "#set(graph, node(N)). #set(board, cell(C)). #set(graph, n(N), e(A,B), red(X))."),
            ("learn -", "#modeh(p). #pos(a, {p}, {}). #brave_ordering(a, b)."),
            ("learn -", "2 ~ p(X) :- not q(X).\n#pos({p(1)}, {})."),
            ("learn -", "#modeh(p(const(k))). #pos({p(1)}, {})."),
            ("learn -", "#modeh(p). #pos({p}, {}).\n#inject(\"a.\")."),
            ("learn - --learner flod", "#example f(a)."),
            ("learn no-such-file.las", ""),
            ("explain - --atom f(X)", "f(a)."),
            ("solve - -c n", ""),
        ],
    );
    insta::assert_snapshot!(messages);
}

#[test]
fn warnings_leave_the_answer_standing() {
    let messages = transcript(
        0,
        &[
            ("solve -", "bird(a). penguin(a).\nfly(X) :- bird(X), not pengiun(X), not bird(X,X)."),
            ("solve -", "v(0). p(1/X) :- v(X)."),
            ("solve -", "w(2.5). h(X/2) :- w(X)."),
            ("learn -", "b(a). #example f(a). #maxp(2)."),
            ("learn -", "b(a) :- not c(a). c(a) :- not b(a). d(x). #example f(x). #example not f(a)."),
            ("learn -", "b(a). c(d). :- not f(a). #example f(a). #example not f(d)."),
            ("learn -", "b(tweety; polly). #example fly(twety) =1. #example not flx(polly)."),
            ("learn - --learner foil", "b(a;c). #example f(a). #example not f(c)."),
        ],
    );
    insta::assert_snapshot!(messages);
}

#[test]
fn limits_name_the_rule_and_are_never_unsatisfiable() {
    let programs = [
        "time(0).\ntime(T+1) :- time(T).",
        "n(1..2000000000).",
        "n(1..1000). :- n(A), n(B), n(C), A+B+C < 0.",
        "p(a). p(f(X)) :- p(X).",
        "p(a). p(f(X,X)) :- p(X).",
        "p(2). p(X*X) :- p(X).",
        "{ p(1..60) }. s(S) :- S = #sum { X : p(X) }.",
        "{ p(0..40) }. s(S) :- S = #sum { 2**X : p(X) }.",
    ];
    let arguments = "solve - --ground-limit 50000";
    let messages = transcript(3, &programs.map(|program| (arguments, program)));
    insta::assert_snapshot!(messages);
    let pigeons = "1 { in(P,1..13) } 1 :- P = 1..14. :- in(P,H), in(Q,H), P < Q.";
    let run = unless("solve - --json --time-limit 0.05", pigeons);
    assert_eq!(
        (run.status, &run.json()["status"], &run.json()["stopped"]),
        (3, &"limit".into(), &"time".into())
    );
}
