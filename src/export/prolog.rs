//! Rules as Prolog. Only a theory with one model and no arithmetic means the same there.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::engine::ground::pools;
use crate::syntax::ast::{
    BodyItem, Comparison, Head, LiteralKind, Rule, Sign, Signature, Term, TermKind, Unary,
};
use crate::syntax::prolog::is_plain_name;
use crate::syntax::words::one_line;

/// The built-in predicates that a Prolog will not let a file define, and those that these rules call.
const RESERVED: &str = "abolish acyclic_term arg asserta assertz at_end_of_stream atom atom_chars atom_codes \
    atom_concat atom_length atomic bagof call callable catch char_code char_conversion clause close compare \
    compound copy_term current_char_conversion current_input current_op current_output current_predicate \
    current_prolog_flag discontiguous dynamic encoding fail false findall float flush_output functor get_byte \
    get_char get_code ground halt initialization integer is keysort length memberchk multifile nl nonvar number \
    number_chars number_codes numbervars once op open peek_byte peek_char peek_code phrase predicate_property \
    put_byte put_char put_code read read_term repeat retract retractall set_input set_output set_prolog_flag \
    set_stream_position setof sort stream_property sub_atom subsumes_term term_variables thread_property \
    thread_self throw true unify_with_occurs_check var with_mutex write write_canonical write_term writeq";

fn atom(name: &str) -> String {
    if is_plain_name(name) { name.into() } else { quoted(name) }
}

fn quoted(name: &str) -> String {
    let escaped = |character: char| match character {
        '\'' | '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\x{:x}\\", u32::from(character)),
        _ => character.into(),
    };
    format!("'{}'", name.chars().map(escaped).collect::<String>())
}

fn is_reserved(signature: &Signature) -> bool {
    !signature.negated && RESERVED.split(' ').any(|each| *each == *signature.name)
}

fn predicate(signature: &Signature) -> String {
    atom(&format!(
        "{}{}{}",
        if signature.negated { "-" } else { "" },
        signature.name,
        if is_reserved(signature) { "_" } else { "" }
    ))
}

/// Writes one clause. A pool in the body becomes a new variable, and a test that it is one of the values.
#[derive(Default)]
struct Clause {
    lone: Vec<String>,
    members: Vec<String>,
}

impl Clause {
    fn terms(&mut self, terms: &[Term]) -> Result<String, String> {
        Ok(terms.iter().map(|term| self.term(term)).collect::<Result<Vec<_>, _>>()?.join(", "))
    }

    fn term(&mut self, term: &Term) -> Result<String, String> {
        Ok(match &term.kind {
            TermKind::Number(number) => number.normalize().to_string(),
            TermKind::Variable(name) if !self.lone.iter().any(|lone| **lone == **name) => {
                name.replace('\'', "_")
            }
            TermKind::Variable(_) | TermKind::Anonymous => "_".into(),
            TermKind::String(name) => quoted(name),
            TermKind::Function(name, terms) if terms.is_empty() => atom(name),
            TermKind::Function(name, terms) if name.is_empty() => format!("({})", self.terms(terms)?),
            TermKind::Function(name, terms) => format!("{}({})", atom(name), self.terms(terms)?),
            TermKind::Unary(Unary::Minus, inner)
                if inner.as_number().is_some() || inner.as_atom().is_some() =>
            {
                format!("-{}", self.term(inner)?)
            }
            TermKind::Pool(values) => {
                let (values, variable) = (self.terms(values)?, format!("Value{}", self.members.len() + 1));
                self.members.push(format!("memberchk({variable}, [{values}])"));
                variable
            }
            _ => return Err(format!("Prolog does not evaluate `{term}` inside an atom")),
        })
    }

    fn goal(&mut self, goal: &Term) -> Result<String, String> {
        match goal.as_atom().ok_or_else(|| format!("`{goal}` has no form in Prolog"))? {
            (signature, []) => Ok(predicate(&signature)),
            (signature, terms) => Ok(format!("{}({})", predicate(&signature), self.terms(terms)?)),
        }
    }

