//! A checked theory as the page shows it: as code, as English and as a tree, with what each rule covers.

use serde::{Deserialize, Serialize};

use crate::check::free_predicates;
use crate::engine::{Budget, Database, ground, lint};
use crate::export::{Branch, English, branches};
use crate::ilp::outcome::LearnedRule;
use crate::syntax::Joined;
use crate::syntax::ast::{Head, Rule, Signature, Term};
use crate::task::Task;

/// The most examples that one rule lights up, and the most facts of one run that are written out.
const MAX_COVERED: usize = 2000;
const MAX_FACTS: usize = 30;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TheoryView {
    pub rules: Vec<RuleView>,
    pub tree: Vec<Node>,
    pub remarks: Vec<String>,
    /// Whether the task gave any words of its own for the English.
    pub has_phrases: bool,
    /// The words for each predicate that a sentence mentions.
    pub phrases: Vec<PhraseView>,
}

/// How one predicate is said, in the form that `#set(phrase, fly(X), "X flies").` takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PhraseView {
    pub atom: String,
    /// The task's own words, or else our guess. It is empty if the predicate stays as code.
    pub text: String,
}

/// A stretch of a sentence. Code in it stands between backticks, which are balanced.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub text: String,
    /// The place in [`TheoryView::phrases`] of the predicate that it says.
    pub phrase: Option<usize>,
}

/// One rule, or a run of facts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleView {
    pub text: String,
    pub step: Option<usize>,
    /// The labels of the individuals for which it fires.
    pub covers: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// Its place in [`TheoryView::rules`].
    pub rule: usize,
    /// The rule with all its exceptions, and its own conditions alone.
    pub sentence: String,
    pub case: String,
    /// The sentence, cut where the words for a predicate begin and end.
    pub pieces: Vec<Piece>,
    pub head: String,
    pub exceptions: Vec<Node>,
}

pub fn view(
    task: &Task,
    theory: &[Rule],
    learned: &[LearnedRule],
    mut model: Option<Database>,
    budget: &Budget,
) -> TheoryView {
    let (mut rules, mut shown_as) = (Vec::new(), Vec::new());
    for run in learned.chunk_by(|a, b| a.rule.body.is_empty() && b.rule.body.is_empty() && a.step == b.step) {
        shown_as.extend(run.iter().map(|_| rules.len()));
        let written: Vec<&Rule> = run.iter().take(MAX_FACTS).map(|each| &each.rule).collect();
        let text = format!("{}{}", Joined(&written, " "), if run.len() > MAX_FACTS { " …" } else { "" });
        let labels = |each: &LearnedRule| {
            each.covers.clone().or_else(|| model.as_mut().map(|model| covers(&each.rule, model, budget)))
        };
        rules.push(RuleView {
            text,
            step: run[0].step,
            covers: run.iter().filter_map(labels).flatten().take(MAX_COVERED).collect(),
        });
    }
    // A type from the background is worth saying. A domain that the theory brings along is not.
    let mut domains = free_predicates(task, theory);
    lint::defined(&task.background).iter().for_each(|kind| _ = domains.remove(kind));
    let tree = branches(theory, &domains, &task.learnable());
    let english = English { phrases: &task.phrases, types: &task.bias.types() };
    let mut writer = Writer { theory, shown_as, english, said: Vec::new() };
    let tree = tree.iter().map(|branch| writer.node(branch, true)).collect();
    let phrase = |predicate: &Signature| {
        let wording = writer.english.wording(predicate);
        PhraseView { atom: wording.atom.to_string(), text: wording.text }
    };
    let phrases = writer.said.iter().map(phrase).collect();
    TheoryView { rules, tree, remarks: Vec::new(), has_phrases: !task.phrases.is_empty(), phrases }
}

struct Writer<'a> {
    theory: &'a [Rule],
    /// For each rule of the theory, its place in [`TheoryView::rules`].
    shown_as: Vec<usize>,
    english: English<'a>,
    /// The predicates of the sentences so far.
    said: Vec<Signature>,
}

impl Writer<'_> {
    fn node(&mut self, branch: &Branch, is_root: bool) -> Node {
        let head = match &branch.rule.head {
            Head::Atom(atom) if branch.rule.body.is_empty() => {
                atom.as_atom().map(|(signature, _)| signature.name.to_string()).unwrap_or_default()
            }
            Head::Atom(atom) => atom.to_string(),
            _ => "never".into(),
        };
        let sentence = if is_root { self.english.sentence(branch, self.theory) } else { Default::default() };
        Node {
            rule: self.shown_as[branch.rules.start],
            sentence: sentence.to_string(),
            case: self.english.case(branch, self.theory).to_string(),
            pieces: sentence.0.into_iter().map(|(text, predicate)| self.piece(text, predicate)).collect(),
            head,
            exceptions: branch.exceptions.iter().map(|inner| self.node(inner, false)).collect(),
        }
    }

    fn piece(&mut self, text: String, predicate: Option<Signature>) -> Piece {
        let phrase = predicate.map(|predicate| {
            self.said.iter().position(|each| *each == predicate).unwrap_or_else(|| {
                self.said.push(predicate);
                self.said.len() - 1
            })
        });
        Piece { text, phrase }
    }
}

fn covers(rule: &Rule, model: &mut Database, budget: &Budget) -> Vec<String> {
    let Head::Atom(head) = &rule.head else { return Vec::new() };
    if rule.body.is_empty() {
        return ground::evaluate_atom(head, model)
            .map(|(_, arguments)| model.values.label(&arguments))
            .into_iter()
            .collect();
    }
    let mut names = Vec::new();
    head.collect_variables(&mut names);
    let found = ground::query(
        model,
        names.iter().map(|name| Term::variable(name)).collect(),
        rule.body.clone(),
        budget,
    );
    found.iter().flat_map(|found| found.rows()).take(MAX_COVERED).map(|row| model.values.label(row)).collect()
}
