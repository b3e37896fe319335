//! The syntax tree as text that parses back to the same tree, spelt as clingo spells it.

use std::fmt::{self, Display, Formatter, Write};

use super::ast::{
    Aggregate, Binary, BodyItem, Comparison, Conditional, Element, Function, Head, Literal, LiteralKind,
    Rule, Sign, Signature, Term, TermKind, Unary,
};
use super::directive::Marker;

/// Items with a separator between them.
pub struct Joined<'a, T>(pub &'a [T], pub &'a str);

impl<T: Display> Display for Joined<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(i, item)| write!(f, "{}{item}", if i == 0 { "" } else { self.1 }))
    }
}

/// Text as a string constant.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                '\n' => f.write_str("\\n")?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}

/// A term in brackets if it binds less tightly than the given precedence.
struct Operand<'a>(&'a Term, u8);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let precedence = match &self.0.kind {
            TermKind::Interval(..) => 0,
            TermKind::Binary(operator, ..) => operator.precedence(),
            _ => u8::MAX,
        };
        if precedence < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.kind {
            TermKind::Number(number) => number.fmt(f),
            TermKind::String(text) => Quoted(text).fmt(f),
            TermKind::Variable(name) => f.write_str(name),
            TermKind::Anonymous => f.write_str("_"),
            TermKind::Function(name, arguments) => match arguments.as_slice() {
                [] if !name.is_empty() => f.write_str(name),
                [only] if name.is_empty() => write!(f, "({only},)"),
                _ => write!(f, "{name}({})", Joined(arguments, ",")),
            },
            TermKind::Pool(alternatives) => pool(alternatives, f),
            TermKind::Unary(Unary::Minus, inner) => write!(f, "-{}", Operand(inner, u8::MAX)),
            TermKind::Unary(Unary::Complement, inner) => write!(f, "~{}", Operand(inner, u8::MAX)),
            TermKind::Unary(Unary::Absolute, inner) => write!(f, "|{inner}|"),
            TermKind::Binary(operator, left, right) => {
                let (tight, to_right) = (operator.precedence(), u8::from(*operator == Binary::Power));
                write!(
                    f,
                    "{}{operator}{}",
                    Operand(left, tight + to_right),
                    Operand(right, tight + 1 - to_right)
                )
            }
            TermKind::Interval(low, high) => write!(f, "{low}..{}", Operand(high, 1)),
            TermKind::Infimum => f.write_str("#inf"),
            TermKind::Supremum => f.write_str("#sup"),
            TermKind::Marker(Marker::Input, name) => write!(f, "+{name}"),
            TermKind::Marker(Marker::Output, name) => write!(f, "-{name}"),
            TermKind::Marker(Marker::Constant, name) => write!(f, "#{name}"),
        }
    }
}

/// `f(a;b)` where the alternatives share a name, since an atom can be written no other way.
fn pool(alternatives: &[Term], f: &mut Formatter) -> fmt::Result {
    let calls: Option<Vec<_>> = alternatives
        .iter()
        .map(|term| match &term.kind {
            TermKind::Function(name, arguments) if !name.is_empty() => Some((name, Joined(arguments, ","))),
            _ => None,
        })
        .collect();
    match calls {
        Some(calls) if !calls.is_empty() && calls.iter().all(|(name, _)| *name == calls[0].0) => {
            let name = calls[0].0;
            let arguments: Vec<_> = calls.into_iter().map(|(_, arguments)| arguments).collect();
            write!(f, "{name}({})", Joined(&arguments, "; "))
        }
        _ => write!(f, "({})", Joined(alternatives, ";")),
    }
}

impl Display for Binary {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Binary::Add => "+",
            Binary::Subtract => "-",
            Binary::Multiply => "*",
            Binary::Divide => "/",
            Binary::Remainder => "\\",
            Binary::Power => "**",
            Binary::And => "&",
            Binary::Or => "?",
            Binary::Xor => "^",
        })
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Equal => "=",
            Comparison::NotEqual => "!=",
            Comparison::GreaterOrEqual => ">=",
            Comparison::Greater => ">",
        })
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}{}/{}", if self.negated { "-" } else { "" }, self.name, self.arity)
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Sign::Positive => "",
            Sign::Not => "not ",
            Sign::NotNot => "not not ",
        })
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.sign.fmt(f)?;
        match &self.kind {
            LiteralKind::Atom(atom) => atom.fmt(f),
            LiteralKind::Comparison(first, rest) => {
                first.fmt(f)?;
                rest.iter().try_for_each(|(comparison, term)| write!(f, " {comparison} {term}"))
            }
            LiteralKind::Boolean(truth) => write!(f, "#{truth}"),
        }
    }
}

fn condition(literals: &[Literal], f: &mut Formatter) -> fmt::Result {
    if literals.is_empty() { Ok(()) } else { write!(f, " : {}", Joined(literals, ", ")) }
}

impl Display for Conditional {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.literal.fmt(f)?;
        condition(&self.condition, f)
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        Joined(&self.terms, ",").fmt(f)?;
        if let Some(literal) = &self.literal {
            write!(f, "{}{literal}", if self.terms.is_empty() { "" } else { " : " })?;
        }
        condition(&self.condition, f)
    }
}

impl Display for Aggregate {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let function = match self.function {
            Function::Set => "",
            Function::Count => "#count ",
            Function::Sum => "#sum ",
            Function::SumPositive => "#sum+ ",
            Function::Min => "#min ",
            Function::Max => "#max ",
        };
        let bare = self.function == Function::Set;
        let mut guards = self.guards.as_slice();
        match guards {
            [(Comparison::GreaterOrEqual, term), rest @ ..] if bare => {
                write!(f, "{term} ")?;
                guards = rest;
            }
            [(comparison, term), rest @ ..] if !rest.is_empty() => {
                write!(f, "{term} {} ", comparison.mirrored())?;
                guards = rest;
            }
            _ => {}
        }
        write!(f, "{function}{{ {} }}", Joined(&self.elements, "; "))?;
        guards.iter().try_for_each(|(comparison, term)| match comparison {
            Comparison::LessOrEqual if bare => write!(f, " {term}"),
            _ => write!(f, " {comparison} {term}"),
        })
    }
}

impl Display for BodyItem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            BodyItem::Literal(literal) => literal.fmt(f),
            BodyItem::Conditional(conditional) => conditional.fmt(f),
            BodyItem::Aggregate(sign, aggregate) => write!(f, "{sign}{aggregate}"),
        }
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let neck = |neck| if self.body.is_empty() { "" } else { neck };
        match &self.head {
            Head::None => f.write_str(":- "),
            Head::Cost(_) => f.write_str(":~ "),
            Head::Atom(atom) => write!(f, "{atom}{}", neck(" :- ")),
            Head::Disjunction(parts) => write!(f, "{}{}", Joined(parts, "; "), neck(" :- ")),
            Head::Choice(choice) => write!(f, "{choice}{}", neck(" :- ")),
            Head::Show(term) => write!(f, "#show {term}{}", neck(" : ")),
        }?;
        let mut separator = "";
        for item in &self.body {
            write!(f, "{separator}{item}")?;
            // A comma would carry on the condition.
            separator = if matches!(item, BodyItem::Conditional(_)) { "; " } else { ", " };
        }
        f.write_char('.')?;
        if let Head::Cost(terms) = &self.head
            && let [weight, rest @ ..] = terms.as_slice()
        {
            write!(f, " [{weight}@{}]", Joined(rest, ","))?;
        }
        Ok(())
    }
}
