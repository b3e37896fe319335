//! Imports point down the list of parts, and nothing below the service touches the world.

use std::fs;
use std::path::{Path, PathBuf};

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

/// Each file of a part, without its tests, which may use any part.
fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| sources(&entry.unwrap().path())).collect();
    }
    if path.extension().is_some_and(|extension| extension != "rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(path.with_extension("rs")).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
    Vec::from_iter((!path.ends_with("tests.rs")).then(|| (path.into(), code)))
}

/// The first name of each path that starts at `crate`.
fn imported(code: &str) -> impl Iterator<Item = &str> {
    code.split("crate::").skip(1).flat_map(|rest| {
        let paths = rest
            .strip_prefix('{')
            .map_or(vec![rest], |group| group.split('}').next().unwrap().split(',').collect());
        paths
            .into_iter()
            .filter_map(|path| path.trim_start().split(|letter: char| !letter.is_alphanumeric()).next())
    })
}

#[test]
fn imports_point_down() {
    let mut faults = Vec::new();
    for (level, part) in
        LEVELS.iter().enumerate().flat_map(|(level, parts)| parts.iter().map(move |part| (level, *part)))
    {
        for (path, code) in sources(&Path::new("src").join(part)) {
            let is_allowed = |name: &&str| *name == part || LEVELS[..level].concat().contains(name);
            let outside = ["std::fs", "Instant::", "SystemTime", "std::env", "web_sys", "println!"]
                .into_iter()
                .filter(|name| level < 10 && code.contains(name));
            faults.extend(
                imported(&code)
                    .filter(|name| !is_allowed(name))
                    .chain(outside)
                    .map(|name| format!("{} uses {name}", path.display())),
            );
        }
    }
    assert_eq!(faults, [""; 0]);
}
