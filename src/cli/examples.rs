//! The examples that end each page of help. A test runs every line that starts with `unless`.

pub const OVERVIEW: &str = "\
Exit status: 0 an answer; 1 no solution, no answer set or a failed check; 2 bad input; 3 a limit was reached.

Examples, to run in Unless's source folder:
  unless learn www/gallery/birds.las
  unless learn www/tables/iris.csv --target species --save iris.json
  unless predict iris.json www/tables/iris.csv --explain
  unless solve www/gallery/answer-sets.las -n 0
  unless explain www/gallery/answer-sets.las --atom 'comes(al)'";

pub const LEARN: &str = "\
Examples, to run in Unless's source folder:
  unless learn www/gallery/birds.las --learner fold --trace steps.html
  unless learn www/tables/iris.csv --target species --save iris.json";

pub const EVALUATE: &str = "\
Examples, to run in Unless's source folder:
  unless evaluate www/tables/iris.csv --target species
  unless evaluate www/tables/iris.csv --target species --learner fold --folds 5";

pub const PREDICT: &str = "\
Examples, to run in Unless's source folder:
  unless learn www/tables/iris.csv --target species --save iris.json
  unless predict iris.json www/tables/iris.csv --explain";

pub const EXPORT: &str = "\
Examples, to run in Unless's source folder:
  unless learn www/tables/iris.csv --target species --save iris.json
  unless export iris.json --to english";

pub const CHECK: &str = "\
Examples, to run in Unless's source folder:
  unless learn www/gallery/birds.las > theory.lp
  unless check www/gallery/birds.las --theory theory.lp";

pub const COMPARE: &str = "\
Examples, to run in Unless's source folder:
  unless compare www/gallery/exercise.las
  unless compare www/gallery/birds.las --run foil --run 'fold2 alpha=0.5'";

pub const SPACE: &str = "\
Examples, to run in Unless's source folder:
  unless space www/gallery/even-loop.las
  unless space www/gallery/even-loop.las --contains 'p :- not q.'";

pub const CONVERT: &str = "\
Example, for Aleph's files kin.b, kin.f and kin.n:
  unless convert kin.b > kin.las";

pub const LEARNERS: &str = "\
Examples, to run in Unless's source folder:
  unless learners
  unless learn www/gallery/birds.las --learner foil";

pub const SOLVE: &str = "\
Examples, to run in Unless's source folder:
  unless solve www/gallery/answer-sets.las -n 0
  unless solve www/gallery/well-founded.las --semantics wfsx";

pub const EXPLAIN: &str = "\
Examples, to run in Unless's source folder:
  unless explain www/gallery/answer-sets.las --atom 'comes(al)'
  unless explain www/gallery/well-founded.las --atom 'wins(a)'";

pub const COMPLETIONS: &str = "\
Example:
  unless completions bash > unless.bash
  source unless.bash";

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use clap::{CommandFactory, Parser};

    use crate::cli::arguments::Arguments;
    use crate::cli::{Exit, run};

    const ALEPH: [(&str, &str); 3] = [
        ("kin.b", ":- modeh(1, old(+p)).\n:- modeb(*, has(+p, -p)).\nhas(ann, bo)."),
        ("kin.f", "old(ann)."),
        ("kin.n", "old(bo)."),
    ];

    /// The words of a line as a shell parts them. A file that is named without a folder is put in `folder`.
    fn words(line: &str, folder: &Path) -> Vec<String> {
        let mut words = Vec::new();
        for (piece, is_quoted) in line.split('\'').zip([false, true].into_iter().cycle()) {
            if is_quoted {
                words.push(piece.to_owned());
                continue;
            }
            for word in piece.split_whitespace() {
                let is_file = word.contains('.') && !word.contains('/');
                words.push(if is_file { folder.join(word).display().to_string() } else { word.to_owned() });
            }
        }
        words
    }

    #[test]
    fn every_page_of_help_has_examples_that_give_an_answer() {
        let command = Arguments::command();
        for page in command.get_subcommands().chain([&command]) {
            let folder = tempfile::tempdir().unwrap();
            for (name, text) in ALEPH {
                fs::write(folder.path().join(name), text).unwrap();
            }
            let help = page.get_after_help().map(ToString::to_string).unwrap_or_default();
            let lines: Vec<&str> = help.lines().filter(|line| line.starts_with("  unless ")).collect();
            assert!(lines.iter().any(|line| line.contains(page.get_name())), "{}", page.get_name());
            for line in lines {
                let (line, output) = line.split_once(" > ").unwrap_or((line, "output"));
                let arguments = Arguments::try_parse_from(words(line, folder.path())).unwrap();
                let output = fs::File::create(folder.path().join(output)).unwrap();
                let exit = run(&arguments.command, Box::new(output));
                assert!(matches!(exit, Ok(Exit::Answer)), "{line}: {:?}", exit.err());
            }
        }
    }
}
