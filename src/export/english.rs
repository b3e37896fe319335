//! Rules as sentences: "Birds fly, unless they are penguins."
//!
//! A rule that is about one thing throughout is said in the plural. Any other keeps its variables.

use super::Branch;
use super::grammar::{self, for_many};
use super::phrases::{self, Phrase};
use crate::check::choice_bounds;
use crate::syntax::ast::{
    Aggregate, BodyItem, Comparison, Head, Literal, LiteralKind, Name, Rule, Sign, Signature, Term, TermKind,
};
use crate::syntax::words::{self, capitalised, list};

pub struct English<'a>(pub &'a [(Term, Name)]);

impl English<'_> {
    /// The words for an atom, if the task gives some or its name suggests some.
    fn known(&self, atom: &Term, is_head: bool) -> Option<Phrase> {
        let (signature, arguments) = atom.as_atom()?;
        phrases::given(self.0, &signature, arguments).or_else(|| match signature.negated {
            true => self.known(&signature.opposite().atom(arguments.to_vec()), is_head).map(Phrase::denied),
            false => phrases::guessed(&signature, arguments, is_head),
        })
    }

    /// Words for an exception to a learned rule, unless its name says more.
    pub fn exception_phrase(&self, signature: &Signature) -> Option<(Term, Name)> {
        let variables: Vec<Term> =
            (0..signature.arity).map(|place| Term::variable(&format!("V{place}"))).collect();
        let subject = if let [only] = variables.as_slice() {
            only.clone()
        } else {
            Term::function("", variables.clone())
        };
        let atom = signature.atom(variables);
        let is_nameless = signature.arity != 1 || self.known(&atom, true).is_none();
        (is_nameless && signature.arity > 0)
            .then(|| (atom, format!("{subject} is an exception (“{}”)", signature.name).into()))
    }

    fn atom(&self, atom: &Term, is_head: bool) -> Phrase {
        self.known(atom, is_head).unwrap_or_else(|| match atom.as_atom() {
            Some((signature, arguments)) if signature.negated => {
                phrases::neutral(&signature, arguments).denied()
            }
            Some((signature, arguments)) => phrases::neutral(&signature, arguments),
            None => Phrase::Whole(format!("`{atom}` holds")),
        })
    }

    fn literal(&self, literal: &Literal, is_head: bool) -> Phrase {
        let phrase = match &literal.kind {
            LiteralKind::Atom(atom) => self.atom(atom, is_head),
            LiteralKind::Comparison(left, rest) if rest.len() == 1 => {
                Phrase::About(left.to_string(), format!("is {}", compared(rest[0].0, &rest[0].1)))
            }
            _ => return Phrase::Whole(format!("`{literal}` holds")),
        };
        match literal.as_atom().and_then(Term::as_atom) {
            _ if literal.sign != Sign::Not => phrase,
            Some((signature, _)) if signature.negated => {
                Phrase::Whole(format!("nothing shows that {}", phrase.text()))
            }
            _ => phrase.denied(),
        }
    }

    /// One part of a body, as it is or denied. `is_head` says that its predicate is one that rules conclude.
    pub fn claim(&self, item: &BodyItem, holds: bool, is_head: bool) -> String {
        match item {
            BodyItem::Literal(literal) if holds => self.literal(literal, is_head).text(),
            BodyItem::Literal(literal) => self.literal(&literal.negated(), is_head).text(),
            _ => format!("`{item}` {}", if holds { "holds" } else { "fails" }),
        }
    }

    /// The conditions of a body, with each attribute and its comparisons as one.
    fn conditions(&self, body: &[BodyItem]) -> Vec<Phrase> {
        let test = |item: &BodyItem, variable: &Term| match item
            .as_literal()
            .map(|literal| (literal.sign, &literal.kind))
        {
            Some((Sign::Positive, LiteralKind::Comparison(left, rest)))
                if rest.len() == 1 && left.to_string() == variable.to_string() =>
            {
                rest[0].1.as_number().map(|_| compared(rest[0].0, &rest[0].1))
            }
            _ => None,
        };
        let (mut phrases, mut measured) = (Vec::new(), Vec::new());
        for item in body {
            let atom = item.as_literal().and_then(Literal::as_positive).and_then(Term::as_atom);
            match (item, atom) {
                (_, Some((signature, [subject, value])))
                    if body.iter().any(|other| test(other, value).is_some()) =>
                {
                    let tests = list(body.iter().filter_map(|other| test(other, value)), "and");
                    let worded =
                        phrases::given(self.0, &signature, &[subject.clone(), Term::variable(&tests)]);
                    let name = grammar::words(&signature.name);
                    phrases.push(worded.unwrap_or_else(|| {
                        Phrase::About(subject.to_string(), format!("has {name} {tests}"))
                    }));
                    measured.push(value);
                }
                _ if measured.iter().any(|value| test(item, value).is_some()) => {}
                (BodyItem::Literal(literal), _) => phrases.push(self.literal(literal, false)),
                _ => phrases.push(Phrase::Whole(self.claim(item, true, false))),
            }
        }
        phrases
    }

    /// The conditions as verb phrases, if each is about the head's one variable and no other.
    fn about_one(&self, branch: &Branch, theory: &[Rule]) -> Option<Vec<String>> {
        let Head::Atom(head) = &theory[branch.rules.start].head else { return None };
        let [Term { kind: TermKind::Variable(variable), .. }] = head.as_atom()?.1 else { return None };
        let others = theory[branch.rules.start].global_variables();
        let verb = |phrase| match phrase {
            Phrase::About(subject, verb)
                if subject == **variable
                    && !verb.split(' ').any(|word| others.iter().any(|v| **v == *word)) =>
            {
                Some(verb)
            }
            _ => None,
        };
        let inner_fit = branch
            .exceptions
            .iter()
            .all(|inner| is_listing(inner, theory) || self.about_one(inner, theory).is_some());
        self.conditions(&branch.conditions).into_iter().map(verb).collect::<Option<_>>().filter(|_| inner_fit)
    }

    /// A branch's own conditions, without its exceptions.
    pub fn case(&self, branch: &Branch, theory: &[Rule]) -> String {
        match self.conditions(&branch.conditions) {
            _ if is_listing(branch, theory) => format!("it is {}", listed(branch, theory, "or")),
            conditions if conditions.is_empty() => "always".into(),
            conditions => list(conditions.into_iter().map(Phrase::text), "and"),
        }
    }

    fn unless(&self, branch: &Branch, theory: &[Rule], plural: bool) -> Option<String> {
        let case = |inner: &Branch| {
            let own = match self.about_one(inner, theory) {
                Some(verbs) if plural && !verbs.is_empty() => {
                    format!("they {}", list(verbs.iter().map(|verb| for_many(verb)), "and"))
                }
                _ => self.case(inner, theory),
            };
            self.unless(inner, theory, plural).map_or(own.clone(), |nested| format!("{own} ({nested})"))
        };
        if let [only] = branch.exceptions.as_slice()
            && is_listing(only, theory)
        {
            return Some(format!("except for {}", listed(only, theory, "and")));
        }
        let cases: Vec<String> = branch.exceptions.iter().map(case).collect();
        (!cases.is_empty()).then(|| format!("unless {}", cases.join(", or ")))
    }

    /// The sentence for either half of `p :- not -p.` and `-p :- not p.`
    fn even_loop(&self, branch: &Branch, theory: &[Rule]) -> Option<String> {
        let (head, opposite) = denies_opposite(&theory[branch.rules.start])?;
        theory
            .iter()
            .filter_map(denies_opposite)
            .find(|(other, _)| other.to_string() == opposite.to_string())?;
        if head.as_atom()?.0.negated {
            return Some(format!("Wherever that is not chosen, `{head}` holds."));
        }
        let rest = self.conditions(&branch.conditions[..branch.conditions.len().saturating_sub(1)]);
        let condition = if rest.is_empty() {
            String::new()
        } else {
            format!(", if {}", list(rest.into_iter().map(Phrase::text), "and"))
        };
        Some(format!("It is a free choice whether {}{condition}.", self.atom(head, true).text()))
    }

    pub fn sentence(&self, branch: &Branch, theory: &[Rule]) -> String {
        if let Some(sentence) = self.even_loop(branch, theory) {
            return sentence;
        }
        let (rule, verbs) = (&theory[branch.rules.start], self.about_one(branch, theory));
        let plural = verbs.is_some();
        let main = match (&rule.head, verbs) {
            (Head::Atom(head), _) if is_listing(branch, theory) => self.listing(head, branch, theory),
            (Head::Atom(head), Some(verbs)) => match (self.known(head, true), subject(verbs)) {
                (Some(Phrase::About(_, verb)), subject) => {
                    format!("{} {}", capitalised(&subject), for_many(&verb))
                }
                (_, subject) => format!("{} for {subject}", self.holds(head)),
            },
            (Head::Atom(head), None) if branch.conditions.is_empty() => self.atom(head, true).text(),
            (Head::Atom(head), None) => {
                format!("{} if {}", self.atom(head, true).text(), self.case(branch, theory))
            }
            (Head::None, _) => format!("It never happens that {}", self.case(branch, theory)),
            (Head::Choice(choice), _) => {
                return self.choice(choice, branch, theory).unwrap_or_else(|| format!("`{rule}`"));
            }
            (Head::Cost(terms), _) => return self.preference(terms, branch, theory),
            _ => return format!("`{rule}`"),
        };
        let main = capitalised(&main);
        self.unless(branch, theory, plural).map_or(format!("{main}."), |unless| format!("{main}, {unless}."))
    }

    fn choice(&self, choice: &Aggregate, branch: &Branch, theory: &[Rule]) -> Option<String> {
        let option = |(atom, conditions): (&Term, &[Literal])| {
            let conditions = list(conditions.iter().map(|each| self.literal(each, false).text()), "and");
            format!(
                "{}{}{conditions}",
                self.atom(atom, true).text(),
                if conditions.is_empty() { "" } else { ", wherever " }
            )
        };
        let atoms = theory[branch.rules.start].head_atoms();
        let (is_single, options) =
            (matches!(atoms[..], [(_, [])]), atoms.into_iter().map(option).collect::<Vec<_>>().join("; "));
        let condition = if branch.conditions.is_empty() {
            String::new()
        } else {
            format!("if {}, ", self.case(branch, theory))
        };
        let how_many = match choice_bounds(choice)? {
            (0, 1..) if is_single => {
                return Some(capitalised(&format!("{condition}it is a free choice whether {options}.")));
            }
            (least, most) if least == most => format!("exactly {least}"),
            (0, usize::MAX) => "any number".into(),
            (0, most) => format!("at most {most}"),
            (least, usize::MAX) => format!("at least {least}"),
            (least, most) => format!("{least} to {most}"),
        };
        Some(capitalised(&format!("{condition}choose {how_many} of: {options}.")))
    }

    fn preference(&self, terms: &[Term], branch: &Branch, theory: &[Rule]) -> String {
        let weight = terms[0].to_string();
        let (verb, amount) = weight.strip_prefix('-').map_or(("costs", &*weight), |gain| ("earns", gain));
        format!("At priority {}, it {verb} {amount} whenever {}.", terms[1], self.case(branch, theory))
    }

    fn holds(&self, head: &Term) -> String {
        let Some((signature, _)) = head.as_atom() else { return format!("`{head}` holds") };
        format!(
            "“{}” {}",
            grammar::words(&signature.name),
            if signature.negated { "is false" } else { "holds" }
        )
    }

    fn listing(&self, head: &Term, branch: &Branch, theory: &[Rule]) -> String {
        let (names, is_unary) = (
            listed(branch, theory, "and"),
            head.as_atom().is_some_and(|(signature, _)| signature.arity == 1),
        );
        match self.known(head, true) {
            Some(Phrase::About(_, verb)) if is_unary && branch.rules.len() > 1 => {
                format!("{names} {}", for_many(&verb))
            }
            Some(Phrase::About(_, verb)) if is_unary => format!("{names} {verb}"),
            _ => format!("{} for {names}", self.holds(head)),
        }
    }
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

