//! Good files with random edits. Each run must end with an answer or a message, never a panic.

mod support;

use std::fs;

use fastrand::Rng;
use support::unless;

const PIECES: &str = r#"( ) { } [ ] . , ; : :- :~ not - _ X 0 -1 99999999999 1..3 " ' % é @ ~ # + = < null var(t) #pos #modeh 0.5"#;
const ALEPH: &str =
    ":- modeh(1, east(+train)). :- modeb(*, has(+train, -car)). :- modeb(1, size(+car, #size)).
    :- determination(east/1, has/2). :- determination(east/1, size/2). :- set(clauselength, 3).
    train(a). train(b). has(a, c). has(b, 'D d'). size(c, 1). big(C) :- size(C, S), (S > 1 ; \\+ has(_, C)).";

/// Drops, copies or replaces a few words and marks, or cuts the text short.
fn mutant(text: &str, random: &mut Rng) -> String {
    let is_mark = |letter: char| !letter.is_alphanumeric() && !"_#".contains(letter);
    let mut pieces: Vec<&str> = text
        .split_inclusive(is_mark)
        .flat_map(|piece| <[_; 2]>::from(piece.split_at(piece.trim_end_matches(is_mark).len())))
        .filter(|piece| !piece.is_empty())
        .collect();
    let words: Vec<usize> = (0..pieces.len()).filter(|&place| !pieces[place].contains(is_mark)).collect();
    for _ in 0..random.usize(1..3) {
        let (place, [word, other]) =
            (random.usize(..pieces.len()), [0; 2].map(|_| words[random.usize(..words.len())]));
        let piece = random.choice(PIECES.split(' ').collect::<Vec<_>>()).unwrap();
        match random.u8(..12) {
            0 => return pieces[..place].concat(),
            1 => pieces[place] = "",
            2 => pieces[place] = piece,
            3..6 => pieces[word] = piece,
            _ => pieces[word] = pieces[other],
        }
    }
    pieces.concat()
}

fn for_mutants(texts: &[String], run: impl Fn(&str, &mut Rng) -> support::Run) {
    for seed in 0..std::env::var("MUTANTS").map_or(100, |number| number.parse().unwrap()) {
        let random = &mut Rng::with_seed(seed);
        let text = mutant(&texts[seed as usize % texts.len()], random);
        let done = run(&text, random);
        assert!(
            done.status <= 3 && (done.status != 2 || done.messages.contains("error")),
            "seed {seed}\n{text}\n{}",
            done.messages
        );
        assert!(done.status != 2 || done.output.is_empty(), "seed {seed}");
    }
}

#[test]
fn tasks() {
    let mut paths: Vec<_> = fs::read_dir("www/gallery").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let texts: Vec<String> = paths
        .iter()
        .map(|path| fs::read_to_string(path).unwrap().split_once("\n\n").unwrap().1.into())
        .collect();
    let learners = ["foil", "fold2", "fold-plus", "xfold", "las", "aspal", "raspal", "xhail", "iled", "live"];
    for_mutants(&texts, |text, random| {
        let command = match random.u8(..6) {
            0 => "solve -".into(),
            1 => "solve - --semantics wfsx".into(),
            2 | 3 => format!("learn - --learner {}", random.choice(learners).unwrap()),
            _ => "learn -".into(),
        };
        unless(&format!("{command} --time-limit 0.3 --ground-limit 200000"), text)
    });
}

#[test]
fn prolog_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("t.f"), "east(a).").unwrap();
    fs::write(folder.path().join("t.n"), "east(b).").unwrap();
    for_mutants(&[ALEPH.into()], |text, _| {
        fs::write(folder.path().join("t.b"), text).unwrap();
        unless(&format!("learn {} --time-limit 0.3", folder.path().display()), "")
    });
}

#[test]
fn models() {
    let folder = tempfile::tempdir().unwrap();
    let (model, table) = (folder.path().join("model.json"), "www/tables/labor.csv");
    assert_eq!(
        unless(&format!("learn {table} --target contract --learner fold --save {}", model.display()), "")
            .status,
        0
    );
    for_mutants(&[fs::read_to_string(&model).unwrap()], |text, random| {
        let language = random.choice(["clingo", "prolog", "english", "latex"]).unwrap();
        unless(
            &if random.bool() {
                format!("predict - {table} --explain")
            } else {
                format!("export - --to {language}")
            },
            text,
        )
    });
}