    /// Tests come after the atoms that bind their variables, and denials last.
    fn write(mut self, rule: &Rule) -> Result<String, String> {
        let Head::Atom(head) = &rule.head else {
            return Err(format!("`{rule}` is a constraint or a choice, which Prolog lacks"));
        };
        let mut uses = Vec::new();
        rule.clone().terms_mut(&mut |term, _| {
            term.replace(&mut |part| {
                uses.extend(matches!(part.kind, TermKind::Variable(_)).then(|| part.to_string()));
                None
            })
        });
        self.lone = uses
            .iter()
            .filter(|name| uses.iter().filter(|other| other == name).count() == 1)
            .cloned()
            .collect();
        let (head, [mut atoms, mut tests, mut denials]) = (self.goal(head)?, [vec![], vec![], vec![]]);
        for item in &rule.body {
            let BodyItem::Literal(literal) = item else {
                return Err(format!("`{item}` has no form in Prolog"));
            };
            let (list, goal) = match &literal.kind {
                LiteralKind::Atom(atom) => (&mut atoms, self.goal(atom)?),
                LiteralKind::Boolean(truth) => (&mut tests, truth.to_string()),
                LiteralKind::Comparison(left, rest) => {
                    let lefts = std::iter::once(left).chain(rest.iter().map(|(_, right)| right));
                    let each = |(left, (comparison, right)): (&Term, &(Comparison, Term))| {
                        Ok(format!(
                            "{} {} {}",
                            self.term(left)?,
                            operator(*comparison, right.as_number().is_some()),
                            self.term(right)?
                        ))
                    };
                    let links = lefts.zip(rest).map(each).collect::<Result<Vec<_>, String>>()?.join(", ");
                    let needs_brackets = literal.sign == Sign::Not && rest.len() > 1;
                    (&mut tests, if needs_brackets { format!("({links})") } else { links })
                }
            };
            if literal.sign == Sign::Not { denials.push(format!("\\+ {goal}")) } else { list.push(goal) }
        }
        let body = [atoms, self.members, tests, denials].concat().join(", ");
        Ok(format!("{head}{}{body}.\n", if body.is_empty() { "" } else { " :- " }))
    }
}

fn operator(comparison: Comparison, with_number: bool) -> String {
    let order = if with_number { "" } else { "@" };
    match comparison {
        Comparison::Equal => "==".into(),
        Comparison::NotEqual => "\\==".into(),
        Comparison::LessOrEqual => format!("{order}=<"),
        other => format!("{order}{other}"),
    }
}

/// A file that declares every predicate, so that a fact may be missing or stand anywhere.
pub fn prolog(
    remarks: &[String],
    rules: &[Rule],
    facts: impl Iterator<Item = Rule>,
) -> Result<String, String> {
    let signatures: BTreeSet<Signature> =
        rules.iter().flat_map(Rule::atoms).flat_map(Term::signatures).collect();
    let renamed = signatures
        .iter()
        .filter(|each| is_reserved(each))
        .map(|own| format!("{own} has the name of a built-in, so it is written {}.", predicate(own)));
    let mut text = String::from(":- encoding(utf8).\n");
    remarks.iter().cloned().chain(renamed).for_each(|remark| _ = writeln!(text, "% {}", one_line(&remark)));
    for (name, arity) in signatures.iter().map(|signature| (predicate(signature), signature.arity)) {
        // The brackets are for a name that is also an operator.
        _ = writeln!(text, ":- dynamic(({name})/{arity}), discontiguous(({name})/{arity}).");
    }
    for rule in rules.iter().cloned().chain(facts) {
        let unpooled = if rule.body.is_empty() {
            pools::of_rule(&rule).map_err(|_| "its facts are past the limit of size")?.into_owned()
        } else {
            vec![rule]
        };
        unpooled.iter().try_for_each(|rule| Clause::default().write(rule).map(|clause| text += &clause))?;
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::Clause;
    use crate::syntax::parse_rule;

    #[test]
    fn a_chain_of_comparisons_is_denied_as_a_whole() {
        let written = Clause::default().write(&parse_rule("p(X) :- q(X), not 1 < X < 3."));
        assert_eq!(written.unwrap(), "p(X) :- q(X), \\+ (1 @< X, X < 3).\n");
    }
}
