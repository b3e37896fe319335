//! A task as the texts of three editors, and the one file that stores them.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::syntax::directive::Directive;
use crate::syntax::{Sources, Span, parse};

/// One task file, split in three.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Parts {
    pub background: String,
    pub examples: String,
    pub bias: String,
}

/// Opens a file that [`Parts::join`] wrote. Its number is the version of that layout.
const HEADER: &str = "% unless task 1\n";
const EXAMPLES_MARK: &str = "\n%% examples\n";
const BIAS_MARK: &str = "\n%% bias\n";

/// How many `%` open a line that has nothing after them but the name of a mark. A mark has two, and other
/// lines count as none.
fn mark_depth(line: &str) -> usize {
    let name = line.trim_start_matches('%');
    let is_named = matches!(name.trim_end_matches(['\r', '\n']), " examples" | " bias");
    if is_named { line.len() - name.len() } else { 0 }
}

/// Gives one more `%` to each line that is a mark, or that would be read as an escaped one.
fn escaped(text: &str) -> String {
    text.split_inclusive('\n').flat_map(|line| [if mark_depth(line) >= 2 { "%" } else { "" }, line]).collect()
}

fn unescaped(text: &str) -> String {
    text.split_inclusive('\n').map(|line| if mark_depth(line) > 2 { &line[1..] } else { line }).collect()
}

/// The bytes of a span in a text that was parsed alone, where positions count from 1, after any byte-order
/// mark.
pub(super) fn bytes(text: &str, span: Span) -> Range<usize> {
    let mark = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    span.start as usize + mark - 1..span.end as usize + mark - 1
}

/// Each statement's bytes, with its directive if it is one.
pub(super) fn statements(text: &str) -> Vec<(Range<usize>, Option<Directive>)> {
    let mut sources = Sources::default();
    let Some(source) = sources.add("", text) else { return Vec::new() };
    let parsed = parse(source);
    let mut directives = parsed.document.directives.into_iter().peekable();
    let each = |span: Span| {
        (bytes(text, span), directives.next_if(|(_, at)| at.start < span.end).map(|(directive, _)| directive))
    };
    parsed.statements.into_iter().map(each).collect()
}

impl Parts {
    /// The texts that [`Parts::join`] was given, or any other file sorted by purpose.
    pub fn split(text: &str) -> Parts {
        Parts::stored(text).unwrap_or_else(|| {
            let text = text.replace("\r\n", "\n");
            Parts::stored(&text).unwrap_or_else(|| Parts::sorted(&text))
        })
    }

    fn stored(text: &str) -> Option<Parts> {
        let (background, rest) = text.strip_prefix(HEADER)?.split_once(EXAMPLES_MARK)?;
        let (examples, bias) = rest.split_once(BIAS_MARK)?;
        Some(Parts {
            background: unescaped(background),
            examples: unescaped(examples),
            bias: unescaped(bias),
        })
    }

    /// Sorts a file's statements by what they are for. Each takes the comments before it, and those on its
    /// line.
    fn sorted(text: &str) -> Parts {
        const BACKGROUND: usize = 0;
        const EXAMPLES: usize = 1;
        const BIAS: usize = 2;
        let (mut parts, mut taken, mut last) = ([const { String::new() }; 3], 0, BACKGROUND);
        let statements = statements(text);
        for (place, (range, directive)) in statements.iter().enumerate() {
            let written = &text[range.clone()];
            let part = match directive {
                Some(directive) if directive.is_example() => EXAMPLES,
                Some(_) => BIAS,
                // A statement that does not parse goes by its first word.
                None if ["#example", "#pos", "#neg"].iter().any(|start| written.starts_with(start)) => {
                    EXAMPLES
                }
                None if written.starts_with("#mode") => BIAS,
                None => BACKGROUND,
            };
            let gap = &text[range.end..statements.get(place + 1).map_or(text.len(), |(next, _)| next.start)];
            let line = gap.find('\n').map(|end| &gap[..=end]).filter(|line| !line.contains("%*"));
            let end = range.end + line.map_or(0, str::len);
            if part != last && !parts[part].is_empty() && !parts[part].ends_with('\n') {
                parts[part].push('\n');
            }
            parts[part].push_str(&text[taken..end]);
            (taken, last) = (end, part);
        }
        parts[last].push_str(&text[taken..]);
        let tidy =
            |part: String| if part.trim().is_empty() { String::new() } else { format!("{}\n", part.trim()) };
        let [background, examples, bias] = parts.map(tidy);
        Parts { background, examples, bias }
    }

