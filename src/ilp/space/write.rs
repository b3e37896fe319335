//! From a skeleton to the rules that it stands for: one for each pair of a choice's bounds, or each level.

use std::ops::RangeInclusive;

use super::candidate::Candidate;
use super::schema::Place;
use super::skeleton::{Element, FIRST_LOCAL, MAX_VARIABLES, RuleSkeleton, SchemaLiteral, Variable};
use super::thresholds::Thresholds;
use super::vocabulary::{VariableType, Vocabulary};
use crate::check::choice_length;
use crate::syntax::Span;
use crate::syntax::ast::{
    self, Aggregate, BodyItem, Comparison, Conditional, Function, Head, Literal, Rule, Term, TermKind,
};
use crate::task::{Limit, filled};

/// The variable with this number, as a space's rules name it.
pub fn letter(number: usize) -> Term {
    match ["X", "Y", "Z", "U", "V", "W"].get(number) {
        Some(name) => Term::variable(name),
        None => Term::variable(&format!("X{}", number + 1)),
    }
}

/// A rule with letters for the numbered variables of templates.
pub fn lettered(mut rule: Rule) -> Rule {
    let mut renamed = |term: &Term| match &term.kind {
        TermKind::Variable(slot) => slot.parse().ok().map(letter),
        _ => None,
    };
    rule.terms_mut(&mut |term, _| term.replace(&mut renamed));
    rule
}

impl Vocabulary<'_> {
    /// Each `num_var` of a skeleton as it is written, after its thresholds.
    pub fn numeric_variables(&self, skeleton: &RuleSkeleton) -> Vec<(&Thresholds, Term)> {
        let mut found = Vec::new();
        if self.types.iter().any(|each| each.thresholds.is_some()) {
            for (variable_type, variable) in Writer::new(self, skeleton).typed_globals() {
                if let Some(thresholds) = &variable_type.thresholds {
                    found.push((thresholds, variable));
                }
            }
        }
        found
    }

    /// The upper bounds that a choice head may have.
    pub fn upper_bounds(&self, head: &[Element]) -> RangeInclusive<usize> {
        let has_conditions = head.iter().any(|element| !element.conditions.is_empty());
        1..=if has_conditions { self.limit(Limit::MostHead) } else { head.len() }
    }

    /// How many rules a skeleton stands for.
    pub fn rule_count(&self, skeleton: &RuleSkeleton) -> usize {
        let (head, _) = self.split(skeleton);
        match self.first_place(head) {
            Some(Place::Choice) => self.upper_bounds(head).map(|upper| upper + 1).sum(),
            Some(Place::Weight) => self.limit(Limit::Levels),
            _ => {
                let variables = self.numeric_variables(skeleton);
                variables.iter().map(|(thresholds, _)| thresholds.count()).fold(1, usize::saturating_mul)
            }
        }
    }

    /// A skeleton's rules, without thresholds. A weak constraint's tuple is its variables, and is not yet told apart
    /// from those of other rules.
    pub fn write(&self, skeleton: &RuleSkeleton) -> Vec<Candidate> {
        let writer = Writer::new(self, skeleton);
        let (head, body) = self.split(skeleton);
        let items = writer.body(body);
        let body_length: usize =
            body.iter().flat_map(Element::literals).map(|each| writer.length(each)).sum();
        let candidate = |(head, head_length): (Head, usize)| Candidate {
            rule: Rule { head, body: items.clone(), span: Span::default() },
            length: u32::try_from(head_length.saturating_add(body_length)).unwrap_or(u32::MAX),
            is_explicit: false,
        };
        writer.heads(head).into_iter().map(candidate).collect()
    }
}

/// Writes the parts of one skeleton.
struct Writer<'a, 's> {
    vocabulary: &'a Vocabulary<'a>,
    skeleton: &'s RuleSkeleton,
    /// In the order they are written, which gives them their letters.
    globals: Vec<Variable>,
}

