//! Walks over the syntax tree.

use super::ast::{Aggregate, BodyItem, Conditional, Head, Literal, LiteralKind, Name, Rule, Term, TermKind};

/// Writes a walk twice, for reading and for changing, since Rust cannot be generic over `mut`.
macro_rules! walks {
    ($children:ident, $terms:ident, $iter:ident $(, $mut:tt)?) => {
        impl Term {
            pub fn $children<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term)) {
                match &$($mut)? self.kind {
                    TermKind::Function(_, terms) | TermKind::Pool(terms) => terms.$iter().for_each(visit),
                    TermKind::Unary(_, inner) => visit(inner),
                    TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
                        visit(left);
                        visit(right);
                    }
                    _ => {}
                }
            }
        }

        impl Literal {
            /// Visits the outermost terms, and says of each whether it is an atom.
            pub fn $terms<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term, bool)) {
                match &$($mut)? self.kind {
                    LiteralKind::Atom(atom) => visit(atom, true),
                    LiteralKind::Comparison(first, rest) => {
                        visit(first, false);
                        rest.$iter().for_each(|(_, term)| visit(term, false));
                    }
                    LiteralKind::Boolean(_) => {}
                }
            }
        }

        impl Conditional {
            pub fn $terms<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term, bool)) {
                self.literal.$terms(visit);
                self.condition.$iter().for_each(|literal| literal.$terms(visit));
            }
        }

        impl Aggregate {
            pub fn $terms<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term, bool)) {
                self.guards.$iter().for_each(|(_, term)| visit(term, false));
                for element in &$($mut)? self.elements {
                    element.terms.$iter().for_each(|term| visit(term, false));
                    element.literal.$iter().chain(&$($mut)? element.condition).for_each(|each| each.$terms(visit));
                }
            }
        }

        impl BodyItem {
            pub fn $terms<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term, bool)) {
                match self {
                    BodyItem::Literal(literal) => literal.$terms(visit),
                    BodyItem::Conditional(conditional) => conditional.$terms(visit),
                    BodyItem::Aggregate(_, aggregate) => aggregate.$terms(visit),
                }
            }
        }

        impl Rule {
            pub fn $terms<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Term, bool)) {
                match &$($mut)? self.head {
                    Head::None => {}
                    Head::Atom(atom) => visit(atom, true),
                    Head::Disjunction(parts) => parts.$iter().for_each(|part| part.$terms(visit)),
                    Head::Choice(aggregate) => aggregate.$terms(visit),
                    Head::Cost(terms) => terms.$iter().for_each(|term| visit(term, false)),
                    Head::Show(term) => visit(term, false),
                }
                self.body.$iter().for_each(|item| item.$terms(visit));
            }
        }
    };
}

walks!(children, terms, iter);
walks!(children_mut, terms_mut, iter_mut, mut);

impl Term {
    /// Visits this term and every term inside it, parents first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.children(&mut |child| child.walk(visit));
    }

    /// The first term here, parents first, that passes `test`.
    pub fn find(&self, test: impl Fn(&TermKind) -> bool) -> Option<&Term> {
        let mut found = None;
        self.walk(&mut |term| found = found.or(test(&term.kind).then_some(term)));
        found
    }

    /// Whether a number here is written with a decimal point, as `2.0` is.
    pub fn has_decimal(&self) -> bool {
        self.find(|kind| matches!(kind, TermKind::Number(number) if number.scale() > 0)).is_some()
    }

    /// Replaces each outermost term for which `replacement` gives one.
    pub fn replace(&mut self, replacement: &mut impl FnMut(&Term) -> Option<Term>) {
        match replacement(self) {
            Some(term) => self.kind = term.kind,
            None => self.children_mut(&mut |child| child.replace(replacement)),
        }
    }

    /// Adds the variables that `names` lacks, in the order they are written.
    pub fn collect_variables(&self, names: &mut Vec<Name>) {
        self.walk(&mut |term| match &term.kind {
            TermKind::Variable(name) if !names.contains(name) => names.push(name.clone()),
            _ => {}
        });
    }
}

impl Rule {
    /// The literals that this rule can make true, each with the condition written after it.
    pub fn head_atoms(&self) -> Vec<(&Term, &[Literal])> {
        fn derived<'a>(literal: &'a Literal, condition: &'a [Literal]) -> Option<(&'a Term, &'a [Literal])> {
            Some((literal.as_positive()?, condition))
        }
        match &self.head {
            Head::Atom(atom) => vec![(atom, &[])],
            Head::Disjunction(parts) => {
                parts.iter().filter_map(|p| derived(&p.literal, &p.condition)).collect()
            }
            Head::Choice(choice) => {
                choice.elements.iter().filter_map(|e| derived(e.literal.as_ref()?, &e.condition)).collect()
            }
            Head::None | Head::Cost(_) | Head::Show(_) => Vec::new(),
        }
    }

    /// The atoms that this rule tests, in its body or in a condition of its head.
    pub fn tested_atoms(&self) -> Vec<&Term> {
        let mut atoms = Vec::new();
        for (_, condition) in self.head_atoms() {
            atoms.extend(condition.iter().filter_map(Literal::as_atom));
        }
        for item in &self.body {
            item.terms(&mut |term, is_atom| atoms.extend(is_atom.then_some(term)));
        }
        atoms
    }

    /// The atoms that this rule can make true, and then those that it tests.
    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.head_atoms().into_iter().map(|(atom, _)| atom).chain(self.tested_atoms())
    }

    /// Every variable, global or local, in the order they are written.
    pub fn variables(&self) -> Vec<Name> {
        let mut names = Vec::new();
        self.terms(&mut |term, _| term.collect_variables(&mut names));
        names
    }

    /// The variables that the whole rule shares. The others are local to a condition or an aggregate's
    /// element.
    pub fn global_variables(&self) -> Vec<Name> {
        let mut names = Vec::new();
        let mut add = |term: &Term, _| term.collect_variables(&mut names);
        match &self.head {
            Head::None => {}
            Head::Atom(term) | Head::Show(term) => add(term, true),
            Head::Cost(terms) => terms.iter().for_each(|term| add(term, false)),
            Head::Choice(choice) => choice.guards.iter().for_each(|(_, term)| add(term, false)),
            Head::Disjunction(parts) => {
                parts.iter().filter(|part| part.condition.is_empty()).for_each(|part| part.terms(&mut add));
            }
        }
        for item in &self.body {
            match item {
                BodyItem::Literal(literal) => literal.terms(&mut add),
                BodyItem::Aggregate(_, aggregate) => {
                    aggregate.guards.iter().for_each(|(_, term)| add(term, false))
                }
                BodyItem::Conditional(_) => {}
            }
        }
        names
    }
}
