//! Other systems' tasks, through the command.

mod support;

use std::fs;

use support::unless;

const SCORING: &str = r#"#bias("penalty(1, head). penalty(1, body(X)) :- in_body(X).")."#;

fn learn(text: &str) -> serde_json::Value {
    unless("learn - --json", text).json()
}

#[test]
fn the_dialect_is_told_by_whole_tokens() {
    for (bias, dialect) in [
        ("#modeb(not_defended). #max_penalty(9).", "ilasp"),
        ("#modeb(not q).", "fastlas"),
        ("#bias(\":- in_body(q).\").", "fastlas"),
        ("#bias(\":- body(q).\").", "ilasp"),
        ("#modeb q.", "xhail"),
        ("#modeb(not q). #set(dialect, ilasp).", "ilasp"),
    ] {
        assert_eq!(learn(&format!("#modeh(p). #pos({{p}}, {{}}). {bias}"))["dialect"], dialect, "{bias}");
    }
}

#[test]
fn a_scoring_program_decides_which_rule_is_best() {
    let task = "#modeh(p). #modeb(a). #modeb(not b). #pos({p}, {}, {a.}). #pos({}, {p}, {b.}).";
    for (dear, theory) in [("a", "p :- not b.\n"), ("neg(b)", "p :- a.\n")] {
        let learned = learn(&format!("{task} {SCORING} #bias(\"penalty(5, dear) :- in_body({dear}).\")."));
        assert_eq!(
            (&learned["theory"], &learned["score"], &learned["status"]),
            (&theory.into(), &2.into(), &"optimal".into())
        );
    }
}

#[test]
fn a_numeric_variable_gets_thresholds_which_are_scored_as_literals() {
    let example = |degrees: i32| {
        let sets = if (18..=24).contains(&degrees) { "{nice}, {}" } else { "{}, {nice}" };
        format!("#pos({sets}, {{ heat({degrees}). }}).\n")
    };
    let task = format!(
        "degrees(0..400). #modeh(nice). #modeb(heat(num_var(degrees))). {SCORING}\n{}",
        (0..400).map(example).collect::<String>()
    );
    let learned = learn(&task);
    assert_eq!(
        (&learned["theory"], &learned["score"]),
        (&"nice :- degrees(X), heat(X), X >= 18, X <= 24.\n".into(), &4.into())
    );
}

#[test]
fn a_domain_gives_its_variable_a_range() {
    let task = "#domain bird(X). bird(a; b). penguin(b). light(X) :- not penguin(X).
        #modeh flies(+bird). #modeb light(+bird). #example flies(a). #example not flies(b).";
    assert_eq!(
        unless("learn - --json --learner xhail", task).json()["theory"],
        "flies(X) :- bird(X), light(X).\n"
    );
}

#[test]
fn a_folder_is_one_task_and_converts_to_one_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().display();
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    fs::write(
        folder.path().join("kin.b"),
        utf16(":- modeh(1, old(+p)).\r\n:- modeb(*, has(+p, -p)).\r\n:- set(i, 2).\r\nhas('Ann', bo)."),
    )
    .unwrap();
    fs::write(folder.path().join("kin.f"), "old('Ann').").unwrap();
    let lone = unless(&format!("learn {path}"), "");
    assert!(lone.status == 0 && lone.messages.contains("has no negative example"), "{}", lone.messages);
    fs::write(folder.path().join("kin.n"), "old(bo).").unwrap();
    let converted = unless(&format!("convert {path}/kin.f"), "").output;
    for learner in ["fold-plus", "foil", "xfold", "las", "aspal", "raspal", "xhail", "iled"] {
        let direct = unless(&format!("learn {path} --json --learner {learner}"), "");
        assert!(
            direct.messages.contains("Aleph's format") && direct.messages.contains("kin.b:3:4"),
            "{}",
            direct.messages
        );
        assert_eq!(direct.json()["uncovered"], serde_json::json!([]), "{learner}");
        assert_eq!(
            direct.json()["theory"],
            unless(&format!("learn - --json --learner {learner}"), &converted).json()["theory"]
        );
    }
}

#[test]
fn the_manual_holds_the_table_of_learners() {
    assert!(fs::read_to_string("docs/learners.md").unwrap().contains(&unless("learners", "").output));
}

#[test]
fn a_negative_mode_gives_only_the_negated_literal() {
    let task = "t(a;b;c;d). q(a;b). r(c;d). #modeh(p(var(t))).
                #modeb(q(var(t)), (negative)). #modeb(r(var(t)), (negative)).
                #example p(a;b). #example not p(c;d).";
    for learner in ["foil", "fold", "fold2", "fold-plus", "xfold", "live"] {
        let learned = unless(&format!("learn - --json --learner {learner}"), task).json();
        let theory = learned["theory"].as_str().unwrap();
        assert!(theory.contains("not r(X)"), "{learner}: {theory}");
        assert!(!theory.replace("not q(X)", "").contains("q(X)"), "{learner}: {theory}");
    }
}
