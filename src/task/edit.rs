//! Edits to a task's text that leave the rest of it, comments included, as the user wrote it.

use std::ops::Range;

pub use super::parts::Parts;
use super::parts::{bytes, statements};
use crate::engine::ground::pools;
use crate::syntax::ast::{Term, TermKind};
use crate::syntax::directive::{Directive, Interpretation};
use crate::syntax::{Quoted, Sources, comments, parse_term};

const HYPOTHESIS: &str = "hypothesis";

impl Parts {
    /// Leaves no two blank lines together.
    pub fn squeeze(&mut self) {
        for text in self.texts() {
            let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
            lines.dedup_by(|next, last| next.trim().is_empty() && last.trim().is_empty());
            *text = lines.concat();
        }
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
                Some(lines.collect::<Vec<_>>().join("\n"))
            });
        }
        if let Some(positive) = wanted {
            append(&mut self.examples, &(line(positive, atom) + "."));
        }
    }

    /// Calls `change` with the text, the bytes and the tree of the `#pos` or `#neg` example at `place`.
    fn with_interpretation(
        &mut self,
        mut place: usize,
        change: impl FnOnce(&mut String, Range<usize>, &Interpretation),
    ) {
        for text in self.texts() {
            for (range, directive) in statements(text) {
                match directive {
                    Some(Directive::Interpretation(found)) if place == 0 => {
                        return change(text, range, &found);
                    }
                    Some(Directive::Interpretation(_)) => place -= 1,
                    _ => {}
                }
            }
        }
    }

    /// Includes, excludes or leaves unstated some atoms of one example.
    pub fn state(&mut self, place: usize, changes: &[(String, Option<bool>)]) {
        self.with_interpretation(place, |text, _, example| {
            let side = |written: &[Term], included: bool| {
                let is_changed = |atom: &String| changes.iter().any(|(changed, _)| changed == atom);
                let mut atoms = Vec::new();
                for term in written {
                    let all: Vec<String> = written_out(term).iter().map(Term::to_string).collect();
                    let is_touched = all.iter().any(is_changed);
                    atoms.extend(
                        if is_touched { all } else { vec![term.to_string()] }
                            .into_iter()
                            .filter(|atom| !is_changed(atom)),
                    );
                }
                atoms.extend(
                    changes
                        .iter()
                        .filter(|(_, state)| *state == Some(included))
                        .map(|(atom, _)| atom.clone()),
                );
                format!("{{{}}}", atoms.join(", "))
            };
            let range = bytes(text, example.sets);
            let gap = if text[range.clone()].contains('\n') { ",\n  " } else { ", " };
            replace(text, range, &[side(&example.included, true), side(&example.excluded, false)].join(gap));
        });
    }

    pub fn add_interpretation(&mut self, positive: bool) {
        append(&mut self.examples, if positive { "#pos({}, {})." } else { "#neg({}, {})." });
    }

    fn directives(&self) -> impl Iterator<Item = Directive> {
        let texts = [&self.background, &self.examples, &self.bias];
        texts.into_iter().flat_map(|text| statements(text)).filter_map(|(_, directive)| directive)
    }

    fn interpretation_name(&self, place: usize) -> Option<String> {
        let mut labels = self.directives().filter_map(|directive| match directive {
            Directive::Interpretation(example) => Some(example.label),
            _ => None,
        });
        Some(labels.nth(place)?.name?.to_string())
    }

    /// How many orderings name the `#pos` or `#neg` example at `place`.
    pub fn orderings_of(&self, place: usize) -> usize {
        let Some(name) = self.interpretation_name(place) else { return 0 };
        self.directives().filter(|directive| orders(directive, &name)).count()
    }

    /// Also removes the orderings that name it.
    pub fn remove_interpretation(&mut self, place: usize) {
        if let Some(name) = self.interpretation_name(place) {
            for text in self.texts() {
                rewrite(text, |directive| orders(directive, &name).then(String::new));
            }
        }
        self.with_interpretation(place, |text, range, _| replace(text, range, ""));
    }

    /// Whether any mode or explicit rule gives a learner something to choose from.
    pub fn has_space(&self) -> bool {
        self.directives()
            .any(|directive| matches!(directive, Directive::Mode(_) | Directive::ExplicitRule { .. }))
    }

    /// The predicate of the first `#example`.
    pub fn first_target(&self) -> Option<String> {
        self.directives().find_map(|directive| match directive {
            Directive::Example { atom, .. } => Some(atom.signatures().next()?.name.to_string()),
            _ => None,
        })
    }

    /// Gives the predicate of `atom` these words, or none if they are empty.
    pub fn set_phrase(&mut self, atom: &str, words: &str) {
        let parsed = Sources::default().add("", atom).and_then(|source| parse_term(source).ok());
        let Some(signature) = parsed.and_then(|term| term.signatures().next()) else { return };
        let wanted = (!words.is_empty()).then(|| format!("#set(phrase, {atom}, {}).", Quoted(words)));
        self.replace_setting(wanted, |terms| match terms {
            [name, atom, ..] => name.to_string() == "phrase" && atom.signatures().any(|own| own == signature),
            _ => false,
        });
    }

    pub fn close_world(&mut self) {
        append(&mut self.examples, "#closed_world.");
    }

    /// One that the task has already, word for word, is not added again.
    pub fn add_example(&mut self, text: &str) {
        if !self.examples.lines().any(|line| line == text) {
            append(&mut self.examples, text);
        }
    }

    /// The programs that `#set(hypothesis, …)` gives.
    pub fn hypotheses(&self) -> Vec<String> {
        let texts = [&self.background, &self.examples, &self.bias]
            .into_iter()
            .filter(|text| text.contains(HYPOTHESIS));
        texts
            .flat_map(|text| statements(text))
            .filter_map(|(_, directive)| hypothesis(&directive?).map(str::to_owned))
            .collect()
    }

    /// Rewrites or removes the hypothesis at `place`. One past the last is added.
    pub fn set_hypothesis(&mut self, place: usize, program: Option<&str>) {
        let (mut wanted, mut seen) =
            (program.map(|program| format!("#set({HYPOTHESIS}, {}).", Quoted(program))), 0);
        for text in self.texts().into_iter().filter(|text| text.contains(HYPOTHESIS)) {
            rewrite(text, |directive| {
                hypothesis(directive)?;
                seen += 1;
                (seen == place + 1).then(|| wanted.take().unwrap_or_default())
            });
        }
        wanted.iter().for_each(|line| append(&mut self.bias, line));
    }

    /// The value that a setting is given, as it is spelt.
    pub fn setting(&self, name: &str) -> Option<String> {
        let texts =
            [&self.background, &self.examples, &self.bias].into_iter().filter(|text| text.contains(name));
        texts.flat_map(|text| statements(text)).rev().find_map(|(_, directive)| match directive? {
            Directive::Setting(terms) if terms[0].to_string() == name => terms.get(1).map(Term::to_string),
            _ => None,
        })
    }

    /// Gives a setting a value, or takes it back to its default.
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        let wanted = value.map(|value| format!("#set({name}, {value})."));
        self.replace_setting(wanted, |terms| terms[0].to_string().replace('-', "_") == name);
    }

    /// Puts `wanted` in place of the first `#set` that `is_old`, or else at the end, and removes the others.
    fn replace_setting(&mut self, mut wanted: Option<String>, is_old: impl Fn(&[Term]) -> bool) {
        for text in self.texts() {
            rewrite(text, |directive| match directive {
                Directive::Setting(terms) if is_old(terms) => Some(wanted.take().unwrap_or_default()),
                _ => None,
            });
        }
        if let Some(line) = wanted {
            append(&mut self.bias, &line);
        }
    }
}

