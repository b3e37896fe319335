//! The command's contract: flags, JSON fields, exit statuses and files.

mod support;

use std::fs;

use serde_json::{Value, json};
use support::unless;

const BIRDS: &str = "bird(X) :- penguin(X). bird(tweety). bird(et). cat(kitty). penguin(polly).
                     #example fly(tweety). #example fly(et). #closed_world.";

fn fields(reply: &Value, names: &str) -> Value {
    names.split(' ').map(|name| reply[name].clone()).collect()
}

fn check(task: &str, theory: &str, flags: &str) -> (i32, Value) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, theory).unwrap();
    let run = unless(&format!("check - --json --theory {}{flags}", file.path().display()), task);
    let missed: Value =
        run.json()["uncovered"].as_array().unwrap().iter().map(|each| each["example"].clone()).collect();
    (run.status, json!([run.json()["solution"], run.json()["score"], missed]))
}

#[test]
fn learn_reports_its_theory_with_a_score_and_a_flag_overrides_the_task() {
    let reply = unless("learn - --json", BIRDS).json();
    assert_eq!(
        fields(&reply, "status learner score conditions uncovered"),
        json!(["found", "fold-plus", 5, 3, []])
    );
    let reply =
        unless("learn - --json --learner foil --ties last", &format!("{BIRDS} #set(learner, fold).")).json();
    assert_eq!(fields(&reply, "learner score conditions"), json!(["foil", 3, 2]));
    let run = unless("learn - --json", "a. :- a. #example f(x). #closed_world.");
    assert_eq!((run.status, &run.json()["status"]), (1, &json!("unsatisfiable")));
}

#[test]
fn xfold_names_what_it_misses_and_says_why() {
    let task = "n(1..2). #modeh(r(var(n))). #pos({r(1)}, {r(2)}). #pos({r(2)}, {r(1)}).
                #neg(none, {}, {r(1), r(2)}). #neg(both, {r(1), r(2)}, {}). #pos(odd, {x}, {}). #neg(same, {r(1)}, {}). #defined x/0.";
    let (run, wanted) = (
        unless("learn - --json --learner xfold", task),
        [
            ("none", "no atom of a head mode"),
            ("both", "found no literals"),
            ("odd", "background cannot"),
            ("same", "positive example 1 states"),
        ],
    );
    assert_eq!(
        (run.status, fields(&run.json(), "learner status score")),
        (0, json!(["xfold", "found", null]))
    );
    for (place, (name, why)) in wanted.into_iter().enumerate() {
        let miss = &run.json()["uncovered"][place];
        assert!(miss["example"] == name && miss["reason"].as_str().unwrap().contains(why), "{miss}");
    }
}

#[test]
fn check_prices_misses_and_tells_brave_from_cautious() {
    assert_eq!(check(BIRDS, "fly(X) :- bird(X), not penguin(X).", ""), (0, json!([true, 3, []])));
    assert_eq!(check(BIRDS, "fly(X) :- bird(X).", ""), (1, json!([false, null, ["not fly(polly)"]])));
    assert_eq!(
        check("#example a =4. #example not b =2.", "a. b :- a.", ""),
        (0, json!([true, 5, ["not b"]]))
    );
    assert_eq!(check("#example a =1 @2. #example b =9.", "1 { a; b } 1.", ""), (0, json!([true, 13, ["b"]])));
    assert_eq!(check("#example a.", "0 { a } 1.", ""), (0, json!([true, 2, []])));
    assert_eq!(check("#example a.", "0 { a } 1.", " --framework cautious"), (1, json!([false, null, ["a"]])));
    let worlds = "#pos(x, {a}, {b}). #pos(y, {b}, {}, { c. }). #neg(z@3, {a, b}, {}, { c. }).";
    assert_eq!(check(worlds, "a. b :- c.", ""), (0, json!([true, 6, ["z"]])));
    let typed = "t(a;b). u(c). #modeh(f(+t)). #example f(a). #closed_world.";
    assert_eq!(check(typed, "f(a). f(X) :- u(X).", ""), (0, json!([true, 3, []])));
}

