//! Rules as sentences: "Birds fly, unless they are penguins."
//!
//! A predicate's words are the task's own, or else a guess from its name. With neither it stays as code. This
//! file says one literal or one body, and `sentence.rs` says a rule with its exceptions.

mod guess;
mod lexicon;
mod phrase;
mod sentence;
#[cfg(test)]
mod tests;
mod text;

pub use self::lexicon::is_word;
use self::phrase::Phrase;
use self::text::{Text, code};
use super::variables::uses_in_rule;
use crate::syntax::ast::{
    BodyItem, Comparison, Head, Literal, LiteralKind, Name, Rule, Sign, Signature, Term, TermKind,
};
use crate::syntax::words::list;

#[derive(Default)]
pub struct English<'a> {
    /// The task's phrases. Of two for one predicate, the later counts.
    pub phrases: &'a [(Term, Name)],
    /// The types of the task's modes, whose names are nouns.
    pub types: &'a [Name],
}

/// How a predicate is said, in the form of `#set(phrase, fly(X), "X flies").`
pub struct Wording {
    pub atom: Term,
    /// Empty if the predicate stays as code.
    pub text: String,
}

/// One literal in words.
#[derive(Default)]
struct Statement {
    predicate: Option<Signature>,
    words: String,
    plural: Option<Plural>,
    /// Whether it begins like "nothing shows that", and so would seem to take in any condition after it.
    is_open_ended: bool,
}

/// A statement about one thing, as it would be said of many.
struct Plural {
    subject: String,
    /// What would follow "they".
    words: String,
    /// Whether the words are "are" and a noun.
    names_kind: bool,
}

impl Statement {
    fn plain(words: String) -> Statement {
        Statement { words, ..Statement::default() }
    }

    /// `phrase` about `terms`. If there is an `amount`, it stands for the second of them.
    fn of(phrase: &Phrase, terms: &[Term], amount: Option<&str>) -> Statement {
        let value = |place: usize| {
            amount.filter(|_| place == 1).map_or_else(|| argument(&terms[place]), String::from)
        };
        if !terms.is_empty() && !phrase.has_variable(&phrase.text) {
            return Statement::plain(format!(
                "“{}” holds for {}",
                phrase.text,
                list((0..terms.len()).map(value), "and")
            ));
        }
        let is_variable = |kind: &TermKind| matches!(kind, TermKind::Variable(_));
        let is_about_one =
            amount.is_some() || terms.iter().skip(1).all(|term| term.find(is_variable).is_none());
        let plural = phrase.plural().filter(|_| is_about_one).map(|words| Plural {
            subject: terms[0].to_string(),
            words: phrase.fill(&words, value),
            names_kind: phrase.names_kind(),
        });
        Statement { plural, ..Statement::plain(phrase.fill(&phrase.text, value)) }
    }

    fn after(self, opening: &str) -> Statement {
        Statement { words: format!("{opening} {}", self.words), plural: None, is_open_ended: true, ..self }
    }

    fn text(&self) -> Text {
        Text::saying(self.predicate.as_ref(), &self.words)
    }
}

/// Variables and numbers stand as they are. The constant `a` would be taken for a word.
fn argument(term: &Term) -> String {
    if matches!(term.kind, TermKind::Variable(_)) || term.as_number().is_some() {
        term.to_string()
    } else {
        code(term)
    }
}

/// Whether `term` stands for one value, as `_`, a pool and an interval do not.
fn is_single(term: &Term) -> bool {
    term.find(|kind| matches!(kind, TermKind::Anonymous | TermKind::Pool(_) | TermKind::Interval(..)))
        .is_none()
}

fn variables(arity: usize) -> Vec<Term> {
    let name =
        |place: usize| if arity <= 3 { ["X", "Y", "Z"][place].into() } else { format!("X{}", place + 1) };
    (0..arity).map(|place| Term::variable(&name(place))).collect()
}

fn names(terms: &[Term]) -> Vec<Name> {
    terms.iter().map(|term| term.to_string().into()).collect()
}

fn as_code(thing: impl std::fmt::Display, holds: bool) -> Statement {
    Statement::plain(format!("{} {}", code(thing), if holds { "holds" } else { "does not hold" }))
}

fn comparison(left: &Term, comparison: Comparison, right: &Term) -> Statement {
    let words = match comparison {
        Comparison::Less => "X is below Y",
        Comparison::LessOrEqual => "X is at most Y",
        Comparison::Equal => "X is equal to Y",
        Comparison::NotEqual => "X is different from Y",
        Comparison::GreaterOrEqual => "X is at least Y",
        Comparison::Greater => "X is above Y",
    };
    Statement::of(&Phrase::new(words, names(&variables(2))), &[left.clone(), right.clone()], None)
}

/// "more than 2", if `item` is `variable > 2`.
fn bound_on(variable: &str, item: &BodyItem) -> Option<String> {
    let literal = item.as_literal().filter(|literal| literal.sign == Sign::Positive)?;
    let LiteralKind::Comparison(left, rest) = &literal.kind else { return None };
    let [(comparison, bound)] = &rest[..] else { return None };
    let words = match comparison {
        Comparison::Less => "less than",
        Comparison::LessOrEqual => "at most",
        Comparison::GreaterOrEqual => "at least",
        Comparison::Greater => "more than",
        Comparison::Equal | Comparison::NotEqual => return None,
    };
    (left.to_string() == variable && bound.as_number().is_some()).then(|| format!("{words} {bound}"))
}

