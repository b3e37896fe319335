//! Judges hypotheses on tiny tasks from the definitions alone, without the parser, the grounder, the solver or
//! the checker.
//!
//! A rule is grounded by writing each of 1, 2 and 3 for each variable in its text, and stable models are found by trying
//! every set of atoms.

use std::collections::BTreeMap;

use crate::engine::definition::{Set, holds, stable_models};
use crate::engine::program::{Atom, GroundProgram, Head, Literal};
use crate::syntax::ast::Sign;

/// The predicate of the one type, whose atoms add nothing to a rule's length.
const TYPE: &str = "t";

/// Rules and literals are text, spaced as learners print them: `p(X) :- e(X,Y), not a(Y).`
pub struct TinyTask {
    pub background: Vec<String>,
    /// The predicates whose positive literals have weight 2 and not 1.
    pub heavy: Vec<&'static str>,
    pub windows: Vec<TinyWindow>,
}

/// Examples that share one answer set.
pub struct TinyWindow {
    pub context: Vec<String>,
    pub examples: Vec<TinyExample>,
    /// Whether the task has no solution unless it has an answer set, even if all its examples may be missed.
    pub needs_answer_set: bool,
}

pub struct TinyExample {
    /// All must hold.
    pub literals: Vec<String>,
    pub penalty: Option<u64>,
}

/// Ordered as hypotheses are ranked, the best first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Misses {
    pub mandatory: usize,
    pub penalty: u64,
}

impl Misses {
    fn add(&mut self, example: &TinyExample) {
        match example.penalty {
            Some(penalty) => self.penalty += penalty,
            None => self.mandatory += 1,
        }
    }
}

impl TinyTask {
    /// What `hypothesis` misses, in the best answer set of each window. `None` if a window lacks one that it needs.
    pub fn misses(&self, hypothesis: &[String]) -> Option<Misses> {
        let mut total = Misses::default();
        for window in &self.windows {
            let misses = self.misses_in(window, hypothesis)?;
            total.mandatory += misses.mandatory;
            total.penalty += misses.penalty;
        }
        Some(total)
    }

    pub fn misses_in(&self, window: &TinyWindow, hypothesis: &[String]) -> Option<Misses> {
        let rules = self.background.iter().chain(&window.context).chain(hypothesis);
        let program = NamedProgram::new(rules.flat_map(|rule| instances(rule)).collect());
        let missed_in = |model: Option<Set>| {
            let mut misses = Misses::default();
            for example in &window.examples {
                let is_true =
                    |text: &String| model.is_some_and(|model| holds(program.literal(text), model, model));
                if !example.literals.iter().all(is_true) {
                    misses.add(example);
                }
            }
            misses
        };
        match stable_models(&program.rules).into_iter().map(|model| missed_in(Some(model))).min() {
            None if !window.needs_answer_set => Some(missed_in(None)),
            best => best,
        }
    }

    pub fn length(&self, hypothesis: &[String]) -> u64 {
        let mut length = 0;
        for rule in hypothesis {
            let (head, body) = head_and_body(rule);
            for literal in body.into_iter().chain([head]) {
                length += match literal.split('(').next().unwrap() {
                    TYPE => 0,
                    predicate if self.heavy.contains(&predicate) => 2,
                    _ => 1,
                };
            }
        }
        length
    }

    /// The length plus the penalties, if `hypothesis` is a solution.
    pub fn score(&self, hypothesis: &[String]) -> Option<u64> {
        let misses = self.misses(hypothesis)?;
        if misses.mandatory == 0 { Some(self.length(hypothesis) + misses.penalty) } else { None }
    }

    /// The least score of any subset of `space`, if one is a solution.
    pub fn least_score(&self, space: &[String]) -> Option<u64> {
        let mut least: Option<u64> = None;
        for bits in 0..1 << space.len() {
            let members = (0..space.len()).filter(|index| bits >> index & 1 == 1);
            let subset: Vec<String> = members.map(|index| space[index].clone()).collect();
            // A score is never below the length.
            if least.is_none_or(|least| self.length(&subset) < least)
                && let Some(score) = self.score(&subset)
            {
                least = Some(score.min(least.unwrap_or(score)));
            }
        }
        least
    }
}

