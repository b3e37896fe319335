//! Edits to a task's text that leave the rest of it, comments included, as the user wrote it.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::engine::ground::pools;
use crate::syntax::ast::{Term, TermKind};
use crate::syntax::directive::Directive;
use crate::syntax::{Joined, Sources, parse};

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

/// Each statement's bytes, with its directive if it is one.
fn statements(text: &str) -> Vec<(Range<usize>, Option<Directive>)> {
    let mut sources = Sources::default();
    let Some(source) = sources.add("", text) else { return Vec::new() };
    let shift = text.len() - source.text.len();
    let parsed = parse(source);
    let mut directives = parsed.document.directives.into_iter().peekable();
    let each = |span: crate::syntax::Span| {
        let directive = directives.next_if(|(_, at)| at.start < span.end).map(|(directive, _)| directive);
        let range = source.range(span);
        (range.start + shift..range.end + shift, directive)
    };
    parsed.statements.into_iter().map(each).collect()
}

impl Parts {
    /// Sorts a file's statements by what they are for. Each takes the comments before it, and those on its line.
    pub fn split(text: &str) -> Parts {
        let text = text.replace("\r\n", "\n");
        if let Some((background, rest)) =
            text.strip_prefix(HEADER).and_then(|rest| rest.split_once(EXAMPLES_MARK))
            && let Some((examples, bias)) = rest.split_once(BIAS_MARK)
        {
            return Parts { background: background.into(), examples: examples.into(), bias: bias.into() };
        }
        let (mut parts, mut taken, mut last) = ([const { String::new() }; 3], 0, 0);
        let statements = statements(&text);
        for (place, (range, directive)) in statements.iter().enumerate() {
            let written = &text[range.clone()];
            let part = match directive {
                Some(directive) => 2 - usize::from(directive.is_example()),
                None if ["#example", "#pos", "#neg"].iter().any(|start| written.starts_with(start)) => 1,
                None => 2 * usize::from(written.starts_with("#mode")),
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

    pub fn join(&self) -> String {
        format!("{HEADER}{}{EXAMPLES_MARK}{}{BIAS_MARK}{}", self.background, self.examples, self.bias)
    }

    fn texts(&mut self) -> [&mut String; 3] {
        [&mut self.background, &mut self.examples, &mut self.bias]
    }

    /// Makes `atom` a positive example, a negative one, or neither.
    pub fn label(&mut self, atom: &str, positive: Option<bool>) {
        let line =
            |positive: bool, atom: &str| format!("#example {}{atom}", if positive { "" } else { "not " });
        let mut wanted = positive;
        for text in self.texts() {
            rewrite(text, |directive| {
                let Directive::Example { positive, atom: written, penalty, priority } = directive else {
                    return None;
                };
                let atoms: Vec<String> = written_out(written).iter().map(Term::to_string).collect();
                atoms.iter().find(|each| *each == atom)?;
                let suffix = [penalty.map(|n| format!(" ={n}")), priority.map(|n| format!(" @{n}"))]
                    .into_iter()
                    .flatten();
                let suffix: String = suffix.collect();
                let sign = |each: &String| if each == atom { wanted.take() } else { Some(*positive) };
                let signs: Vec<_> = atoms.iter().map(sign).collect();
                let lines = signs
                    .into_iter()
                    .zip(&atoms)
                    .filter_map(|(sign, each)| Some(format!("{}{suffix}.", line(sign?, each))));
                Some(Joined(&lines.collect::<Vec<_>>(), "\n").to_string())
            });
        }
        if let Some(positive) = wanted {
            append(&mut self.examples, &(line(positive, atom) + "."));
        }
    }

    pub fn close_world(&mut self) {
        append(&mut self.examples, "#closed_world.");
    }

    /// Gives a setting a value, or takes it back to its default.
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        let mut wanted = value.map(|value| format!("#set({name}, {value})."));
        for text in self.texts() {
            rewrite(text, |directive| match directive {
                Directive::Setting(terms) if terms[0].to_string().replace('-', "_") == name => {
                    Some(wanted.take().unwrap_or_default())
                }
                _ => None,
            });
        }
        wanted.iter().for_each(|line| append(&mut self.bias, line));
    }
}

/// The atoms that a term stands for. Only pools and intervals of numbers are written out.
fn written_out(atom: &Term) -> Vec<Term> {
    const MAX_WRITTEN_OUT: usize = 10_000;
    let mut atom = atom.clone();
    atom.replace(&mut |term| {
        let TermKind::Interval(low, high) = &term.kind else { return None };
        let [low, high] = [low, high].map(|bound| i64::try_from(bound.as_number()?).ok());
        let numbers: Vec<Term> = (low?..=high?).take(MAX_WRITTEN_OUT).map(Term::number).collect();
        (1..MAX_WRITTEN_OUT).contains(&numbers.len()).then(|| Term::generated(TermKind::Pool(numbers)))
    });
    pools::of_term(&atom).unwrap_or_default()
}

/// Replaces each directive for which `replacement` gives a text. An empty text takes an emptied line with it.
fn rewrite(text: &mut String, mut replacement: impl FnMut(&Directive) -> Option<String>) {
    let found = statements(text)
        .into_iter()
        .filter_map(|(range, directive)| Some((range, replacement(&directive?)?)));
    for (mut range, new) in found.collect::<Vec<_>>().into_iter().rev() {
        if new.is_empty() {
            range.end = text.len() - text[range.end..].trim_start_matches(' ').len();
            let alone = (range.start == 0 || text[..range.start].ends_with('\n'))
                && text[range.end..].starts_with('\n');
            range.end += usize::from(alone);
        }
        text.replace_range(range, &new);
    }
}

fn append(text: &mut String, line: &str) {
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text.push_str(line);
    text.push('\n');
}

#[cfg(test)]
mod tests {
    use super::Parts;

    fn examples(text: &str) -> Parts {
        Parts { examples: text.into(), ..Parts::default() }
    }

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
    fn labelling_rewrites_only_the_example_in_question() {
        let mut parts = examples("#example f(a) =2. % keep\n#example f(b).\n#example f(1..3).");
        parts.label("f(a)", Some(false));
        parts.label("f(b)", None);
        parts.label("f(2)", Some(false));
        parts.label("f(z)", Some(true));
        let wanted = "#example not f(a) =2. % keep\n#example f(1).\n#example not f(2).\n#example f(3).\n#example f(z).\n";
        assert_eq!(parts.examples, wanted);
    }

    #[test]
    fn a_setting_is_replaced_where_it_stands() {
        let mut parts = examples("#set(alpha, 1).\n#closed_world.\n");
        parts.set("alpha", Some("auto"));
        parts.set("ties", Some("last"));
        assert_eq!(
            (&*parts.examples, &*parts.bias),
            ("#set(alpha, auto).\n#closed_world.\n", "#set(ties, last).\n")
        );
        parts.set("alpha", None);
        assert_eq!(parts.examples, "#closed_world.\n");
    }
}