impl English<'_> {
    pub fn wording(&self, predicate: &Signature) -> Wording {
        let is_own = |atom: &Term| atom.as_atom().is_some_and(|(own, _)| own == *predicate);
        match self.phrases.iter().rev().find(|(atom, _)| is_own(atom)) {
            Some((atom, text)) => Wording { atom: atom.clone(), text: text.to_string() },
            None => Wording {
                atom: predicate.atom(variables(predicate.arity)),
                text: guess::guess(predicate, self.types.contains(&predicate.name))
                    .filter(|_| !predicate.negated)
                    .unwrap_or_default(),
            },
        }
    }

    fn phrase(&self, predicate: &Signature) -> Option<Phrase> {
        let Wording { atom, text, .. } = self.wording(predicate);
        Some(Phrase::new(&text, names(atom.as_atom()?.1))).filter(|phrase| !phrase.text.is_empty())
    }

    /// Words for an exception to a learned rule, unless its name says more.
    pub fn exception_phrase(&self, signature: &Signature) -> Option<(Term, Name)> {
        let all = variables(signature.arity);
        let subject = match &all[..] {
            [] => return None,
            [only] => only.clone(),
            _ => Term::function("", all.clone()),
        };
        let words = format!("{subject} is an exception (“{}”)", signature.name);
        self.phrase(signature).is_none().then(|| (signature.atom(all), words.into()))
    }

    /// That `atom` holds, or that it does not. `-fly(X)` borrows the words of `fly(X)` if it has none.
    fn atom(&self, atom: &Term, holds: bool) -> Statement {
        let Some((own, terms)) = atom.as_atom().filter(|_| is_single(atom)) else {
            return as_code(atom, holds);
        };
        let is_opposite = own.negated && self.phrase(&own).is_none();
        let predicate = if is_opposite { own.opposite() } else { own };
        let Some(phrase) = self.phrase(&predicate) else {
            return Statement { predicate: Some(predicate), ..as_code(atom, holds) };
        };
        let stated = || Statement::of(&phrase, terms, None);
        let denied = |opening: &str| match phrase.denied() {
            Some(denied) if terms.is_empty() || phrase.has_variable(&phrase.text) => {
                Statement::of(&denied, terms, None)
            }
            _ => stated().after(opening),
        };
        let statement = match (is_opposite, holds) {
            (false, true) => stated(),
            (false, false) => denied("nothing shows that"),
            (true, true) => denied("it is false that"),
            (true, false) => denied("it is false that").after("nothing shows that"),
        };
        Statement { predicate: Some(predicate), ..statement }
    }

    /// That `literal` is true, or that it is false.
    fn literal(&self, literal: &Literal, is_true: bool) -> Statement {
        let holds = is_true != (literal.sign == Sign::Not);
        match &literal.kind {
            LiteralKind::Atom(atom) => self.atom(atom, holds),
            LiteralKind::Comparison(left, rest)
                if rest.len() == 1 && is_single(left) && is_single(&rest[0].1) =>
            {
                comparison(left, if holds { rest[0].0 } else { rest[0].0.negated() }, &rest[0].1)
            }
            _ => as_code(literal, is_true),
        }
    }

    fn item(&self, item: &BodyItem, is_true: bool) -> Statement {
        item.as_literal().map_or_else(|| as_code(item, is_true), |literal| self.literal(literal, is_true))
    }

    /// One part of a body, as it is or denied.
    pub fn claim(&self, item: &BodyItem, holds: bool) -> String {
        self.item(item, holds).words
    }

    /// `height(X,H)` and the bounds on `H` as one statement, with `H`. `uses` lists each use of a variable in the
    /// rule: with any other use of `H`, it must keep its name.
    fn measurement(&self, item: &BodyItem, body: &[BodyItem], uses: &[Name]) -> Option<(Statement, Name)> {
        let (predicate, terms) =
            item.as_literal()?.as_positive().filter(|atom| is_single(atom))?.as_atom()?;
        let [_, Term { kind: TermKind::Variable(value), .. }] = terms else { return None };
        let bounds: Vec<String> = body.iter().filter_map(|other| bound_on(value, other)).collect();
        if bounds.is_empty() || uses.iter().filter(|name| *name == value).count() > bounds.len() + 1 {
            return None;
        }
        let statement =
            Statement::of(&self.phrase(&predicate)?.with_amount()?, terms, Some(&list(bounds, "and")));
        Some((Statement { predicate: Some(predicate), ..statement }, value.clone()))
    }

    fn conditions(&self, body: &[BodyItem], rule: &Rule) -> Vec<Statement> {
        let uses = &uses_in_rule(rule);
        // "X does not go if X does not go" would not tell `-go(X)` from `not go(X)`.
        let opposite = match &rule.head {
            Head::Atom(head) => head.signatures().next().filter(|own| own.negated).map(|own| own.opposite()),
            _ => None,
        };
        let denied_opposite = |item: &BodyItem| {
            let atom = item.as_literal().filter(|literal| literal.sign == Sign::Not)?.as_atom()?;
            (atom.signatures().next() == opposite).then(|| self.atom(atom, true).after("nothing shows that"))
        };
        let measurements: Vec<_> = body.iter().map(|item| self.measurement(item, body, uses)).collect();
        let measured: Vec<Name> = measurements.iter().flatten().map(|(_, value)| value.clone()).collect();
        let (mut statements, mut last) = (Vec::new(), Vec::new());
        for (item, measurement) in body.iter().zip(measurements) {
            let statement = match measurement {
                Some((statement, _)) => statement,
                None if measured.iter().any(|value| bound_on(value, item).is_some()) => continue,
                // "X flies if X flies" would hide that `not not` makes a choice.
                None if item.as_literal().is_some_and(|literal| literal.sign == Sign::NotNot) => {
                    as_code(item, true)
                }
                None => denied_opposite(item).unwrap_or_else(|| self.item(item, true)),
            };
            if statement.is_open_ended { last.push(statement) } else { statements.push(statement) }
        }
        statements.append(&mut last);
        statements
    }
}
