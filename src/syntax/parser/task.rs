//! The directives of learning tasks: examples, modes and settings.

use super::errors::unsupported;
use super::{Parse, Parser};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Binary, Comparison, Document, Literal, Name, Program, Sign, Term};
use crate::syntax::directive::{Directive, Interpretation, Label, Mode, ModeKind, Ordering};
use crate::syntax::lexer::Token;

pub(super) const TASK_DIRECTIVES: [&str; 24] = [
    "#example",
    "#closed_world",
    "#pos",
    "#neg",
    "#brave_ordering",
    "#cautious_ordering",
    "#set",
    "#modeh",
    "#modeha",
    "#modeb",
    "#modec",
    "#modeo",
    "#constant",
    "#weight",
    "#bias",
    "#final_bias",
    "#maxv",
    "#maxp",
    "#minhl",
    "#maxhl",
    "#max_penalty",
    "#disallow_multiple_head_variables",
    "#display",
    "#domain",
];

impl Parser<'_> {
    pub(super) fn explicit_rule(&mut self) -> Parse<Directive> {
        let length = self.natural("a rule's length")?;
        self.advance();
        Ok(Directive::ExplicitRule { length, rule: Box::new(self.rule()?) })
    }

    /// What follows `keyword`.
    pub(super) fn task_directive(&mut self, keyword: Name) -> Parse<Directive> {
        let directive = match &*keyword {
            "#example" => self.example()?,
            "#closed_world" => Directive::ClosedWorld,
            "#pos" | "#neg" => self.bracketed(|parser| parser.interpretation(&*keyword == "#pos"))?,
            "#brave_ordering" => self.bracketed(|parser| parser.ordering(true))?,
            "#cautious_ordering" => self.bracketed(|parser| parser.ordering(false))?,
            "#set" => Directive::Setting(self.bracketed(Self::terms)?),
            "#modeh" => self.mode(ModeKind::Head)?,
            "#modeha" => self.mode(ModeKind::ChoiceHead)?,
            "#modeb" => self.mode(ModeKind::Body)?,
            "#modec" => self.mode(ModeKind::Condition)?,
            "#modeo" => self.mode(ModeKind::Weak)?,
            "#display" if self.at(Token::Stop) => Directive::Bias(keyword, Vec::new()),
            "#display" => Directive::Bias(keyword, self.terms()?),
            "#domain" => Directive::Bias(keyword, self.separated(Token::Comma, Self::atom)?),
            "#disallow_multiple_head_variables" => Directive::Bias(keyword, Vec::new()),
            _ => Directive::Bias(keyword, self.bracketed(Self::terms)?),
        };
        self.full_stop("`.`")?;
        Ok(directive)
    }

    fn terms(&mut self) -> Parse<Vec<Term>> {
        self.separated(Token::Comma, Self::term)
    }

    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let open = self.expect(Token::Open, "`(`")?;
        let value = inside(self)?;
        self.close(Token::Close, open)?;
        Ok(value)
    }

    /// The number after `token`, if that comes next.
    fn suffix(&mut self, token: Token, what: &str) -> Parse<Option<u32>> {
        self.eat(token).then(|| self.natural(what)).transpose()
    }

    fn example(&mut self) -> Parse<Directive> {
        let positive = !self.eat(Token::Not);
        let atom = self.atom()?;
        let penalty = self.suffix(Token::Compare(Comparison::Equal), "a penalty")?;
        Ok(Directive::Example { positive, atom, penalty, priority: self.suffix(Token::At, "a priority")? })
    }

    fn label(&mut self) -> Parse<Label> {
        Ok(Label { name: Some(self.term()?), penalty: self.suffix(Token::At, "a penalty")? })
    }

    fn interpretation(&mut self, positive: bool) -> Parse<Directive> {
        let mut label = Label::default();
        if !self.at(Token::OpenBrace) {
            label = self.label()?;
            self.expect(Token::Comma, "`,`")?;
        }
        let start = self.span();
        let included = self.braced(Token::Comma, Self::atom)?;
        self.expect(Token::Comma, "`,` and the excluded atoms, such as `{}`")?;
        let excluded = self.braced(Token::Comma, Self::atom)?;
        let sets = self.since(start);
        let context = if self.eat(Token::Comma) { self.context()? } else { Program::default() };
        Ok(Directive::Interpretation(Box::new(Interpretation {
            positive,
            label,
            included,
            excluded,
            sets,
            context,
        })))
    }

    fn context(&mut self) -> Parse<Program> {
        let open = self.expect(Token::OpenBrace, "`{` and the example's context")?;
        let mut document = Document::default();
        self.in_context = true;
        while !matches!(self.peek(), Token::CloseBrace | Token::End)
            && !TASK_DIRECTIVES.contains(&self.text())
        {
            self.statement_or_recover(&mut document);
        }
        self.in_context = false;
        if let Some((_, span)) = document.includes.first() {
            self.errors.push(Diagnostic::error(*span, "an example's context cannot include a file"));
        }
        self.close(Token::CloseBrace, open)?;
        Ok(document.program)
    }

    fn ordering(&mut self, brave: bool) -> Parse<Directive> {
        let start = self.span();
        let (mut labels, mut comparison) = (vec![self.label()?], None);
        while comparison.is_none() && self.eat(Token::Comma) {
            comparison = self.comparison();
            if comparison.is_none() {
                labels.push(self.label()?);
            }
        }
        let label = if labels.len() == 3 { labels.remove(0) } else { Label::default() };
        let named: Vec<Term> =
            labels.into_iter().filter(|l| l.penalty.is_none()).filter_map(|l| l.name).collect();
        let examples = named.try_into().map_err(|_| {
            Diagnostic::error(self.since(start), "an ordering compares two examples")
                .help("write `(better, worse)`, or `(name@penalty, better, worse, <)` in full")
        })?;
        let comparison = comparison.unwrap_or(Comparison::Less);
        Ok(Directive::Ordering(Box::new(Ordering { brave, label, examples, comparison })))
    }

    fn mode(&mut self, kind: ModeKind) -> Parse<Directive> {
        let blank = |literal, recall| Mode {
            kind,
            literal,
            recall,
            options: Vec::new(),
            is_bare: false,
            least_uses: None,
            weight: None,
            priority: None,
        };
        self.in_mode = true;
        let mode = if self.at(Token::Open) {
            self.bracketed(|parser| {
                let recall = parser.recall()?;
                let mut mode = blank(parser.literal()?, recall);
                if parser.eat(Token::Comma) {
                    mode.options = parser.options()?;
                }
                Ok(mode)
            })?
        } else {
            let sign = if self.eat(Token::Not) { Sign::Not } else { Sign::Positive };
            let mode = blank(Literal::atom(sign, self.atom()?), None);
            self.xhail_suffixes(Mode { is_bare: true, ..mode })?
        };
        self.in_mode = false;
        Ok(Directive::Mode(Box::new(mode)))
    }

    fn options(&mut self) -> Parse<Vec<Term>> {
        if !self.at(Token::Identifier) {
            return self.bracketed(Self::terms);
        }
        let help = "options go in brackets, as in `(positive, symmetric)`, and are about the whole atom";
        Err(unsupported(self.span(), &format!("`{}` after a mode's atom", self.text())).help(help))
    }

    /// `2,` or `*,` before a mode's literal.
    fn recall(&mut self) -> Parse<Option<u32>> {
        if self.ahead(1) != Token::Comma
            || !matches!(self.peek(), Token::Number | Token::Operator(Binary::Multiply))
        {
            return Ok(None);
        }
        let unbounded = self.eat(Token::Operator(Binary::Multiply));
        let recall = (!unbounded).then(|| self.natural("a recall")).transpose()?;
        self.advance();
        Ok(recall)
    }

    /// `:0-100 =4 @2`.
    fn xhail_suffixes(&mut self, mut mode: Mode) -> Parse<Mode> {
        mode.recall = self.suffix(Token::Colon, "a number of uses")?;
        if let Some(most) = self.suffix(Token::Operator(Binary::Subtract), "a number of uses")? {
            mode.least_uses = mode.recall.replace(most);
        }
        mode.weight = self.suffix(Token::Compare(Comparison::Equal), "a weight")?;
        mode.priority = self.suffix(Token::At, "a priority")?;
        Ok(mode)
    }
}
