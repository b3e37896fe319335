//! Text to tokens. Every byte ends up in a token or a comment, so the parser can report any of them.

use logos::{Lexer, Logos};

use super::Span;
use super::ast::{Binary, Comparison};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}\u{200b}]+")]
pub enum Token {
    #[regex(r"[_']*[a-z][A-Za-z0-9_']*")]
    Identifier,
    #[regex(r"[_']*[A-Z][A-Za-z0-9_']*")]
    Variable,
    #[token("_")]
    Anonymous,
    #[regex(r"[0-9]+|0x[0-9A-Fa-f]+|0o[0-7]+|0b[01]+", digits)]
    Number,
    #[token("\"", |lexer| string(lexer).then_some(()))]
    String,
    /// `#name`.
    #[regex(r"#[A-Za-z_][A-Za-z0-9_]*")]
    #[token("#sum+")]
    Keyword,
    #[token("not")]
    Not,
    #[token(":-")]
    If,
    #[token(":~")]
    WeakIf,
    #[token(".")]
    Stop,
    #[token("..")]
    Dots,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token("|")]
    Bar,
    #[token("@")]
    At,
    #[token("~")]
    Tilde,
    #[token("$")]
    Dollar,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("+", |_| Binary::Add)]
    #[token("-", |_| Binary::Subtract)]
    #[token("*", |_| Binary::Multiply)]
    #[token("/", |_| Binary::Divide)]
    #[token("\\", |_| Binary::Remainder)]
    #[token("**", |_| Binary::Power)]
    #[token("&", |_| Binary::And)]
    #[token("?", |_| Binary::Or)]
    #[token("^", |_| Binary::Xor)]
    Operator(Binary),
    #[token("<", |_| Comparison::Less)]
    #[token("<=", |_| Comparison::LessOrEqual)]
    #[token("=", |_| Comparison::Equal)]
    #[token("==", |_| Comparison::Equal)]
    #[token("!=", |_| Comparison::NotEqual)]
    #[token("<>", |_| Comparison::NotEqual)]
    #[token(">=", |_| Comparison::GreaterOrEqual)]
    #[token(">", |_| Comparison::Greater)]
    Compare(Comparison),
    #[token("%", |lexer| comment(lexer).then_some(()))]
    Comment,
    /// A stray character, or a string or block comment that never ends.
    Invalid,
    End,
}

/// The tokens of a text that starts at position `base`, closed by [`Token::End`].
pub fn tokens(text: &str, base: u32) -> Vec<(Token, Span)> {
    let mut lexer = Token::lexer(text);
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        let token = token.ok().filter(|token| !runs_on(*token, &mut lexer)).unwrap_or(Token::Invalid);
        let span = Span { start: base + lexer.span().start as u32, end: base + lexer.span().end as u32 };
        if token != Token::Comment {
            tokens.push((token, span));
        }
        if token == Token::Keyword && lexer.slice() == "#script" {
            // What follows is another language.
            let rest = lexer.remainder();
            lexer.bump(rest.find("#end").map_or(rest.len(), |end| end + "#end".len()));
        }
    }
    let end = tokens.last().map_or(Span { start: base, end: base }, |(_, last)| last.after());
    tokens.push((Token::End, end));
    tokens
}

/// Takes the rest of a name that goes on with a letter outside ASCII, so that it is reported whole.
fn runs_on(token: Token, lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    let is_cut =
        matches!(token, Token::Identifier | Token::Variable) && rest.starts_with(char::is_alphabetic);
    if is_cut {
        lexer.bump(rest.find(|each: char| !each.is_alphanumeric() && each != '_').unwrap_or(rest.len()));
    }
    is_cut
}

/// Takes the fraction of a decimal, leaving `1..3` and a closing full stop alone.
fn digits(lexer: &mut Lexer<Token>) {
    if let Some(rest) = lexer.remainder().strip_prefix('.') {
        let length = rest.bytes().take_while(u8::is_ascii_digit).count();
        if length > 0 {
            lexer.bump(length + 1);
        }
    }
}

/// Takes a string up to its closing quote. One without is taken to the end of its line.
fn string(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    let mut escaped = false;
    for (offset, byte) in rest.bytes().enumerate() {
        if byte == b'\n' || (byte == b'"' && !escaped) {
            lexer.bump(offset + usize::from(byte == b'"'));
            return byte == b'"';
        }
        escaped = byte == b'\\' && !escaped;
    }
    lexer.bump(rest.len());
    false
}

/// Takes a comment. Block comments nest.
fn comment(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    if !rest.starts_with('*') {
        lexer.bump(rest.find(['\n', '\r']).unwrap_or(rest.len()));
        return true;
    }
    let (mut offset, mut depth) = (1, 1);
    while depth > 0 && offset < rest.len() {
        match &rest.as_bytes()[offset..] {
            [b'*', b'%', ..] => (offset, depth) = (offset + 2, depth - 1),
            [b'%', b'*', ..] => (offset, depth) = (offset + 2, depth + 1),
            _ => offset += 1,
        }
    }
    lexer.bump(offset);
    depth == 0
}
