//! A closed pipe, Ctrl-C, and a write that fails.

#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

/// Runs the command on `input`, after the shell has run `setup`.
fn start(setup: &str, arguments: &str, input: &str) -> Child {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{setup}\nexec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_unless")]);
    let mut child =
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_quietly() {
    for arguments in ["solve - -n 0", "solve - -n 0 --json"] {
        let mut child = start("", arguments, "{ p(1..60) }.");
        assert!(!BufReader::new(child.stdout.take().unwrap()).fill_buf().unwrap().is_empty());
        let done = child.wait_with_output().unwrap();
        assert_eq!(
            (done.status.code(), &*String::from_utf8_lossy(&done.stderr)),
            (Some(0), ""),
            "{arguments}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_c_prints_the_best_answer_so_far() {
    let pigeons =
        "{ in(P,1..15) } 1 :- P = 1..16. :- in(P,H), in(Q,H), P < Q. :~ P = 1..16, not in(P,_). [1,P]";
    let child = start("", "solve - --json", pigeons);
    // The time that it has computed for, in hundredths of a second, does not depend on how busy the machine is.
    let computed = || {
        fs::read_to_string(format!("/proc/{}/stat", child.id())).ok()?.split(' ').nth(13)?.parse::<u32>().ok()
    };
    while computed().unwrap() < 50 {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    let done = child.wait_with_output().unwrap();
    let reply: serde_json::Value = serde_json::from_slice(&done.stdout).unwrap();
    assert_eq!((done.status.code(), reply["stopped"].as_str()), (Some(3), Some("interrupted")));
    assert_eq!(reply["models"][0]["atoms"].as_array().unwrap().len(), 15);
}

#[test]
fn a_write_that_fails_or_is_killed_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.json");
    fs::write(&path, "old").unwrap();
    // A file past the cap kills the process, or fails to be written if that signal is ignored.
    for (setup, status) in [("ulimit -f 1; trap '' XFSZ", Some(2)), ("ulimit -c 0; ulimit -f 1", None)] {
        let child = start(setup, &format!("learn www/gallery/birds.las --trace {}", path.display()), "");
        assert_eq!(child.wait_with_output().unwrap().status.code(), status);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    }
}

#[test]
fn an_output_never_replaces_an_included_file() {
    let folder = tempfile::tempdir().unwrap();
    let setup = format!("cd {}; echo 'b(a). c(d).' >b.lp", folder.path().display());
    let task = "#include \"b.lp\". #example f(a). #example not f(d).";
    let done = start(&setup, "learn - --save b.lp", task).wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&done.stderr).contains("b.lp is an input"));
    assert_eq!(fs::read_to_string(folder.path().join("b.lp")).unwrap(), "b(a). c(d).\n");
}
