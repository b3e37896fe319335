//! Imports point down the list of parts, nothing below the service touches the world, and there are no import circles
//! in the learners, what they share, or the page.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The lowest first. Parts on one level do not know each other.
const LEVELS: [&[&str]; 11] = [
    &["syntax"],
    &["engine"],
    &["task"],
    &["check"],
    &["trace"],
    &["model"],
    &["ilp"],
    &["learners"],
    &["export"],
    &["service"],
    &["api", "cli", "web"],
];

/// A module or an item by its path from the crate's root, such as `ilp::space::survey`.
type Name = String;

/// The code of each module of a part, without comments, and without tests, which may use anything.
fn modules(part: &str) -> BTreeMap<Name, String> {
    let (mut found, path) = (BTreeMap::new(), Path::new("src").join(part.replace("::", "/")));
    let file = if path.is_dir() { path.join("mod.rs") } else { path.with_extension("rs") };
    let text = fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    for (place, line) in lines.iter().enumerate() {
        let declared = line.strip_suffix(';').and_then(|line| line.split_once("mod "));
        if let Some((visibility, child)) = declared
            && (visibility.is_empty() || visibility.starts_with("pub"))
            && (place == 0 || lines[place - 1] != "#[cfg(test)]")
        {
            found.extend(modules(&format!("{part}::{child}")));
        }
    }
    found.insert(part.into(), lines.join("\n"));
    found
}

/// Reads a path such as `a::{b, c::d}` off the front of `text`, and gives `prefix` before each of `a::b` and `a::c::d`.
fn read_paths(prefix: &str, text: &mut &str) -> Vec<Name> {
    let mut paths = Vec::new();
    if let Some(group) = text.strip_prefix('{') {
        *text = group.trim_start();
        while !text.starts_with('}') {
            paths.extend(read_paths(prefix, text));
            *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',').trim_start();
        }
        *text = &text[1..];
        return paths;
    }
    let (word, rest) =
        text.split_at(text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap());
    let path = match word {
        "crate" => String::new(),
        "self" => prefix.into(),
        "super" => prefix.rsplit_once("::").map_or("", |(parent, _)| parent).into(),
        _ => format!("{prefix}::{word}").trim_start_matches("::").into(),
    };
    *text = rest.strip_prefix("::").unwrap_or(rest);
    if rest.starts_with("::") { read_paths(&path, text) } else { vec![path] }
}

/// Each path in a module's code that starts at `crate`, `super`, `self` or one of its own modules.
fn imports(module: &str, code: &str, all: &BTreeMap<Name, String>) -> Vec<Name> {
    let (mut found, mut rest) = (Vec::new(), code);
    while let Some(end) = rest.find("::") {
        let before = rest[..end].trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
        let word = &rest[before.len()..end];
        let is_child = all.contains_key(&format!("{module}::{word}"));
        if ["crate", "super", "self"].contains(&word) || is_child {
            rest = &rest[before.len()..];
            found.extend(read_paths(module, &mut rest));
        } else {
            rest = &rest[end + 2..];
        }
    }
    found
}

/// For each module of `parts`, the others among them that it imports from.
fn import_graph(parts: &[&str]) -> BTreeMap<Name, BTreeSet<Name>> {
    let all: BTreeMap<Name, String> = parts.iter().flat_map(|part| modules(part)).collect();
    let mut graph = BTreeMap::new();
    for (module, code) in &all {
        let mut used = BTreeSet::new();
        for path in imports(module, code, &all) {
            let holders = all.keys().filter(|other| format!("{path}::").starts_with(&format!("{other}::")));
            used.extend(holders.max_by_key(|other| other.len()).cloned());
        }
        used.remove(module);
        graph.insert(module.clone(), used);
    }
    graph
}

fn reaches(graph: &BTreeMap<Name, BTreeSet<Name>>, start: &Name, goal: &Name) -> bool {
    let (mut seen, mut waiting) = (BTreeSet::new(), vec![start]);
    while let Some(module) = waiting.pop() {
        if seen.insert(module) {
            waiting.extend(&graph[module]);
        }
    }
    seen.contains(goal)
}

#[test]
fn imports_point_down() {
    let mut faults = Vec::new();
    for (level, parts) in LEVELS.iter().enumerate() {
        for part in *parts {
            let all = modules(part);
            for (module, code) in &all {
                for path in imports(module, code, &all) {
                    let used = path.split("::").next().unwrap();
                    if used != *part && !LEVELS[..level].concat().contains(&used) {
                        faults.push(format!("{module} uses {path}"));
                    }
                }
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn only_the_top_level_touches_the_world() {
    let mut faults = Vec::new();
    for (module, code) in LEVELS[..LEVELS.len() - 1].concat().into_iter().flat_map(modules) {
        for name in ["std::fs", "Instant::", "SystemTime", "std::env", "web_sys", "println!"] {
            if code.contains(name) {
                faults.push(format!("{module} uses {name}"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn ilp_the_learners_and_the_page_have_no_import_circles() {
    let (graph, mut faults) = (import_graph(&["ilp", "learners", "web"]), Vec::new());
    assert!(graph["learners"].contains("learners::las"), "the imports were not read");
    for (module, used) in &graph {
        for other in used.iter().filter(|other| reaches(&graph, other, module)) {
            faults.push(format!("{module} uses {other}, which leads back to it"));
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn no_learner_imports_the_insides_of_another() {
    let folder = |module: &str| module.split("::").nth(1).map(str::to_owned);
    let mut faults = Vec::new();
    for (module, used) in import_graph(&["learners"]) {
        for other in used {
            if folder(&other) != folder(&module) && other.split("::").count() > 2 {
                faults.push(format!("{module} uses {other}"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