#[test]
fn solve_counts_optimises_and_computes_with_decimals() {
    let solve = |flags: &str, program: &str| unless(&format!("solve - --json {flags}"), program).json();
    assert_eq!(
        fields(&solve("-n 0 --quiet -c n=4", "#const n = 1. { p(1..n) }."), "status count models"),
        json!(["satisfiable", 16, []])
    );
    let reply = solve("-n 0", "1 { a; b; c } 1. :~ a. [1@2] :~ b. [3@1] :~ c. [3@1,c]");
    assert_eq!(fields(&reply, "status count cost"), json!(["optimal", 2, [0, 3]]));
    let reply = solve(
        "-n 1",
        "w(0.1; 0.2; 2.0). s(S) :- S = #sum { X : w(X) }. h(3/2.0, 2**40). two :- w(2). #show s/1. #show h/2. #show two/0.",
    );
    assert_eq!(reply["models"][0]["atoms"], json!(["h(1.5,1099511627776)", "s(2.3)", "two"]));
    assert_eq!(unless("solve -", "a :- not a.").status, 1);
}

#[test]
fn explain_gives_reasons_and_clashes() {
    let program = "bird(X) :- penguin(X). penguin(polly).\nfly(X) :- bird(X), not penguin(X).\n{ sings(X) } :- bird(X).\n\
                   loud :- #count { X : bird(X) } > 0.\n:- sings(polly).\nhen :- egg. egg :- hen.";
    let runs = ["fly(polly)", "fly(rex)", "sings(polly)", "loud", "hen"]
        .map(|atom| unless(&format!("explain - --atom {atom}"), program).output);
    let clash = unless("explain -", "a :- b.\nb.\nc.\n:- a.");
    assert_eq!(clash.status, 1);
    insta::assert_snapshot!(runs.join("\n") + "\n" + &clash.output);
}

#[test]
fn files_include_each_other_once_and_a_trace_never_overwrites_its_task() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    fs::write(path("a.lp"), "#include \"b.lp\". #const n = 1. #example f(n). #closed_world.").unwrap();
    fs::write(path("b.lp"), "#include \"./a.lp\". b(n).").unwrap();
    assert_eq!(
        unless(&format!("solve {} --json", path("a.lp")), "").json()["models"][0]["atoms"],
        json!(["b(1)"])
    );
    assert_eq!(unless(&format!("learn {0} --trace {0}", path("a.lp")), "").status, 2);
    assert!(fs::read_to_string(path("a.lp")).unwrap().starts_with("#include"));
}

#[test]
fn the_well_founded_model_is_printed_explained_or_found_contradictory() {
    let program = "-a. b :- not b. a :- b. c :- not a. d :- undefined(b). e :- b, c.";
    let model = unless("solve - --semantics wfsx --json", program).json();
    assert_eq!(
        (model["true"].to_string(), model["undefined"].to_string()),
        (r#"["-a","c","d"]"#.into(), r#"["b","e"]"#.into())
    );
    let clash = unless("solve - --semantics wfsx", "q. p :- q, not r.\n-p.");
    let why = |atom| unless(&format!("explain - --semantics wfsx --atom {atom}"), program).output;
    assert_eq!(clash.status, 1);
    insta::assert_snapshot!([clash.output, why("e"), why("a"), why("d")].join("\n"));
}

#[test]
fn a_choice_is_forced_and_runs_are_compared() {
    let run = unless("learn - --learner foil --force 3:bird(X) --force 1:cat(X)", BIRDS);
    assert!(
        run.output.contains("fly(X) :- bird(X), not penguin(X).")
            && run.messages.contains("`cat(X)` was not forced: step 1")
    );
    let own = unless("learn - --learner foil", &format!("{BIRDS} #set(force, \"3:not cat(X)\").")).output;
    assert!(own.contains("not cat(X)"), "{own}");
    let task = format!("{BIRDS} #example fly(jet).");
    let reply = unless("compare - --json --run fold --run foil,max_body=1", &task).json();
    assert_eq!((&reply["runs"][0]["uncovered"], &reply["disagreement"]["first"]), (&json!(0), &json!(true)));
    let run = unless("compare - --run fold --run fold,colour=red", &task);
    assert!(run.status == 1 && run.output.contains("there is no setting `colour`"), "{}", run.output);
}

#[test]
fn completions_know_the_flags() {
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| unless(&format!("completions {shell}"), "").output.contains("ground-limit"))
    );
}