/// "birds that are small", from "is a bird" and "is small".
fn subject(mut verbs: Vec<String>) -> String {
    let noun = verbs.iter().position(|verb| grammar::noun(verb).is_some()).map(|place| verbs.remove(place));
    match (noun.as_deref().and_then(grammar::noun).map(grammar::plural), verbs.is_empty()) {
        (noun, true) => noun.unwrap_or_else(|| "all things".into()),
        (noun, false) => format!(
            "{} that {}",
            noun.as_deref().unwrap_or("things"),
            list(verbs.iter().map(|verb| for_many(verb)), "and")
        ),
    }
}

fn is_listing(branch: &Branch, theory: &[Rule]) -> bool {
    let rule = &theory[branch.rules.start];
    rule.body.is_empty()
        && matches!(&rule.head, Head::Atom(atom) if atom.as_atom().is_some_and(|(_, all)| !all.is_empty()))
}

fn listed(branch: &Branch, theory: &[Rule], conjunction: &str) -> String {
    let name = |rule: &Rule| match &rule.head {
        Head::Atom(atom) => match atom.as_atom()?.1 {
            [only] => Some(only.to_string()),
            all => Some(Term::function("", all.to_vec()).to_string()),
        },
        _ => None,
    };
    let names = words::some_of(theory[branch.rules.clone()].iter().filter_map(name), branch.rules.len());
    names
        .rsplit_once("` and ")
        .map_or(names.clone(), |(first, last)| format!("{first}` {conjunction} {last}"))
}

