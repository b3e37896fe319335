//! Prolog text to tokens.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}\u{200b}]+")]
pub enum Token {
    #[regex(r"[!;|]")]
    #[regex(r"[-+*/\\^<>=~:.?@#&$]", symbols)]
    Name,
    #[token("'", |lexer| quoted(lexer, b'\''))]
    #[token("\"", |lexer| quoted(lexer, b'"'))]
    Quoted,
    Variable,
    /// A name or a variable, by its first letter. Unicode's classes, written here, would compile to 80 kB.
    #[regex(r"[a-zA-Z_[^\x00-\x7f\s\u{feff}\u{200b}]]", word)]
    Word,
    #[regex(r"[0-9]+", fraction)]
    Number,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token("%", |lexer| skip_while(lexer, |each| !matches!(each, '\n' | '\r')))]
    #[token("/*", block_comment)]
    Comment,
    /// The full stop that ends a clause.
    Stop,
    Invalid,
    End,
}

fn skip_while(lexer: &mut Lexer<Token>, test: impl Fn(char) -> bool) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(|each| !test(each)).unwrap_or(rest.len()));
}

fn word(lexer: &mut Lexer<Token>) -> bool {
    let is_word = lexer.slice().starts_with(|first: char| first.is_alphabetic() || first == '_');
    skip_while(lexer, |each| is_word && (each.is_alphanumeric() || each == '_'));
    is_word
}

fn symbols(lexer: &mut Lexer<Token>) {
    if !(lexer.slice() == "." && lexer.remainder().starts_with("/*")) {
        skip_while(lexer, |each| r"-+*/\^<>=~:.?@#&$".contains(each));
    }
}

/// Takes the fraction and the exponent of a number, each only if a digit follows its mark.
fn fraction(lexer: &mut Lexer<Token>) {
    for marks in [&["."][..], &["e", "E", "e-", "E-", "e+", "E+"]] {
        let rest = lexer.remainder();
        let is_next = |mark: &&&str| {
            rest.strip_prefix(**mark).is_some_and(|rest| rest.starts_with(|each: char| each.is_ascii_digit()))
        };
        if let Some(mark) = marks.iter().find(is_next) {
            lexer.bump(mark.len());
            skip_while(lexer, |each| each.is_ascii_digit());
        }
    }
}

/// Takes text up to its closing quote, or else to the end of its line.
fn quoted(lexer: &mut Lexer<Token>, quote: u8) -> bool {
    let (rest, mut offset) = (lexer.remainder().as_bytes(), 0);
    let is_closed = loop {
        match rest[offset..] {
            [] | [b'\n' | b'\r', ..] => break false,
            [b'\\', next, ..] if next.is_ascii_graphic() => offset += 2,
            [first, second, ..] if first == quote && second == quote => offset += 2,
            [first, ..] if first == quote => break true,
            _ => offset += 1,
        }
    };
    lexer.bump(offset + usize::from(is_closed));
    is_closed
}

fn block_comment(lexer: &mut Lexer<Token>) -> bool {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 2));
    end.is_some()
}

/// Each token with its bytes, closed by [`Token::End`].
pub fn tokens(text: &str) -> Vec<(Token, std::ops::Range<usize>)> {
    let sorted = Token::lexer(text).spanned().map(|(token, bytes)| match token {
        Ok(Token::Name) if &text[bytes.clone()] == "." => (Token::Stop, bytes),
        Ok(Token::Word)
            if text[bytes.clone()].starts_with(|first: char| first.is_uppercase() || first == '_') =>
        {
            (Token::Variable, bytes)
        }
        Ok(Token::Word) => (Token::Name, bytes),
        token => (token.unwrap_or(Token::Invalid), bytes),
    });
    let mut tokens: Vec<_> = sorted.filter(|(token, _)| *token != Token::Comment).collect();
    let end = tokens.last().map_or(0, |(_, bytes)| bytes.end);
    tokens.push((Token::End, end..end));
    tokens
}
