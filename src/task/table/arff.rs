//! Weka's ARFF: declared attributes, then rows that are dense or sparse.

use rustc_hash::FxHashSet;

use super::builder::{Builder, Format};
use super::pattern::Pattern;
use super::{Column, Hints, Kind, Table};
use crate::engine::Budget;
use crate::syntax::words::cited;
use crate::syntax::{Message, Severity};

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

/// The words of a line up to a comment or a brace, and what is left. In a sparse row each follows its column's
/// number. Besides commas, `blanks` part them.
fn words<'a>(mut rest: &'a str, is_sparse: bool, blanks: &[char]) -> Option<(Vec<String>, &'a str)> {
    let (mut found, stops) = (Vec::new(), [&[',', '%', '}'], blanks].concat());
    loop {
        if is_sparse {
            found.push(word(&mut rest, &[' ', '\t', '}'])?);
        }
        found.push(word(&mut rest, &stops)?);
        let next = rest.trim_start();
        let is_parted = rest[..rest.len() - next.len()].contains(blanks) && !next.starts_with('}');
        match next.strip_prefix(',').or(is_parted.then_some(next)).map(str::trim_start) {
            Some(more) if !more.starts_with(['{', '%']) => rest = more,
            more => return Some((found, more.unwrap_or(next))),
        }
    }
}

/// Whether what follows a row or a type gives it a weight other than 1, in braces.
fn is_weighted(rest: &str) -> bool {
    let weight = rest.split('%').next().and_then(|rest| rest.split_once('{')?.1.split_once('}'));
    weight.is_some_and(|(weight, _)| weight.trim().parse() != Ok(1.0))
}

#[derive(Default)]
struct Attribute {
    name: String,
    kind: Option<Kind>,
    /// Those of a nominal attribute.
    values: Vec<String>,
    pattern: Option<Pattern>,
    is_weighted: bool,
}

impl Attribute {
    fn new(mut rest: &str) -> Result<Attribute, String> {
        const UNCLOSED: &str = "a quote is never closed";
        let name = word(&mut rest, &[' ', '\t', '{']).ok_or(UNCLOSED)?;
        let (mut own, is) =
            (Attribute::default(), |keyword: &&str| after(rest.trim_start(), keyword).is_some());
        own.kind = Some(if let Some(values) = rest.trim_start().strip_prefix('{') {
            (own.values, rest) = words(values, false, &['\t']).ok_or(UNCLOSED)?;
            Kind::Category
        } else if let Some(mut format) = after(rest.trim_start(), "date") {
            let source = word(&mut format, &['%', '{']).ok_or(UNCLOSED)?;
            let unknown =
                |letter| format!("the letter `{letter}` in the format of {} cannot be read", cited(&name));
            own.pattern = (!source.is_empty()).then(|| Pattern::new(&source)).transpose().map_err(unknown)?;
            own.pattern.as_ref().map_or(Kind::Date, Pattern::kind)
        } else if ["numeric", "real", "integer"].iter().any(is) {
            Kind::Number
        } else if is(&"string") {
            Kind::Category
        } else {
            return Err(format!(
                "the type of {} is not numeric, string, date or a list in braces",
                cited(&name)
            ));
        });
        Ok(Attribute { name, is_weighted: is_weighted(rest), ..own })
    }

    /// Its value where a sparse row leaves it out.
    fn default_value(&self) -> String {
        if self.kind == Some(Kind::Number) {
            "0".into()
        } else {
            self.values.first().cloned().unwrap_or_default()
        }
    }

    fn column(&self) -> Column {
        let is_string = self.kind == Some(Kind::Category) && self.values.is_empty();
        Column {
            name: self.name.clone(),
            declared: self.kind,
            has_points: self.kind == Some(Kind::Number),
            na_is_value: is_string || self.values.iter().any(|value| value == "NA"),
            ..Column::default()
        }
    }
}