fn compared(comparison: Comparison, bound: &Term) -> String {
    let words = match comparison {
        Comparison::Less => "below",
        Comparison::LessOrEqual => "at most",
        Comparison::Equal => "equal to",
        Comparison::NotEqual => "different from",
        Comparison::GreaterOrEqual => "at least",
        Comparison::Greater => "above",
    };
    format!("{words} {bound}")
}

#[cfg(test)]
mod tests {
    use super::English;
    use crate::engine::Budget;
    use crate::export::branches;
    use crate::syntax::{Sources, parse};
    use crate::task::Task;

    fn said(text: &str) -> String {
        let (task, _) =
            Task::read(parse(Sources::default().add("t", text).unwrap()).document, &Budget::default());
        let theory = &task.background.rules;
        let sentences: Vec<_> = branches(theory, &Default::default(), &task.targets())
            .iter()
            .map(|b| English(&task.phrases).sentence(b, theory))
            .collect();
        sentences.join(" ")
    }

    #[test]
    fn defaults_read_as_sentences() {
        for (theory, sentence) in [
            (
                "#set(phrase, fly(X), \"X\u{a0}flies\"). fly(X) :- bird(X), not e(X). e(X) :- penguin(X).",
                "Birds fly, unless they are penguins.",
            ),
            ("swim(X) :- fox(X), not damaged(X).", "“swim” holds for foxes that are not damaged."),
            (
                "hunts(X) :- cat(X), not a(X). a(X) :- has_bell(X), not b(X). a(tom). b(X) :- starving(X).",
                "Cats hunt, unless they have bell (unless they are starving), or it is `tom`.",
            ),
            (
                "valid(X) :- age(X,A), A > 2, A <= 9, class(X,f1).",
                "Things that have age above 2 and at most 9 and have class f1 are valid.",
            ),
            ("goesOut(a). goesOut(b).", "`a` and `b` go out."),
            (
                "#set(phrase, u(A,B), \"A is an uncle of B\"). u(X,Y) :- brother_of(X,Z), parent(Z,Y).",
                "X is an uncle of Y if X is a brother of Z and Z is linked by “parent” to Y.",
            ),
            (
                "#modeh(goes(+guest)). goes(X) :- guest(X), not -goes(X). -goes(X) :- guest(X), not goes(X).",
                "It is a free choice whether X goes, if X is a guest. Wherever that is not chosen, \
                 `-goes(X)` holds.",
            ),
            (
                "sings(X) :- bird(X), likes(X,tea), not a(X). a(tom).",
                "Birds that like tea sing, except for `tom`.",
            ),
            ("0 { red(X) } 1 :- node(X).", "If X is a node, it is a free choice whether X is red."),
            (
                "1 { red(X); striped(X) } 1 :- node(X).",
                "If X is a node, choose exactly 1 of: X is red; X is striped.",
            ),
            (":~ red(X). [-2@3, X]", "At priority 3, it earns 2 whenever X is red."),
            (":- red(X), X != 1.", "It never happens that X is red and X is different from 1."),
        ] {
            assert_eq!(said(theory), sentence);
        }
    }
}
