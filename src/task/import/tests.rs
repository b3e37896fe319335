use crate::engine::Budget;
use crate::service::{self, File, Input, no_includes};

fn input(files: &[(&str, &str)]) -> Input {
    let file = |&(name, text): &(&str, &str)| File { name: name.into(), text: text.into() };
    Input { files: files.iter().map(file).collect(), ..Input::default() }
}

/// The task in our words, or each error with its place.
fn convert(files: &[(&str, &str)]) -> String {
    match service::convert(&input(files), &no_includes, &Budget::default()) {
        Ok(converted) => {
            [converted.parts.background, converted.parts.examples, converted.parts.bias].concat()
        }
        Err(refusal) => {
            let place =
                |place: &crate::syntax::Place| format!("{}:{}:{} ", place.file, place.line, place.column);
            refusal
                .messages
                .iter()
                .map(|each| format!("{}{}\n", each.place.as_ref().map(place).unwrap_or_default(), each.text))
                .collect()
        }
    }
}

fn background(text: &str) -> String {
    convert(&[("t.b", text), ("t.f", ""), ("t.n", "")])
}

#[test]
fn prolog_keeps_its_meaning() {
    for (prolog, ours) in [
        ("p(X) :- a(X), (b(X) ; c(X)).", "p(X) :- a(X), b(X). p(X) :- a(X), c(X)."),
        ("p(X) :- a(X), \\+ b(X, Y), c(Y).", "p(X) :- a(X), not b(X,_), c(Y)."),
        ("p(X) :- a(X), not((b(X) ; c(X))).", "p(X) :- a(X), not b(X), not c(X)."),
        ("p(X) :- a(X), \\+ (b(X,Y), c(Y)).", "p(X) :- a(X), #count { 1 : b(X,Y''), c(Y'') } = 0."),
        ("p(Y) :- a(X), X =< 3, Y is X // 2 + 1.", "p(Y) :- a(X), X <= 3, Y = X/2+1."),
        (
            "n('New York', 'plain', 'it''s', -1.5e1, not). /* c */",
            "n(\"New York\",plain,\"it's\",-15,\"not\").",
        ),
        ("p(_x) :- a(_x,\u{a0}_), _x \\== 1.% c", "p(V_x') :- a(V_x',_), V_x' != 1."),
        ("member(a, b). p(X) :- member(X, _).", "member(a,b). p(X) :- member(X,_)."),
    ] {
        assert_eq!(background(prolog).trim(), ours);
    }
    assert_eq!(crate::solve(&background("m(Y) :- Y is -7 mod 3."), 1).unwrap(), [["m(2)"]]);
}

#[test]
fn what_is_not_datalog_is_refused_by_name_and_line() {
    for (prolog, error) in [
        ("a.\np([H|T]).", "t.b:2:3 a list is not"),
        ("p :- a,\n !.", "t.b:2:2 the cut `!` is not"),
        ("p(N) :- findall(X, a(X), N).", "t.b:1:9 the built-in `findall/3` is not"),
        ("p :- (a -> b ; c).", "t.b:1:7 if-then-else"),
        ("p(X) :- X is 1 / 2.", "t.b:1:14 the arithmetic function `//2` is not"),
        ("p(a-b).", "t.b:1:3 a term built with `-` is not"),
        (":- [other].", "t.b:1:4 loading another file with `[other]` is not"),
        ("p(‘a’).", "t.b:1:3 the character `‘` (U+2018)"),
        ("\n\np(X) :- \\+ q(X).", "t.b:3:"),
        (&format!("p({}a{}).", "f(".repeat(5000), ")".repeat(5000)), "t.b:1:201 this term nests"),
        (&format!("p :- {}a.", "(a;b),".repeat(40)), "t.b:1:6 a body with more than 1,000"),
    ] {
        assert!(background(prolog).starts_with(error), "{}", background(prolog));
    }
}

#[test]
fn aleph_in_one_file_is_aleph_in_three() {
    let bias = ":- modeh(1, p(+t)).\n:- modeb(*, q(+t, #c)).\n:- modeb(2, \\+ r(+t)).\n:- modeb(1, s(+t)).\n\
        :- determination(p/1, q/2), determination(p/1, r/1).\n:- set(clauselength, 3).\n";
    let three = convert(&[("t.b", &format!("q(a, b).\n{bias}")), ("t.f", "p(a)."), ("t.n", "p(b).")]);
    let sections = ":- begin_in_pos.\np(a).\n:- end_in_pos.\n:- begin_in_neg.\np(b).\n:- end_in_neg.";
    let one = convert(&[("t.pl", &format!(":- begin_bg.\nq(a, b).\n:- end_bg.\n{bias}{sections}"))]);
    let wanted = "q(a,b).\n#example p(a).\n#example not p(b).\n#modeh(p(+t)).\n#modeb(q(+t,#c)).\n#modeb(2, not r(+t)).\n\
        % no effect here: modeb(1, s(+t))\n#set(max_body, 2).\n";
    assert_eq!([three, one].map(|text| text.replace("\n\n", "\n")), [wanted, wanted]);
}

#[test]
fn poppers_bias_is_run_and_its_types_stay_labels() {
    let bias = "head_pred(f,1). body_pred((has;near),2).\ntype(f,(car,)). type(has,(car,part)).\n\
        direction(P,(in,out)) :- body_pred(P,2).\nmax_vars(4).\nmax_clauses(2).\n:- clause(C), #count{V : var(C,V)} > 3.";
    let files = [("x/bk.pl", "car(a)."), ("x/exs.pl", "pos(f(a)). neg(f(b))."), ("x/bias.pl", bias)];
    let text = convert(&files);
    for part in [
        "#modeh(f(+car_type)).",
        "#modeb(has(+car_type,-part)).",
        "#modeb(near(+term,-term)).",
        "#set(max_variables, 4).",
    ] {
        assert!(text.contains(part), "{text}");
    }
    assert_eq!(text.matches("no effect here").count(), 2);
    assert_eq!(
        convert(&files[..2]),
        "x/bias.pl is missing: Popper's tasks have `bk.pl`, `exs.pl` and `bias.pl`\n"
    );
}