/// A row's cells, and whether it has a weight. An error comes with the place of its cell.
fn row(line: &str, attributes: &[Attribute]) -> Result<(Vec<String>, bool), (usize, String)> {
    let sparse = line.strip_prefix('{');
    let parted = |blanks| words(sparse.unwrap_or(line), sparse.is_some(), blanks);
    let (mut cells, mut rest) = parted(&['\t']).ok_or((0, "a quote in this row is never closed".into()))?;
    if sparse.is_some() {
        let defaults = attributes.iter().map(Attribute::default_value).collect();
        for pair in std::mem::replace(&mut cells, defaults).chunks(2).filter(|pair| !pair[0].is_empty()) {
            let cell = pair[0].parse().ok().and_then(|column: usize| cells.get_mut(column));
            let fault = || (0, format!("{} is not the number of an attribute", cited(&pair[0])));
            cell.ok_or_else(fault)?.clone_from(&pair[1]);
        }
    } else if cells.len() < attributes.len()
        && let Some(spaced) = parted(&['\t', ' ']).filter(|(cells, _)| cells.len() == attributes.len())
    {
        (cells, rest) = spaced;
    }
    for (place, (cell, attribute)) in cells.iter_mut().zip(attributes).enumerate() {
        if let Some(pattern) = &attribute.pattern
            && !matches!(&**cell, "" | "?")
        {
            let [text, name, format] = [&**cell, &attribute.name, &pattern.source].map(cited);
            *cell = pattern
                .iso(cell)
                .ok_or((place, format!("{text} does not fit {format}, the format of {name}")))?;
        }
    }
    Ok((cells, is_weighted(rest)))
}

pub fn read(name: &str, text: &str, budget: &Budget) -> Result<Table, Message> {
    let (mut builder, mut lines) =
        (Builder::new(name, Format::Declared, Hints::default(), budget), lines(text));
    let (mut attributes, mut weighted) = (Vec::new(), [None; 2]);
    let start = loop {
        let (number, line) =
            lines.next().ok_or_else(|| Message::plain(format!("{name} has no `@data` line")))?;
        if let Some(rest) = after(line, "@attribute") {
            let attribute = Attribute::new(rest).map_err(|why| builder.fault(number, 0, why))?;
            weighted[0] = weighted[0].or(attribute.is_weighted.then_some(number));
            attributes.push(attribute);
        } else if after(line, "@data").is_some() && !attributes.is_empty() {
            break number;
        } else if after(line, "@relation").is_none() {
            return Err(builder.fault(number, 0, "expected `@attribute`, and then `@data`"));
        }
    };
    builder.header(start, attributes.iter().map(Attribute::column).collect())?;
    for (number, line) in lines {
        let (cells, has_weight) =
            row(line, &attributes).map_err(|(place, why)| builder.fault(number, place, why))?;
        weighted[1] = weighted[1].or(has_weight.then_some(number));
        builder.row(number, cells.iter().map(String::as_str))?;
    }
    let mut table = builder.finish()?;
    let ignored = weighted.into_iter().zip(["attribute", "row"]).filter_map(|(line, what)| {
        Some(format!("{name}:{}: the weights in braces are ignored, so every {what} counts alike", line?))
    });
    let warnings: Vec<String> = ignored.chain(undeclared(&table, &attributes)).collect();
    table.notes.extend(warnings.into_iter().map(|text| Message::new(Severity::Warning, text)));
    Ok(table)
}

/// For each nominal attribute, the first value that it does not declare.
fn undeclared<'a>(table: &'a Table, attributes: &'a [Attribute]) -> impl Iterator<Item = String> + 'a {
    table.columns.iter().enumerate().filter_map(|(place, column)| {
        let values = Some(&attributes[column.place].values).filter(|values| !values.is_empty())?;
        // Spaces may part the declared values too.
        let parts = values.iter().flat_map(|value| value.split(' ').chain([&**value]));
        let declared: FxHashSet<&str> = parts.collect();
        let text =
            column.texts.iter().position(|text| !declared.contains(text) && !column.is_missing(text))?;
        Some(format!(
            "{} is not among its declared values, and counts as one more",
            table.cite(place, text as u32)
        ))
    })
}