/// The head is empty for a constraint, and in braces for a choice.
fn head_and_body(rule: &str) -> (&str, Vec<&str>) {
    let rule = rule.strip_suffix('.').unwrap();
    match rule.split_once(":- ") {
        Some((head, body)) => (head.trim(), body.split(", ").collect()),
        None => (rule, Vec::new()),
    }
}

/// A variable is one capital letter. An anonymous one may stand only in a positive literal.
fn instances(rule: &str) -> Vec<String> {
    let Some(variable) = rule.chars().find(|&letter| letter.is_ascii_uppercase() || letter == '_') else {
        return vec![rule.into()];
    };
    let occurrences = if variable == '_' { 1 } else { rule.len() };
    ["1", "2", "3"]
        .into_iter()
        .flat_map(|value| instances(&rule.replacen(variable, value, occurrences)))
        .collect()
}

/// A ground program. To keep the sets that are tried few, an atom gets a bit only if it is no fact but could be derived.
struct NamedProgram {
    rules: GroundProgram,
    /// A fact is [`Atom::TRUE`]. An atom that is not here is false.
    atoms: BTreeMap<String, Atom>,
}

impl NamedProgram {
    fn new(ground: Vec<String>) -> NamedProgram {
        let mut program = NamedProgram { rules: GroundProgram::default(), atoms: BTreeMap::new() };
        let ground: Vec<(&str, Vec<&str>)> = ground.iter().map(|rule| head_and_body(rule)).collect();
        let atom_of = |head: &str| head.trim_matches(['{', '}', ' ']).to_owned();
        for (head, body) in &ground {
            if body.is_empty() && !head.starts_with('{') {
                program.atoms.insert(atom_of(head), Atom::TRUE);
            }
        }
        for (head, _) in ground.iter().filter(|(head, _)| !head.is_empty()) {
            program.atoms.entry(atom_of(head)).or_insert_with(|| program.rules.new_atom());
        }
        for (head, body) in &ground {
            let head = match program.atoms.get(&atom_of(head)) {
                None => Head::None,
                Some(&Atom::TRUE) => continue,
                Some(&atom) if head.starts_with('{') => Head::Choice(atom),
                Some(&atom) => Head::Atom(atom),
            };
            let body: Vec<Literal> = body.iter().map(|text| program.literal(text)).collect();
            program.rules.add(head, &body);
        }
        program
    }

    fn literal(&self, text: &str) -> Literal {
        let (sign, atom) = match text.strip_prefix("not ") {
            Some(atom) => (Sign::Not, atom),
            None => (Sign::Positive, text),
        };
        assert!(atom.ends_with(')') && !atom.contains(' '), "`{text}` is not a plain literal");
        match self.atoms.get(atom) {
            Some(atom) => atom.with(sign),
            None => Literal::constant(sign == Sign::Not),
        }
    }
}

#[test]
fn the_oracle_scores_a_worked_example() {
    let texts = |texts: &[&str]| texts.iter().map(|&text| text.to_owned()).collect::<Vec<_>>();
    let example = |literal, penalty| TinyExample { literals: texts(&[literal]), penalty };
    let examples = vec![example("p(1)", None), example("p(3)", None), example("not p(2)", Some(5))];
    let task = TinyTask {
        background: texts(&["t(1).", "t(2).", "t(3).", "a(1).", "{ a(3) }."]),
        heavy: vec!["a"],
        windows: vec![TinyWindow { context: Vec::new(), examples, needs_answer_set: true }],
    };
    let space = texts(&["p(X) :- t(X).", "p(X) :- t(X), a(X).", "p(X) :- t(X), not p(X)."]);
    assert_eq!(task.misses(&[]), Some(Misses { mandatory: 2, penalty: 0 }));
    assert_eq!([0, 1, 2].map(|rule| task.score(&space[rule..=rule])), [Some(6), Some(3), None]);
    assert_eq!(task.least_score(&space), Some(3));
}