    /// Several files as one task.
    pub fn of_files<'a>(texts: impl Iterator<Item = &'a str>) -> Parts {
        texts.map(Parts::split).fold(Parts::default(), |mut whole, mut parts| {
            for (text, more) in whole.texts().into_iter().zip(parts.texts()) {
                text.push_str(if text.is_empty() || text.ends_with('\n') { "" } else { "\n" });
                text.push_str(more);
            }
            whole
        })
    }

    /// One file, from which [`Parts::split`] gives back exactly these texts.
    pub fn join(&self) -> String {
        let [background, examples, bias] =
            [&self.background, &self.examples, &self.bias].map(|text| escaped(text));
        format!("{HEADER}{background}{EXAMPLES_MARK}{examples}{BIAS_MARK}{bias}")
    }

    pub fn parses(&self) -> bool {
        Sources::default().add("", &self.join()).is_some_and(|source| parse(source).errors.is_empty())
    }

    pub(super) fn texts(&mut self) -> [&mut String; 3] {
        [&mut self.background, &mut self.examples, &mut self.bias]
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::Parts;

    #[test]
    fn a_file_splits_by_purpose_and_keeps_its_comments() {
        let parts = Parts::split(
            "% birds\nb(a). #example f(a). % seen\n% how\n#modeh(f(+b)).\nb(c). oops(\n#example f(c\n% end",
        );
        assert_eq!(parts.background, "% birds\nb(a).\nb(c). oops(\n");
        assert_eq!(parts.examples, "#example f(a). % seen\n#example f(c\n% end\n");
        assert_eq!(parts.bias, "% how\n#modeh(f(+b)).\n");
    }

    #[test]
    fn a_saved_task_opens_exactly_as_it_was() {
        let parts = Parts {
            background: "a.\n\n#example a".into(),
            examples: String::new(),
            bias: "% only this\n".into(),
        };
        assert_eq!(Parts::split(&parts.join()), parts);
        let frozen = Parts::split(include_str!("../../tests/frozen/task-1.las"));
        assert_eq!(frozen.examples, "#example fly(tweety).\n#closed_world.\n");
        assert_eq!(
            (&*frozen.background, &*frozen.bias),
            ("bird(tweety). cat(kitty).\n", "#set(learner, fold).\n")
        );
    }

    #[test]
    fn any_three_texts_come_back_exactly() {
        let pieces = [
            "%% examples",
            "%% bias",
            "\n%% examples\n",
            "\n%% bias\n",
            "% unless task 1\n",
            " bias",
            "%",
            "\n",
            "\r\n",
            "\r",
            " ",
            "a.",
            "é",
            "\u{feff}",
        ];
        let mut random = Rng::with_seed(1);
        for _ in 0..20_000 {
            let [background, examples, bias]: [String; 3] = [0; 3]
                .map(|_| (0..random.usize(..7)).map(|_| pieces[random.usize(..pieces.len())]).collect());
            let parts = Parts { background, examples, bias };
            assert_eq!(Parts::split(&parts.join()), parts);
        }
    }

    #[test]
    fn a_typed_mark_is_escaped() {
        let file = "% unless task 1\n%%%% bias\n%% examples\n%%% bias\na.\n%% bias\n";
        let parts = Parts { background: "%%% bias".into(), examples: "%% bias\na.".into(), bias: "".into() };
        assert_eq!(parts.join(), file);
        assert_eq!(Parts::split(&file.replace('\n', "\r\n")), parts);
    }
}