impl<'a, 's> Writer<'a, 's> {
    fn new(vocabulary: &'a Vocabulary<'a>, skeleton: &'s RuleSkeleton) -> Self {
        let mut globals = Vec::new();
        for &variable in skeleton.literals().flat_map(|each| &each.variables) {
            if variable < FIRST_LOCAL && !globals.contains(&variable) {
                globals.push(variable);
            }
        }
        Writer { vocabulary, skeleton, globals }
    }

    fn variable(&self, variable: Variable) -> Term {
        match self.globals.iter().position(|&each| each == variable) {
            Some(place) => letter(place),
            None => letter(self.globals.len() + usize::from(variable - FIRST_LOCAL)),
        }
    }

    fn typed_globals(&self) -> Vec<(&'a VariableType, Term)> {
        let typing = self.vocabulary.typing(self.skeleton).unwrap_or([None; MAX_VARIABLES]);
        let mut typed = Vec::new();
        for &variable in &self.globals {
            if let Some(type_id) = typing[variable as usize] {
                typed.push((&self.vocabulary.types[type_id], self.variable(variable)));
            }
        }
        typed
    }

    fn literal(&self, literal: &SchemaLiteral) -> Literal {
        filled(&self.vocabulary.schema(literal).template, |slot| self.variable(literal.variables[slot]))
    }

    fn conditions(&self, element: &Element) -> Vec<Literal> {
        element.conditions.iter().map(|each| self.literal(each)).collect()
    }

    /// What a literal adds to its rule's length.
    fn length(&self, literal: &SchemaLiteral) -> usize {
        let mode = self.vocabulary.mode(self.vocabulary.schema(literal));
        mode.and_then(|mode| mode.weight).unwrap_or(1) as usize
    }

    /// The atoms of the types and the domains, and then the body's own elements.
    fn body(&self, body: &[Element]) -> Vec<BodyItem> {
        let mut items = Vec::new();
        for (variable_type, variable) in self.typed_globals() {
            if variable_type.is_added {
                items.push(BodyItem::positive(Term::function(&variable_type.name, vec![variable])));
            }
        }
        for (variable, domain) in self.vocabulary.guarded(self.skeleton).unwrap_or_default() {
            items.push(BodyItem::positive(Term::function(domain, vec![self.variable(variable)])));
        }
        for element in body {
            let (literal, condition) = (self.literal(&element.literal), self.conditions(element));
            if condition.is_empty() {
                items.push(BodyItem::Literal(literal));
            } else {
                items.push(BodyItem::Conditional(Conditional { literal, condition }));
            }
        }
        items
    }

    /// Each head that these elements stand for, with its length.
    fn heads(&self, head: &[Element]) -> Vec<(Head, usize)> {
        let Some(first) = head.first() else { return vec![(Head::None, 0)] };
        let place = self.vocabulary.place(first);
        if place == Place::Choice {
            return self.choices(head);
        }
        let Some(term) = self.literal(&first.literal).as_atom().cloned() else { return Vec::new() };
        if place == Place::Head {
            return vec![(Head::Atom(term), self.length(&first.literal))];
        }
        let cost = |level: usize| {
            let tuple = (0..self.globals.len()).map(letter);
            Head::Cost([term.clone(), Term::number(level)].into_iter().chain(tuple).collect())
        };
        (1..=self.vocabulary.limit(Limit::Levels)).map(|level| (cost(level), 0)).collect()
    }

    fn choices(&self, head: &[Element]) -> Vec<(Head, usize)> {
        let element = |each: &Element| ast::Element {
            terms: Vec::new(),
            literal: Some(self.literal(&each.literal)),
            condition: self.conditions(each),
        };
        let mut choices = Vec::new();
        for upper in self.vocabulary.upper_bounds(head) {
            for lower in 0..=upper {
                let guards = vec![
                    (Comparison::GreaterOrEqual, Term::number(lower)),
                    (Comparison::LessOrEqual, Term::number(upper)),
                ];
                let elements = head.iter().map(element).collect();
                let choice = Aggregate { function: Function::Set, elements, guards, span: Span::default() };
                let length = choice_length(&choice);
                choices.push((Head::Choice(choice), length));
            }
        }
        choices
    }
}
