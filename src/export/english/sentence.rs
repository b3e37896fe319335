//! A rule with its exceptions as one sentence.
//!
//! A rule that is about one thing throughout is said in the plural, if each of its phrases has one. Any other
//! keeps its variables.

use super::text::{Text, code};
use super::{English, Statement, argument, is_single};
use crate::check::choice_bounds;
use crate::export::Branch;
use crate::syntax::ast::{Aggregate, Head, Literal, Rule, Sign, Term, TermKind, Unary};
use crate::syntax::words::{grouped, list};

/// The most things that a sentence lists in full.
const MAX_LISTED: usize = 4;

fn all(statements: &[Statement]) -> Text {
    Text::all(statements.iter().map(Statement::text).collect())
}

/// What would follow "they", for each statement. `None` unless all are about `subject` and have a plural.
fn plurals(statements: &[Statement], subject: &str) -> Option<Text> {
    let mut parts = Vec::new();
    for statement in statements {
        parts.push((statement, statement.plural.as_ref().filter(|plural| plural.subject == subject)?));
    }
    // "are old and heavy" needs "are" only once, but "are not old and heavy" would be ambiguous.
    let shares_verb = parts.iter().all(|(_, plural)| {
        plural.words.strip_prefix("are ").is_some_and(|rest| !plural.names_kind && !rest.contains(' '))
    });
    let mut texts = Vec::new();
    for (statement, plural) in parts {
        let skipped = if shares_verb && !texts.is_empty() { "are ".len() } else { 0 };
        texts.push(Text::saying(statement.predicate.as_ref(), &plural.words[skipped..]));
    }
    Some(Text::all(texts))
}

/// "birds that are small", from "X is a bird" and "X is small".
fn those(mut conditions: Vec<Statement>, subject: &str) -> Option<Text> {
    if conditions.is_empty() || plurals(&conditions, subject).is_none() {
        return None;
    }
    let kind =
        conditions.iter().position(|each| each.plural.as_ref().is_some_and(|plural| plural.names_kind));
    let noun = match kind.map(|place| conditions.remove(place)) {
        Some(kind) => Text::saying(kind.predicate.as_ref(), kind.plural?.words.strip_prefix("are ")?),
        None => "those".into(),
    };
    Some(if conditions.is_empty() { noun } else { noun + " that " + plurals(&conditions, subject)? })
}

/// The arguments of each fact, if `branch` is a run of facts that have some.
fn facts<'a>(branch: &Branch, theory: &'a [Rule]) -> Option<Vec<&'a [Term]>> {
    let mut found = Vec::new();
    for rule in &theory[branch.rules.clone()] {
        let (Head::Atom(atom), []) = (&rule.head, &rule.body[..]) else { return None };
        found.extend(atom.atoms().into_iter().map(|(_, terms)| terms));
    }
    found.first().is_some_and(|terms| !terms.is_empty()).then_some(found)
}

fn tuple(terms: &[Term]) -> Term {
    if let [only] = terms { only.clone() } else { Term::function("", terms.to_vec()) }
}

fn listed(facts: &[&[Term]], conjunction: &str) -> String {
    let shown = if facts.len() <= MAX_LISTED { facts.len() } else { MAX_LISTED - 1 };
    let more = (shown < facts.len()).then(|| format!("{} others", grouped(facts.len() - shown)));
    list(facts[..shown].iter().map(|terms| code(tuple(terms))).chain(more), conjunction)
}

/// A rule's head and its explicit opposite, if the body ends with `not` that opposite.
fn denies_opposite(rule: &Rule) -> Option<(&Term, &Term)> {
    let (Head::Atom(head), last) = (&rule.head, rule.body.last()?.as_literal()?) else { return None };
    let (signature, arguments) = head.as_atom()?;
    let opposite = signature.opposite().atom(arguments.to_vec()).to_string();
    last.as_atom()
        .filter(|atom| last.sign == Sign::Not && atom.to_string() == opposite)
        .map(|atom| (head, atom))
}

