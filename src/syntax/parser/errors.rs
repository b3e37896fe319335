//! What the parser says when the text goes wrong, and where it picks up again.

use super::{Parse, Parser};
use crate::syntax::ast::{Binary, Comparison, Document};
use crate::syntax::lexer::Token;
use crate::syntax::{Diagnostic, Span};

impl Parser<'_> {
    pub(super) fn statement_or_recover(&mut self, document: &mut Document) {
        let first = self.next;
        if let Err(error) = self.statement(document) {
            self.errors.push(error);
            (self.depth, self.in_mode) = (0, false);
            self.skip_statement(first);
        }
    }

    /// Moves past the statement that began at token `first`.
    fn skip_statement(&mut self, first: usize) {
        let step = |token| i32::from(token == Token::OpenBrace) - i32::from(token == Token::CloseBrace);
        let mut braces: i32 = self.tokens[first..self.next].iter().map(|&(token, _)| step(token)).sum();
        // Only an example's context has full stops inside braces.
        let has_context = matches!(self.slice(self.tokens[first].1), "#pos" | "#neg");
        while !self.at(Token::End) {
            let token = self.peek();
            let ends_context = self.in_context && token == Token::CloseBrace && braces <= 0;
            let begins_directive = token == Token::Keyword && self.starts_line() && !self.at_rule_keyword();
            if self.next > first && (ends_context || begins_directive) {
                return;
            }
            let unclosed_string = token == Token::Invalid && self.text().starts_with('"');
            braces += step(token);
            self.advance();
            if unclosed_string {
                return;
            }
            if token == Token::Stop && !(has_context && braces > 0) && !self.at(Token::OpenSquare) {
                return;
            }
            if token == Token::CloseSquare && self.tokens[first].0 == Token::WeakIf {
                return;
            }
        }
    }

    fn starts_line(&self) -> bool {
        self.next > 0
            && self.slice(Span { start: self.previous().end, end: self.span().start }).contains(['\n', '\r'])
    }

    /// Takes a statement's full stop. Where it was plainly forgotten, says so and keeps the statement.
    pub(super) fn full_stop(&mut self, wanted: &str) -> Parse<()> {
        if self.eat(Token::Stop) {
            return Ok(());
        }
        let ends_here = match self.peek() {
            Token::End | Token::Keyword => true,
            Token::CloseBrace => self.in_context,
            Token::Invalid | Token::Close => false,
            _ => self.starts_line(),
        };
        if !ends_here {
            return Err(self.unexpected(wanted));
        }
        let error = Diagnostic::error(self.previous().after(), "a full stop is missing");
        self.errors.push(error.label("the statement seems to end here").help("end it with `.`").fix("."));
        Ok(())
    }

    /// Takes the bracket that matches the one at `open`.
    pub(super) fn close(&mut self, bracket: Token, open: Span) -> Parse<()> {
        if self.eat(bracket) {
            return Ok(());
        }
        let closing = match bracket {
            Token::CloseBrace => "}",
            Token::CloseSquare => "]",
            Token::Bar => "|",
            _ => ")",
        };
        if matches!(self.peek(), Token::Stop | Token::End | Token::If) {
            let error = Diagnostic::error(self.previous().after(), format!("a `{closing}` is missing"));
            let opening = self.slice(open);
            return Err(error.help(format!("add `{closing}` here to close the `{opening}`")).fix(closing));
        }
        Err(self.unexpected(&format!("`{closing}` or a separator")))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        let (span, found) = (self.span(), self.text());
        let expected = |found: &str| Diagnostic::error(span, format!("expected {wanted}, but {found}"));
        let prolog = |theirs: &str, ours: &str| {
            let both = span.to(self.tokens[self.next + 1].1);
            Diagnostic::error(both, format!("`{theirs}` is Prolog's spelling")).suggest(ours)
        };
        match (self.peek(), self.ahead(1)) {
            (Token::End, _) => expected("the text ends"),
            (Token::Invalid, _) => invalid(span, found),
            (Token::Operator(Binary::Remainder), Token::Operator(Binary::Add)) => prolog("\\+", "not "),
            (Token::Operator(Binary::And), Token::Identifier) => unsupported(span, "a theory atom"),
            (Token::At, Token::Identifier) => unsupported(span, "an external function"),
            (Token::OpenSquare, _) => unsupported(span, "a list").help("write a tuple, such as `(a, b)`"),
            (Token::Compare(Comparison::Less), _) if self.slice(self.previous()) == "=" => {
                Diagnostic::error(self.previous().to(span), "`=<` is Prolog's spelling").suggest("<=")
            }
            (Token::Identifier, _) if found == "is" => expected("found `is`").suggest("="),
            (Token::Identifier | Token::Not, _)
                if self.next > 0 && self.tokens[self.next - 1].0 == Token::Close =>
            {
                expected(&format!("found `{found}`")).help("a `,` or `.` may be missing before it")
            }
            _ => expected(&format!("found `{found}`")),
        }
    }
}

pub(super) fn unsupported(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} is not supported"))
}

pub fn invalid(span: Span, text: &str) -> Diagnostic {
    let first = text.chars().find(|each| !each.is_ascii_alphanumeric() && *each != '_').unwrap_or(' ');
    let stray = || {
        let shown = if first.is_control() { String::new() } else { format!("`{first}` ") };
        Diagnostic::error(span, format!("the character {shown}(U+{:04X}) cannot stand here", first as u32))
    };
    match first {
        '"' => Diagnostic::error(span, "this string never ends").help("close it with `\"` on the same line"),
        '%' => Diagnostic::error(span, "this block comment never ends").help("close it with `*%`"),
        '“' | '”' | '„' => stray().suggest("\""),
        '−' | '–' | '—' | '¬' => stray().suggest("-"),
        '←' => stray().suggest(":-"),
        '≤' => stray().suggest("<="),
        '≥' => stray().suggest(">="),
        '≠' => stray().suggest("!="),
        '\'' | '‘' | '’' => stray().help("put text in double quotes: `\"like this\"`"),
        _ if first.is_alphabetic() => {
            stray().help("names use the letters a to z; other text goes in double quotes")
        }
        _ => stray(),
    }
}
