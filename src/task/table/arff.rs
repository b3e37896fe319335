//! Weka's ARFF: declared attributes, then rows that are dense or sparse.

use super::builder::Builder;
use super::{Kind, Table};
use crate::syntax::Message;
use crate::syntax::words::cited;

/// The lines that say anything, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (u32, &str)> {
    let all = text.lines().flat_map(|line| line.split('\r'));
    (1..).zip(all.map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'))
}

/// What follows `keyword`, in any case.
fn after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = line.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword).then(|| rest.trim_start())
}

pub fn is_arff(text: &str) -> bool {
    lines(text)
        .next()
        .is_some_and(|(_, line)| ["@relation", "@attribute"].iter().any(|word| after(line, word).is_some()))
}

/// Takes one word off `rest`: a quoted one, or all up to one of `stops`. `None` if a quote is never closed.
fn word(rest: &mut &str, stops: &[char]) -> Option<String> {
    let text = rest.trim_start();
    let Some(quote) = text.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        let word;
        (word, *rest) = text.split_at(text.find(stops).unwrap_or(text.len()));
        return Some(word.trim().into());
    };
    let (mut word, mut characters) = (String::new(), text[1..].chars());
    loop {
        word.push(match characters.next()? {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                other => other,
            },
            closing if closing == quote => break,
            other => other,
        });
    }
    *rest = characters.as_str();
    Some(word.trim().into())
}

/// The words of a line, up to a comment or a brace. In a sparse row each follows its column's number.
fn words(mut rest: &str, is_sparse: bool) -> Option<Vec<String>> {
    let mut found = Vec::new();
    loop {
        if is_sparse {
            found.push(word(&mut rest, &[' ', '\t', '}'])?);
        }
        found.push(word(&mut rest, &[',', '\t', '%', '}'])?);
        match rest.trim_start_matches(' ').strip_prefix([',', '\t']).map(str::trim_start) {
            Some(more) if !more.starts_with(['{', '%']) => {
                rest = more.strip_prefix(',').filter(|_| rest.starts_with('\t')).unwrap_or(more)
            }
            _ => return Some(found),
        }
    }
}

/// An attribute's name and kind, and its value where a sparse row leaves it out.
fn attribute(mut rest: &str) -> Result<(String, Option<Kind>, String), String> {
    let name = word(&mut rest, &[' ', '\t', '{']).ok_or("a quote is never closed")?;
    let is = |keyword: &&str| after(rest.trim_start(), keyword).is_some();
    let (kind, default) = match rest.trim_start().strip_prefix('{') {
        Some(mut values) => (Some(Kind::Category), word(&mut values, &[',', '}']).unwrap_or_default()),
        None if ["numeric", "real", "integer"].iter().any(is) => (Some(Kind::Number), "0".into()),
        None if ["string", "date"].iter().any(is) => (None, String::new()),
        None => {
            return Err(format!(
                "the type of {} is not numeric, string, date or a list in braces",
                cited(&name)
            ));
        }
    };
    Ok((name, kind, default))
}

pub fn read(name: &str, text: &str) -> Result<Table, Message> {
    let (mut builder, mut lines) = (Builder::new(name, false, &[]), lines(text));
    let (mut names, mut defaults) = (Vec::new(), Vec::new());
    let start = loop {
        let (number, line) =
            lines.next().ok_or_else(|| Message::plain(format!("{name} has no `@data` line")))?;
        if let Some(rest) = after(line, "@attribute") {
            let (name, kind, default) = attribute(rest).map_err(|why| builder.fault(number, 0, why))?;
            names.push((name, kind));
            defaults.push(default);
        } else if after(line, "@data").is_some() && !names.is_empty() {
            break number;
        } else if after(line, "@relation").is_none() {
            return Err(builder.fault(number, 0, "expected `@attribute`, and then `@data`"));
        }
    };
    builder.header(start, names)?;
    for (number, line) in lines {
        let sparse = line.strip_prefix('{');
        let mut cells = words(sparse.unwrap_or(line), sparse.is_some())
            .ok_or_else(|| builder.fault(number, 0, format!("a quote in row {number} is never closed")))?;
        if sparse.is_some() {
            for pair in
                std::mem::replace(&mut cells, defaults.clone()).chunks(2).filter(|pair| !pair[0].is_empty())
            {
                let cell = pair[0].parse().ok().and_then(|column: usize| cells.get_mut(column));
                let fault = || {
                    builder.fault(number, 0, format!("{} is not the number of an attribute", cited(&pair[0])))
                };
                cell.ok_or_else(fault)?.clone_from(&pair[1]);
            }
        }
        builder.row(number, cells.iter().map(String::as_str))?;
    }
    builder.finish()
}
