//! Accuracy and size by cross-validation, for each CSV file in a folder. The target is the column `class`.

use std::path::PathBuf;
use std::process::Command;

const LEARNERS: [&str; 3] = ["fold", "fold2", "fold-plus"];

fn main() {
    let Some(folder) = std::env::args().nth(1).filter(|first| first != "--bench") else {
        return println!("Name a folder of CSV files: scripts/bench tables FOLDER");
    };
    let mut files: Vec<PathBuf> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "csv"));
    files.sort();
    // For two classes and for more: each learner's accuracy and conditions on each table.
    let mut kinds = [Vec::new(), Vec::new()];
    let line = |name: &str, figures: [[f64; 2]; 3]| {
        let cells =
            figures.map(|[accuracy, conditions]| format!("{:.1} ({conditions:.1})", 100.0 * accuracy));
        println!("| {name} | {} |", cells.join(" | "));
    };
    println!("| Table | {} |", LEARNERS.join(" | "));
    for file in files {
        let replies = LEARNERS.map(|learner| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_unless"));
            command.arg("evaluate").arg(&file).args(["--target", "class", "--json", "--learner", learner]);
            serde_json::from_slice::<serde_json::Value>(&command.output().unwrap().stdout).unwrap()
        });
        let figures = replies
            .each_ref()
            .map(|reply| ["accuracy", "conditions"].map(|name| reply[name].as_f64().unwrap()));
        line(&file.file_stem().unwrap().to_string_lossy(), figures);
        kinds[usize::from(replies[0]["classes"].as_array().unwrap().len() > 2)].push(figures);
    }
    for (tables, name) in
        kinds.iter().zip(["two classes", "more classes"]).filter(|(tables, _)| !tables.is_empty())
    {
        let mean = |learner: usize| {
            [0, 1].map(|figure| {
                tables.iter().map(|each| each[learner][figure]).sum::<f64>() / tables.len() as f64
            })
        };
        line(&format!("Mean of {} with {name}", tables.len()), [0, 1, 2].map(mean));
    }
}
