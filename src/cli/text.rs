//! Results as text for a person to read.

use std::fmt::Write;

use crate::service::{
    Checked, ClashReport, Contradiction, Coverage, Evaluation, Explanation, ImpasseReport, Learned, Quoted,
    Reason, Status, Summary, Uncovered, Valuation,
};
use crate::syntax::Place;
use crate::syntax::words::{count, grouped, one_line, share};
use crate::task::table;

pub fn at(place: Option<&Place>) -> String {
    place.map(|place| format!("{}:{}:{}", place.file, place.line, place.column)).unwrap_or_default()
}

fn uncovered(examples: &[Uncovered], prefix: &str) -> String {
    let line = |each: &Uncovered| {
        let penalty = each.penalty.map(|penalty| format!(" (penalty {penalty})")).unwrap_or_default();
        format!("{prefix}{}: {}{penalty}\n", each.example, each.reason)
    };
    examples.iter().map(line).collect()
}

fn comments(text: &str) -> String {
    text.lines().map(|line| format!("% {line}\n")).collect()
}

pub fn learned(learned: &Learned) -> String {
    const MAX_SENTENCES: usize = 12;
    let report = &learned.report;
    if let Some(found) = &learned.clash {
        return comments(&clash(found));
    }
    if let Some(found) = &report.impasse {
        return comments(&impasse(found).replace('`', ""));
    }
    let beside = learned.beside.iter().map(|(title, theory)| format!("Beside it, {title} learns:\n{theory}"));
    let beside = report
        .three_valued
        .map(|figures| figures.in_words())
        .into_iter()
        .chain(beside)
        .map(|text| comments(&text));
    if let Some(view) = &learned.table {
        let paragraph = |(words, Coverage { rows, errors, .. }): (&String, &Coverage)| {
            comments(&format!("{words}\n    ({}, {} wrong)", count(*rows, "row"), grouped(*errors)))
        };
        let paragraphs = report.english.iter().zip(&view.coverage).map(paragraph);
        return paragraphs
            .chain([format!("\n{}{}", kinds(&view.kinds), report.theory)])
            .chain(beside)
            .collect();
    }
    let english = report.english.iter().filter(|_| report.english.len() <= MAX_SENTENCES);
    let missed = uncovered(&report.uncovered, "% Not covered: ");
    let optimal = report
        .score
        .filter(|_| report.status == Status::Optimal)
        .map(|score| format!("% Optimal, with score {score}.\n"));
    let ties = report.ties.iter().map(|theory| comments(&format!("As good:\n{}", indented(theory))));
    let english = english.map(|sentence| comments(sentence));
    english.chain([report.theory.clone(), missed]).chain(optimal).chain(ties).chain(beside).collect()
}

fn indented(theory: &str) -> String {
    if theory.is_empty() {
        "  (no rules)\n".into()
    } else {
        theory.lines().map(|line| format!("  {line}\n")).collect()
    }
}

fn impasse(impasse: &ImpasseReport) -> String {
    let mut text = format!("There is no solution. {}\n{}", impasse.sentence, quoted(&impasse.examples));
    if let Some(nearest) = &impasse.nearest {
        text += &format!(
            "The nearest miss:\n{}{}",
            indented(&nearest.theory),
            uncovered(&nearest.uncovered, "  Not covered: ")
        );
    }
    let flag = impasse
        .raise
        .iter()
        .map(|raise| format!("Run again with --{} {}\n", raise.setting.replace('_', "-"), raise.value));
    format!("{text}{}\n{}", impasse.cause, flag.collect::<String>())
}

/// A comment for each type of column, with the first few that have it.
fn kinds(columns: &[(String, table::Kind)]) -> String {
    const MAX_NAMED: usize = 30;
    let line = |(kind, title): (table::Kind, &str)| {
        let own: Vec<String> =
            columns.iter().filter(|each| each.1 == kind).map(|(name, _)| one_line(name)).collect();
        let more = own
            .len()
            .checked_sub(MAX_NAMED + 1)
            .map(|more| format!(" and {} more", more + 1))
            .unwrap_or_default();
        (!own.is_empty())
            .then(|| format!("% {title}: {}{more}.\n", own[..own.len().min(MAX_NAMED)].join(", ")))
    };
    table::Kind::ALL
        .into_iter()
        .zip(["Numbers", "Dates, by the day", "Categories", "Left out"])
        .filter_map(line)
        .collect()
}

pub fn evaluation(result: &Evaluation) -> String {
    if result.folds == 0 {
        return "No figures: a limit was reached before the first fold ended.\n".into();
    }
    let Evaluation { learner, classes, rules, conditions, .. } = result;
    let names = classes.iter().map(|class| one_line(&class.name));
    let mut rows = vec![
        ["true \\ predicted".into()]
            .into_iter()
            .chain(result.columns().map(one_line))
            .chain(["precision".into(), "recall".into()])
            .collect::<Vec<String>>(),
    ];
    for ((name, class), counts) in names.zip(classes).zip(&result.confusion) {
        rows.push(
            [name]
                .into_iter()
                .chain(counts.iter().copied().map(grouped))
                .chain([class.precision, class.recall].map(share))
                .collect(),
        );
    }
    format!(
        "{learner}, {} in {}\nAccuracy: {}\n{}Mean size: {rules:.1} rules, {conditions:.1} conditions\n\n{}",
        count(result.examples, "example"),
        count(result.folds, "fold"),
        share(result.accuracy),
        result.three_valued.map(|figures| figures.in_words() + "\n").unwrap_or_default(),
        aligned(&rows)
    )
}

