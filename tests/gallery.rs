//! Every lesson's result and the sentences of its trace, as snapshots.

mod support;

use std::fs;

/// The lesson whose task has no solution, so that the command exits with 1. Every other must exit with 0.
const WITHOUT_SOLUTION: &str = "no-solution";

#[test]
fn each_lesson_gives_its_theory_and_tells_its_story() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.json");
    for lesson in fs::read_dir("www/gallery").unwrap().map(|entry| entry.unwrap().path()) {
        let name = lesson.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&lesson).unwrap();
        let learns = text.lines().any(|line| line.starts_with("#example") || line.starts_with("#pos"));
        let mut run = support::unless(
            &if learns { format!("learn - --trace {}", path.display()) } else { "solve - -n 0".into() },
            &text,
        );
        let status = if name == WITHOUT_SOLUTION { 1 } else { 0 };
        assert_eq!((run.status, &*run.messages), (status, ""), "{name}");
        if learns {
            let trace: serde_json::Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
            for (step, number) in trace["steps"].as_array().unwrap().iter().zip(1..) {
                run.output += &format!("\n{number}. {}", step["sentence"].as_str().unwrap());
            }
        }
        insta::assert_snapshot!(name, run.output);
    }
}
