//! Aleph's tasks: three files, or one with sections.

use super::{Import, Sheet, datalog, goals};
use crate::syntax::Diagnostic;
use crate::syntax::prolog::{Node, Shape};

/// A predicate's name and arity.
type Indicator = (String, usize);

fn indicator(node: &Node) -> Option<Indicator> {
    let Some(("/", [name, Node { shape: Shape::Number(arity), .. }])) = node.compound() else { return None };
    Some((name.compound()?.0.into(), usize::try_from(*arity).ok()?))
}

fn predicate(literal: &Node) -> Option<Indicator> {
    literal.compound().map(|(name, arguments)| (name.into(), arguments.len()))
}

/// Each target, with a predicate that its rules may test.
fn determinations(sheets: &[Sheet]) -> Vec<(Indicator, Indicator)> {
    let all = sheets.iter().flat_map(|sheet| &sheet.clauses).filter_map(goals).flatten();
    let read = |goal: &Node| match goal.compound()? {
        ("determination", [target, tested]) => indicator(target).zip(indicator(tested)),
        _ => None,
    };
    all.filter_map(read).collect()
}

pub fn translate(import: &mut Import, sheets: &mut [Sheet]) {
    let determined = determinations(sheets);
    for sheet in sheets {
        // Whether the clauses here are positive or negative examples, or else background.
        let mut side = [(".f", true), (".n", false)]
            .into_iter()
            .find(|(end, _)| sheet.name().ends_with(end))
            .map(|each| each.1);
        for clause in std::mem::take(&mut sheet.clauses) {
            let outcome = match (goals(&clause), side) {
                (Some(goals), _) => {
                    goals.iter().try_for_each(|goal| directive(import, sheet, goal, &determined, &mut side))
                }
                (None, Some(positive)) => import.example(sheet, &clause, positive),
                (None, None) => import.background(sheet, &clause),
            };
            import.keep(outcome);
        }
    }
}

fn directive(
    import: &mut Import,
    sheet: &mut Sheet,
    goal: &Node,
    determined: &[(Indicator, Indicator)],
    side: &mut Option<bool>,
) -> Result<(), Diagnostic> {
    let is_target =
        |literal| determined.iter().any(|(target, _)| Some(target) == predicate(literal).as_ref());
    // Aleph tests only what a determination names. It calls a negated mode `not/1`, which we also take by its atom.
    let is_tested = |literal: &Node| {
        let inner = if let Some(("not" | "\\+", [inner])) = literal.compound() { inner } else { literal };
        let names = [predicate(literal), predicate(inner)];
        determined.is_empty() || determined.iter().any(|(_, tested)| names.contains(&Some(tested.clone())))
    };
    match goal.compound().unwrap_or_default() {
        ("begin_in_pos", []) => *side = Some(true),
        ("begin_in_neg", []) => *side = Some(false),
        ("begin_bg" | "end_bg" | "end_in_pos" | "end_in_neg", []) => *side = None,
        ("determination", [target, tested]) if indicator(target).and(indicator(tested)).is_some() => {}
        (name @ ("modeh" | "mode"), [_, head]) if name == "modeh" || is_target(head) => {
            sheet.write(goal.span, format!("#modeh({}).", datalog::atom(head, true)?));
        }
        ("modeb" | "mode", [recall, literal]) if is_tested(literal) => {
            let recall = match (&recall.shape, recall.compound()) {
                (Shape::Number(most), _) => format!("{most}, "),
                (_, Some(("*", []))) => String::new(),
                _ => return Err(Diagnostic::error(recall.span, "a recall is a number or `*`")),
            };
            sheet.write(goal.span, format!("#modeb({recall}{}).", import.defined.literal(literal, true)?));
        }
        ("set" | "aleph_set", [name, Node { shape: Shape::Number(length), .. }])
            if name.compound().is_some_and(|(name, _)| name == "clauselength") =>
        {
            sheet.write(goal.span, format!("#set(max_body, {}).", length - rust_decimal::Decimal::ONE));
        }
        ("modeb" | "mode" | "set" | "aleph_set", [_, _])
        | ("noset" | "commutative" | "symmetric" | "lazy_evaluate" | "positive_only" | "model", [_]) => {
            import.ignore(sheet, goal.span);
        }
        _ => return import.directive(sheet, goal),
    }
    Ok(())
}