fn orders(directive: &Directive, name: &str) -> bool {
    matches!(directive, Directive::Ordering(ordering) if ordering.examples.iter().any(|each| each.to_string() == name))
}

fn hypothesis(directive: &Directive) -> Option<&str> {
    let Directive::Setting(terms) = directive else { return None };
    let [name, Term { kind: TermKind::String(program), .. }] = &terms[..] else { return None };
    (name.to_string() == HYPOTHESIS).then_some(program)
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

/// Replaces each directive for which `replacement` gives a text.
fn rewrite(text: &mut String, mut replacement: impl FnMut(&Directive) -> Option<String>) {
    let found = statements(text)
        .into_iter()
        .filter_map(|(range, directive)| Some((range, replacement(&directive?)?)));
    found.collect::<Vec<_>>().into_iter().rev().for_each(|(range, new)| replace(text, range, &new));
}

/// The comments in `range` follow the new text. With neither, an emptied line goes too.
fn replace(text: &mut String, mut range: Range<usize>, new: &str) {
    let mut new = new.to_owned();
    for comment in comments(&text[range.clone()]) {
        if !new.is_empty() && !new.ends_with('\n') {
            new.push(' ');
        }
        new.push_str(comment);
    }
    if new.ends_with('\n') && text[range.end..].starts_with('\n') {
        new.pop();
    }
    if new.is_empty() {
        range.end = text.len() - text[range.end..].trim_start_matches(' ').len();
        let starts_line = range.start == 0 || text[..range.start].ends_with('\n');
        range.end += usize::from(starts_line && text[range.end..].starts_with('\n'));
    }
    text.replace_range(range, &new);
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
    fn labelling_rewrites_only_the_example_in_question() {
        let mut parts = examples("#example f(a) =2. % keep\n#example f(b).\n#example f(1..3).");
        parts.label("f(a)", Some(false));
        parts.label("f(b)", None);
        parts.label("f(2)", Some(false));
        parts.label("f(z)", Some(true));
        let wanted = "#example not f(a) =2. % keep\n#example f(1).\n#example not f(2).\n#example \
                      f(3).\n#example f(z).\n";
        assert_eq!(parts.examples, wanted);
    }

    #[test]
    fn stating_an_atom_keeps_the_name_the_context_and_the_other_atoms() {
        let mut parts = examples("#neg({a}, {}).\n#pos(e@2, {p(1..3), q(1;2)}, {r}, { c. % why\n}).\n");
        parts.state(1, &[("p(2)".into(), Some(false)), ("r".into(), None), ("s".into(), Some(true))]);
        parts.remove_interpretation(0);
        assert_eq!(parts.examples, "#pos(e@2, {p(1), p(3), q(1; 2), s}, {p(2)}, { c. % why\n}).\n");
    }

    #[test]
    fn comments_inside_a_rewritten_statement_stay() {
        let mut parts =
            examples("#example f(a; % seen\n \"%\"; %* x %* y *% *% b).\n#pos({p, % why\n q}, {}).");
        parts.label("f(b)", Some(false));
        parts.state(0, &[("q".into(), None)]);
        let wanted = "#example f(a).\n#example f(\"%\").\n#example not f(b). % seen\n%* x %* y *% *%\n\
                      #pos({p},\n  {} % why\n).";
        assert_eq!((&*parts.examples, parts.parses()), (wanted, true));
    }

    #[test]
    fn an_example_is_added_once() {
        let mut parts = examples("% #pos({a}, {}).");
        parts.add_example("#pos({a}, {}).");
        parts.add_example("#pos({a}, {}).");
        assert_eq!(parts.examples, "% #pos({a}, {}).\n#pos({a}, {}).\n");
    }

    #[test]
    fn an_example_goes_with_its_orderings() {
        let kept = "#pos(b, {}, {}).\n#pos(c, {}, {}).\n#brave_ordering(b, c).\n";
        let mut parts = examples(&format!("#pos(a, {{}}, {{}}).\n{kept}#cautious_ordering(o@1, c, a).\n"));
        assert_eq!([0, 2].map(|place| parts.orderings_of(place)), [1, 2]);
        parts.remove_interpretation(0);
        assert_eq!(parts.examples, kept);
    }

    #[test]
    fn a_phrase_replaces_that_of_its_own_predicate_only() {
        let mut parts = Parts::split("#set(phrase, p(Y), \"Y is old\").\n#set(phrase, p(X,Y), \"X has Y\").");
        parts.set_phrase("p(X)", "X is \"new\"");
        parts.set_phrase("p(X,Y)", "");
        assert_eq!(parts.bias, "#set(phrase, p(X), \"X is \\\"new\\\"\").\n");
    }

    #[test]
    fn a_hypothesis_stays_text_whatever_is_typed() {
        let mut parts = Parts::split("a. #set(hypothesis, \"b.\").");
        let typed = "c(\"é\"). % \\ \").\n#example d.\t%* \r";
        parts.set_hypothesis(1, Some(typed));
        assert_eq!((parts.hypotheses(), parts.parses()), (vec!["b.".into(), typed.into()], true));
        parts.set_hypothesis(0, None);
        assert_eq!(parts.hypotheses(), [typed]);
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