/// A table whose first column stands left, and the others right.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0))
        .collect();
    // A width in a format string may not pass 65,535, and a class's name may.
    let padding = |cell: &str, width: usize| " ".repeat(width - cell.chars().count());
    let line = |row: &Vec<String>| {
        let figures =
            row.iter().zip(&widths).skip(1).map(|(cell, &width)| format!("  {}{cell}", padding(cell, width)));
        format!("{}{}{}\n", row[0], padding(&row[0], widths[0]), figures.collect::<String>())
    };
    rows.iter().map(line).collect()
}

pub fn checked(checked: &Checked) -> String {
    let verdict = match checked.score {
        _ if checked.stopped.is_some() => "No verdict: a limit was reached.".into(),
        Some(score) => format!("The theory is a solution, with score {score}."),
        None => "The theory is not a solution.".into(),
    };
    format!("{verdict}\n{}", uncovered(&checked.uncovered, "Not covered: "))
}

pub fn cost(cost: &[i64]) -> String {
    cost.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")
}

pub fn summary(summary: &Summary, is_consequences: bool) -> String {
    let found = count(
        summary.count,
        if summary.status == Status::Optimal { "optimal answer set" } else { "answer set" },
    );
    let price =
        if summary.cost.is_empty() { String::new() } else { format!(", cost {}", cost(&summary.cost)) };
    match summary.status {
        Status::Unsatisfiable => {
            "UNSATISFIABLE: no answer set; `unless explain` shows which rules clash\n".into()
        }
        Status::Limit => format!("STOPPED at a limit, after {found}{price}\n"),
        _ if is_consequences => format!("SATISFIABLE{price}\n"),
        _ if summary.complete => format!("SATISFIABLE: {found}{price}\n"),
        _ => format!("SATISFIABLE: {found}{price}; `-n 0` looks for all\n"),
    }
}

/// `counts` are of the true and the undefined literals, which may have been left out.
pub fn valuation(valuation: &Valuation, counts: [usize; 2]) -> String {
    let lists = [("True", &valuation.certain), ("Undefined", &valuation.undefined)]
        .into_iter()
        .filter(|(_, all)| !all.is_empty());
    let ([certain, undefined], lists) =
        (counts.map(grouped), lists.map(|(title, all)| format!("{title}:\n{}\n", all.join(" "))));
    match (&valuation.contradiction, valuation.stopped) {
        (Some(found), _) => contradiction(found),
        (_, Some(_)) => "No model: a limit was reached.\n".into(),
        _ => {
            lists.chain([format!("{certain} true and {undefined} undefined. All else is false.\n")]).collect()
        }
    }
}

fn contradiction(Contradiction { pair: [atom, opposite], rules }: &Contradiction) -> String {
    format!("The program is contradictory: both {atom} and {opposite} are true, by:\n{}", quoted(rules))
}

fn clash(clash: &ClashReport) -> String {
    let mut text = format!("There is no answer set. These rules alone have none:\n{}", quoted(&clash.rules));
    if !clash.minimal {
        text.push_str("The search ran out of time, so fewer may do.\n");
    }
    if !clash.constraints.is_empty() {
        text += &format!(
            "Given the rest of the program, these constraints cannot all hold:\n{}",
            quoted(&clash.constraints)
        );
    }
    text
}

pub fn explanation(explanation: &Explanation) -> String {
    let mut text = explanation.clash.as_ref().map(clash).unwrap_or_default();
    text.extend(explanation.contradiction.as_ref().map(contradiction));
    explanation.reason.iter().for_each(|root| reason(root, 0, &mut text));
    match explanation.forbidden_by.as_deref() {
        None => text,
        Some([]) => text + "No answer set holds it.\n",
        Some(constraints) => format!("{text}No answer set holds it, because of:\n{}", quoted(constraints)),
    }
}

fn quoted(rules: &[Quoted]) -> String {
    rules.iter().map(|rule| format!("  {}  % {}\n", rule.text, at(rule.place.as_ref()))).collect()
}

fn reason(reason: &Reason, depth: usize, text: &mut String) {
    let (indent, english) = ("    ".repeat(depth), reason.english.replace('`', ""));
    let place = reason.place.as_ref().map(|place| format!("  % {}", at(Some(place)))).unwrap_or_default();
    let verdict = format!(
        "{} is {}",
        reason.claim,
        if reason.undefined { "undefined".into() } else { reason.holds.to_string() }
    );
    let _ = match (&reason.rule, reason.is_rule()) {
        (Some(rule), true) => {
            writeln!(text, "{indent}{rule}{place}\n{indent}  {english}")
        }
        (Some(rule), _) => writeln!(text, "{indent}{verdict}, by {rule}{place}\n{indent}  {english}"),
        (None, _) => writeln!(text, "{indent}{verdict}{place}\n{indent}  {english}"),
    };
    reason.because.iter().for_each(|inner| self::reason(inner, depth + 1, text));
}

#[cfg(test)]
mod tests {
    use super::aligned;

    #[test]
    fn a_cell_of_any_width_is_aligned() {
        let rows = |cell: &str| [vec!["é".into(), cell.to_owned()], vec!["ab".into(), "1".into()]];
        assert_eq!(aligned(&rows("xyz")), "é   xyz\nab    1\n");
        assert!(aligned(&rows(&"x".repeat(70_000))).lines().all(|line| line.chars().count() == 70_004));
    }
}