impl English<'_> {
    fn statements(&self, branch: &Branch) -> Vec<Statement> {
        self.conditions(&branch.conditions, &branch.rule)
    }

    /// A branch's own conditions, without its exceptions.
    pub fn case(&self, branch: &Branch, theory: &[Rule]) -> Text {
        match (facts(branch, theory), &branch.arguments[..]) {
            (Some(facts), []) => format!("it is {}", listed(&facts, "or")).as_str().into(),
            (Some(facts), terms) => {
                format!("{} is {}", argument(&tuple(terms)), listed(&facts, "or")).as_str().into()
            }
            (None, _) if branch.conditions.is_empty() => "anything at all is the case".into(),
            (None, _) => all(&self.statements(branch)),
        }
    }

    /// ", unless they are penguins", without the comma. With a `subject` it is in the plural, or else `None`.
    fn unless(&self, branch: &Branch, theory: &[Rule], subject: Option<&str>) -> Option<Text> {
        let (mut cases, mut excepted) = (Vec::new(), Vec::new());
        for inner in &branch.exceptions {
            let own = match (subject, facts(inner, theory)) {
                (Some(subject), Some(facts)) if tuple(&inner.arguments).to_string() == subject => {
                    excepted.extend(facts);
                    continue;
                }
                (Some(_), _) if inner.conditions.is_empty() => return None,
                (Some(subject), _) => Text::from("they ") + plurals(&self.statements(inner), subject)?,
                (None, _) => self.case(inner, theory),
            };
            let is_final = inner.exceptions.is_empty();
            cases.push(if is_final { own } else { own + " (" + self.unless(inner, theory, subject)? + ")" });
        }
        let mut parts = Vec::new();
        if !cases.is_empty() {
            parts.push(Text::from("unless ") + Text::joined(cases, ", or ", ", or "));
        }
        if !excepted.is_empty() {
            parts.push(Text::from("except for ") + listed(&excepted, "and").as_str());
        }
        Some(Text::joined(parts, "", ", and "))
    }

    fn with_exceptions(
        &self,
        main: Text,
        branch: &Branch,
        theory: &[Rule],
        subject: Option<&str>,
    ) -> Option<Text> {
        Some(if branch.exceptions.is_empty() {
            main
        } else {
            main + ", " + self.unless(branch, theory, subject)?
        })
    }

    pub fn sentence(&self, branch: &Branch, theory: &[Rule]) -> Text {
        let words = self
            .in_plural(branch, theory)
            .or_else(|| self.with_exceptions(self.with_variables(branch, theory)?, branch, theory, None));
        words.map_or_else(|| code(&branch.rule).as_str().into(), |words| words.capitalised() + ".")
    }

    fn in_plural(&self, branch: &Branch, theory: &[Rule]) -> Option<Text> {
        let Head::Atom(head) = &branch.rule.head else { return None };
        let TermKind::Variable(subject) = &head.as_atom()?.1.first()?.kind else { return None };
        let main =
            those(self.statements(branch), subject)? + " " + plurals(&[self.atom(head, true)], subject)?;
        self.with_exceptions(main, branch, theory, Some(subject))
            .filter(|_| denies_opposite(&branch.rule).is_none())
    }

    /// The rule without its exceptions. `None` if only code can say it.
    fn with_variables(&self, branch: &Branch, theory: &[Rule]) -> Option<Text> {
        let case = (!branch.conditions.is_empty()).then(|| self.case(branch, theory));
        let provided = |head: Text, is_open_ended: bool| match case.clone() {
            Some(case) if is_open_ended => Text::from("if ") + case + ", then " + head,
            Some(case) => head + " if " + case,
            None => head,
        };
        match &branch.rule.head {
            Head::Atom(head) => {
                self.listing(head, branch, theory).or_else(|| self.even_loop(branch, theory)).or_else(|| {
                    let head = self.atom(head, true);
                    Some(provided(head.text(), head.is_open_ended))
                })
            }
            Head::Disjunction(options) if options.iter().all(|option| option.condition.is_empty()) => {
                let options = options.iter().map(|option| self.literal(&option.literal, true).text());
                Some(provided(Text::joined(options.collect(), ", ", " or "), true))
            }
            Head::Choice(choice) => {
                let choice = self.choice(choice, &branch.rule)?;
                Some(case.map_or(Text::default(), |case| Text::from("if ") + case + ", ") + choice)
            }
            Head::None => Some(Text::from("it never happens that ") + case?),
            Head::Cost(terms) => {
                let (verb, amount) = match (&terms[0].kind, terms[0].as_number()) {
                    (_, Some(number)) if number.is_sign_negative() => ("earns", (-number).to_string()),
                    (TermKind::Unary(Unary::Minus, gain), _) => ("earns", argument(gain)),
                    _ => ("costs", argument(&terms[0])),
                };
                let opening = format!("at priority {}, it {verb} {amount} whenever ", argument(&terms[1]));
                Some(Text::from(opening.as_str()) + case?)
            }
            Head::Disjunction(_) | Head::Show(_) => None,
        }
    }

    /// Either half of `p :- q, not -p.` and `-p :- q, not p.`, if the theory has both.
    fn even_loop(&self, branch: &Branch, theory: &[Rule]) -> Option<Text> {
        let (head, opposite) = denies_opposite(&branch.rule).filter(|_| branch.exceptions.is_empty())?;
        let rest = |rule: &Rule| list(&rule.body[..rule.body.len() - 1], "");
        let is_other_half = |rule: &&Rule| {
            denies_opposite(rule).is_some_and(|(other, _)| other.to_string() == opposite.to_string())
                && rest(rule) == rest(&branch.rule)
        };
        theory.iter().find(is_other_half)?;
        if head.as_atom()?.0.negated {
            return Some(Text::from("wherever that is not chosen, ") + self.atom(head, true).text());
        }
        let choice = Text::from("it is a free choice whether ") + self.atom(head, true).text();
        let (_, others) = branch.conditions.split_last()?;
        let conditions = self.conditions(others, &branch.rule);
        Some(if others.is_empty() { choice } else { Text::from("if ") + all(&conditions) + ", " + choice })
    }

    fn choice(&self, choice: &Aggregate, rule: &Rule) -> Option<Text> {
        let option = |(atom, conditions): &(&Term, &[Literal])| {
            let conditions: Vec<_> = conditions.iter().map(|each| self.literal(each, true)).collect();
            let own = self.atom(atom, true).text();
            if conditions.is_empty() { own } else { own + ", wherever " + all(&conditions) }
        };
        let atoms = rule.head_atoms();
        if atoms.is_empty() || !atoms.iter().all(|(atom, _)| is_single(atom)) {
            return None;
        }
        let options = Text::joined(atoms.iter().map(option).collect(), "; ", "; ");
        let how_many = match choice_bounds(choice)? {
            (0, 1..) if matches!(atoms[..], [(_, [])]) => {
                return Some(Text::from("it is a free choice whether ") + options);
            }
            (least, most) if least == most => format!("exactly {least}"),
            (0, usize::MAX) => "any number".into(),
            (0, most) => format!("at most {most}"),
            (least, usize::MAX) => format!("at least {least}"),
            (least, most) => format!("{least} to {most}"),
        };
        Some(Text::from(format!("choose {how_many} of these: ").as_str()) + options)
    }

    /// Several facts of one predicate.
    fn listing(&self, head: &Term, branch: &Branch, theory: &[Rule]) -> Option<Text> {
        let facts = facts(branch, theory).filter(|facts| facts.len() > 1)?;
        let own = head.signatures().next()?;
        let (names, first) = (listed(&facts, "and"), self.atom(&own.atom(facts[0].to_vec()), true));
        if own.arity == 1 && first.plural.is_some() {
            let subject = facts[0][0].to_string();
            return Some(Text::from(names.as_str()) + " " + plurals(&[first], &subject)?);
        }
        if facts.len() <= MAX_LISTED {
            let each = facts.iter().map(|terms| self.atom(&own.atom(terms.to_vec()), true).text());
            return Some(Text::joined(each.collect(), ", ", ", and "));
        }
        let name = code(format!("{}{}", if own.negated { "-" } else { "" }, own.name));
        Some(Text::saying(first.predicate.as_ref(), &name) + " holds for " + names.as_str())
    }
}
