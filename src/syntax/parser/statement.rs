//! Statements: tells rules from directives, and reads the directives that clingo has too.

use super::errors::unsupported;
use super::task::TASK_DIRECTIVES;
use super::{Parse, Parser};
use crate::syntax::ast::{
    Binary, BodyItem, Comparison, Constant, Document, Head, Program, Rule, Signature, Term, TermKind,
};
use crate::syntax::lexer::Token;
use crate::syntax::{Diagnostic, Span, words};

const PROGRAM_DIRECTIVES: [&str; 9] = [
    "#const",
    "#show",
    "#defined",
    "#include",
    "#minimize",
    "#maximize",
    "#external",
    "#heuristic",
    "#project",
];

const REFUSED: [&str; 11] = [
    "#script",
    "#theory",
    "#edge",
    "#modem",
    "#inject",
    "#ilasp_script",
    "#predict",
    "#compute",
    "#predicate",
    "#choice",
    "#ground_without_replacement",
];

impl Parser<'_> {
    pub(super) fn statement(&mut self, document: &mut Document) -> Parse<()> {
        let (start, keyword) = (self.span(), self.text());
        let is_explicit_rule = self.at(Token::Number) && self.ahead(1) == Token::Tilde;
        if is_explicit_rule || TASK_DIRECTIVES.contains(&keyword) {
            if self.in_context {
                return Err(Diagnostic::error(start, "an example's context holds only facts and rules"));
            }
            let directive = if is_explicit_rule {
                self.explicit_rule()?
            } else {
                let keyword = self.name();
                self.task_directive(keyword)?
            };
            document.directives.push((directive, self.since(start)));
        } else if self.at(Token::Keyword) && !self.at_rule_keyword() {
            self.advance();
            self.program_directive(keyword, start, document)?;
        } else {
            document.program.rules.push(self.rule()?);
        }
        Ok(())
    }

    /// Reads the statement at token `first` again, as if it began with `#`. If it then has no fault, says so and
    /// stands after it.
    pub(super) fn directive_without_hash(&mut self, first: usize) -> Option<Diagnostic> {
        let (token, start) = self.tokens[first];
        let keyword = format!("#{}", self.slice(start));
        let is_for_task = TASK_DIRECTIVES.contains(&&*keyword) && !self.in_context;
        if token != Token::Identifier || !(is_for_task || PROGRAM_DIRECTIVES.contains(&&*keyword)) {
            return None;
        }
        let (failed_at, known) = (std::mem::replace(&mut self.next, first + 1), self.errors.len());
        let read = if is_for_task {
            self.task_directive(keyword.as_str().into()).map(drop)
        } else {
            self.program_directive(&keyword, start, &mut Document::default())
        };
        if read.is_err() || self.errors.len() > known {
            self.errors.truncate(known);
            (self.next, self.depth, self.in_mode) = (failed_at, 0, false);
            return None;
        }
        Some(Diagnostic::error(start, "a directive starts with `#`").suggest(&keyword))
    }

    fn program_directive(&mut self, keyword: &str, start: Span, document: &mut Document) -> Parse<()> {
        let program = &mut document.program;
        match keyword {
            "#const" => return self.constant(start, program),
            "#show" => return self.show(start, program),
            "#external" => return self.external(start, program),
            "#heuristic" => return self.heuristic(start),
            // clingo projects only when its options ask it to.
            "#project" if self.signature().is_some() => {}
            "#project" => return self.atom_and_condition(start).map(drop),
            "#minimize" | "#minimise" => self.optimise(false, start, program)?,
            "#maximize" | "#maximise" => self.optimise(true, start, program)?,
            "#defined" => {
                program.defined.push(self.signature().ok_or_else(|| self.unexpected("`name/arity`"))?)
            }
            "#include" => {
                match self.at(Token::String).then(|| self.term()).transpose()?.map(|term| term.kind) {
                    Some(TermKind::String(path)) => document.includes.push((path, self.since(start))),
                    _ => return Err(unsupported(start, "`#include` of anything but a file name in quotes")),
                }
            }
            "#program" if self.text() == "base" => drop(self.advance()),
            "#program" => {
                return Err(unsupported(start, "a `#program` part other than `base` (multi-shot solving)"));
            }
            "#hide" => {
                let help = "`#show p/1.` hides all but what it names, and `#show.` hides every atom";
                return Err(unsupported(start, "`#hide`").help(help));
            }
            _ if REFUSED.contains(&keyword) => return Err(unsupported(start, &format!("`{keyword}`"))),
            _ => {
                let error = Diagnostic::error(start, format!("there is no directive `{keyword}`"));
                let meant = words::nearest(keyword, PROGRAM_DIRECTIVES.into_iter().chain(TASK_DIRECTIVES));
                return Err(error.suggest_or(meant, "a comment starts with `%`"));
            }
        }
        self.full_stop("`.`")
    }

    fn constant(&mut self, start: Span, program: &mut Program) -> Parse<()> {
        if !self.at(Token::Identifier) {
            return Err(self.unexpected("a name in lower case"));
        }
        let name = self.name();
        self.expect(Token::Compare(Comparison::Equal), "`=`")?;
        let value = self.term()?;
        self.full_stop("`.`")?;
        let mut overrides = false;
        if self.at(Token::OpenSquare) {
            let open = self.advance();
            overrides = self.text() == "override";
            self.expect(Token::Identifier, "`default` or `override`")?;
            self.close(Token::CloseSquare, open)?;
        }
        program.constants.push(Constant { name, value, overrides, span: self.since(start) });
        Ok(())
    }

    fn show(&mut self, start: Span, program: &mut Program) -> Parse<()> {
        let (first, signature) = (self.span(), self.signature());
        if signature.is_some() || self.at(Token::Stop) {
            program.shown_at.extend(signature.clone().map(|signature| (signature, self.since(first))));
            program.shown.get_or_insert_default().extend(signature);
            return self.full_stop("`.`");
        }
        let head = Head::Show(self.term()?);
        let body = self.optional_condition(start)?;
        program.rules.push(Rule { head, body, span: self.since(start) });
        Ok(())
    }

    /// `: body.` or just the full stop.
    fn optional_condition(&mut self, start: Span) -> Parse<Vec<BodyItem>> {
        if self.eat(Token::Colon) { self.body(start) } else { self.full_stop("`:` or `.`").map(|()| vec![]) }
    }

    fn atom_and_condition(&mut self, start: Span) -> Parse<(Term, Vec<BodyItem>)> {
        Ok((self.atom()?, self.optional_condition(start)?))
    }

    /// Nothing sets an external atom from outside, so it keeps its value: false, a fact, or a free choice.
    fn external(&mut self, start: Span, program: &mut Program) -> Parse<()> {
        let (atom, body) = self.atom_and_condition(start)?;
        let mut value = "false";
        if self.at(Token::OpenSquare) {
            let open = self.advance();
            value = self.text();
            if !matches!(value, "true" | "false" | "free" | "release") {
                return Err(self.unexpected("`true`, `false`, `free` or `release`"));
            }
            self.advance();
            self.close(Token::CloseSquare, open)?;
        }
        let span = self.since(start);
        program.defined.extend(atom.signatures());
        program.externals.push((atom.clone(), span));
        match value {
            "true" => program.rules.push(Rule { head: Head::Atom(atom), body, span }),
            "free" => program.rules.push(Rule { head: Head::free_choice([(&atom, &[][..])]), body, span }),
            _ => {}
        }
        Ok(())
    }

    /// clingo's default heuristic takes no advice, and advice never changes which answer sets there are.
    fn heuristic(&mut self, start: Span) -> Parse<()> {
        self.atom_and_condition(start)?;
        let open = self.expect(Token::OpenSquare, "a weight and a modifier, such as `[1,sign]`")?;
        self.cost(false)?;
        self.close(Token::CloseSquare, open)
    }

    /// Takes `name/arity` or `-name/arity` if that is all that is left of the statement.
    pub(super) fn signature(&mut self) -> Option<Signature> {
        let negated = self.at(Token::Operator(Binary::Subtract));
        let at = usize::from(negated);
        let shape = [Token::Identifier, Token::Operator(Binary::Divide), Token::Number];
        if (0..3).any(|i| self.ahead(at + i) != shape[i])
            || matches!(self.ahead(at + 3), Token::Colon | Token::Operator(_))
        {
            return None;
        }
        let arity = self.slice(self.tokens[self.next + at + 2].1).parse().ok()?;
        self.next += at;
        let name = self.name();
        self.next += 2;
        Some(Signature { name, arity, negated })
    }

    /// Each element of `#minimize` is a weak constraint.
    fn optimise(&mut self, maximise: bool, start: Span, program: &mut Program) -> Parse<()> {
        let elements =
            self.braced(Token::Semicolon, |parser| Ok((parser.cost(maximise)?, parser.condition()?)))?;
        let span = self.since(start);
        program.rules.extend(elements.into_iter().map(|(head, condition)| Rule {
            head,
            body: condition.into_iter().map(BodyItem::Literal).collect(),
            span,
        }));
        Ok(())
    }
}
