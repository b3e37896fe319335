//! Text to tokens. Every byte ends up in a token or a comment, so the parser can report any of them.

use logos::{Lexer, Logos};

use super::Span;
use super::ast::{Binary, Comparison};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{feff}\u{200b}-\u{200f}\u{2060}]+")]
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
    #[regex("[“”„]", |lexer| curly_string(lexer).then_some(()))]
    String,
    /// `#name`.
    #[regex(r"#[A-Za-z_][A-Za-z0-9_]*")]
    #[token("#sum+")]
    Keyword,
    #[token("not")]
    Not,
    /// Word processors and typesetters put a dash or a minus sign for the hyphen.
    #[regex(":[-−–‐‑]")]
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
    #[regex("[-−–‐‑]", |_| Binary::Subtract)]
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
    #[token("#!", rest_of_line)]
    Comment,
    /// A comment as another language writes it: `/* ... */`, `// ...` or `# ...`.
    #[token("/*", c_comment)]
    ForeignComment,
    /// A stray character, or a string or block comment that never ends.
    Invalid,
    End,
}

/// The tokens of a text that starts at position `base`, closed by [`Token::End`].
pub fn tokens(text: &str, base: u32) -> Vec<(Token, Span)> {
    let mut lexer = Token::lexer(text);
    let mut tokens = Vec::<(Token, Span)>::new();
    while let Some(token) = lexer.next() {
        let mut token = token.ok().filter(|token| !runs_on(*token, &mut lexer)).unwrap_or(Token::Invalid);
        if starts_foreign_line_comment(&lexer, tokens.last().map(|&(previous, _)| previous)) {
            rest_of_line(&mut lexer);
            token = Token::ForeignComment;
        }
        if token == Token::Invalid && lexer.slice().starts_with('"') && opens_program(&tokens, text, base) {
            token = if long_string(&mut lexer) { Token::String } else { token };
        }
        let span = Span { start: base + lexer.span().start as u32, end: base + lexer.span().end as u32 };
        if token != Token::Comment {
            tokens.push((token, span));
        }
        if token == Token::Keyword && matches!(lexer.slice(), "#script" | "#ilasp_script") {
            // What follows is another language.
            let rest = lexer.remainder();
            lexer.bump(rest.find("#end").map_or(rest.len(), |end| end + "#end".len()));
        }
    }
    let end = tokens.last().map_or(Span { start: base, end: base }, |(_, last)| last.after());
    tokens.push((Token::End, end));
    tokens
}

/// Whether a string that follows `tokens` is a program in quotes, which may span lines.
fn opens_program(tokens: &[(Token, Span)], text: &str, base: u32) -> bool {
    let [.., (Token::Keyword, span), (Token::Open, _)] = tokens else { return false };
    matches!(
        &text[(span.start - base) as usize..(span.end - base) as usize],
        "#bias" | "#final_bias" | "#inject"
    )
}

/// Takes a string on past the end of its first line, if a quote closes it just before a bracket.
fn long_string(lexer: &mut Lexer<Token>) -> bool {
    let (rest, mut escaped) = (lexer.remainder(), false);
    for (offset, byte) in rest.bytes().enumerate() {
        if byte == b'"' && !escaped {
            let is_closed = rest[offset + 1..].trim_start().starts_with(')');
            lexer.bump(if is_closed { offset + 1 } else { 0 });
            return is_closed;
        }
        escaped = byte == b'\\' && !escaped;
    }
    false
}

/// After a term, `//` is more likely Prolog's division.
fn starts_foreign_line_comment(lexer: &Lexer<Token>, previous: Option<Token>) -> bool {
    let is_opening = match lexer.slice() {
        "/" => lexer.remainder().starts_with('/'),
        "#" => lexer.remainder().starts_with([' ', '\t', '#', '\r', '\n']),
        _ => false,
    };
    let ends_part = [Token::Stop, Token::Comma, Token::If, Token::CloseSquare, Token::ForeignComment];
    is_opening && previous.is_none_or(|token| ends_part.contains(&token))
}

fn rest_of_line(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(['\n', '\r']).unwrap_or(rest.len()));
}

fn c_comment(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find("*/").map_or(rest.len(), |end| end + "*/".len()));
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

/// Takes a string whose quotes a word processor has curled.
fn curly_string(lexer: &mut Lexer<Token>) -> bool {
    let mut marks = lexer.remainder().match_indices(['“', '”', '"', '\n']);
    match marks.next().filter(|&(_, mark)| mark != "\n") {
        Some((offset, quote)) => {
            lexer.bump(offset + quote.len());
            true
        }
        None => false,
    }
}

/// The comments in a text that parses. One that runs to the end of its line includes that end.
pub fn comments(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    for (token, mut range) in Token::lexer(text).spanned() {
        if token == Ok(Token::Comment) {
            if !text[range.start..].starts_with("%*") {
                range.end = text[range.end..].find('\n').map_or(text.len(), |end| range.end + end + 1);
            }
            found.push(&text[range]);
        }
    }
    found
}

/// Takes a comment. Block comments nest.
fn comment(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    if !rest.starts_with('*') {
        rest_of_line(lexer);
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
