//! Tests the promise of `(symmetric)`. A false one would keep rules out of the space that no other stands for.

use rustc_hash::FxHashSet;

use crate::engine::{Budget, Failure, Prover};
use crate::ilp::bias::modes::{Mode, Modes};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Head, Literal, Program, Rule, Sign, Signature, Term};

use crate::task::{Placeholder, Role, Task, filled};

/// Takes the option from each mode whose atom holds in only one order somewhere, and warns of it. A promise about what
/// is still to be learned cannot be tested, and stands.
pub fn withdraw_false_symmetry(task: &mut Task, budget: &Budget) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (place, mode) in Modes::compile(task).all.iter().enumerate() {
        let Some(orders) = both_orders(mode) else { continue };
        // Whatever keeps the background from being solved is reported when the learner meets it.
        let Ok(Some([held, lacking])) = counterexample(task, orders, budget) else { continue };
        let (directive, span) = &mut task.bias.modes[place];
        directive.options.retain(|option| option.to_string() != "symmetric");
        let text = format!("this mode is not symmetric, since `{held}` can hold without `{lacking}`");
        warnings.push(Diagnostic::warning(*span, text).help("both orders are searched; remove `symmetric`"));
    }
    warnings
}

/// A symmetric mode's atom, and the same with its two variables exchanged.
fn both_orders(mode: &Mode) -> Option<[Term; 2]> {
    let Mode { template, slots, .. } = mode;
    let variables: Vec<usize> = (0..slots.len()).filter(|&slot| slots[slot].role != Role::Constant).collect();
    let [first, second] = variables[..] else { return None };
    if !mode.is_symmetric || slots[first].type_id != slots[second].type_id {
        return None;
    }
    let exchanged = filled(template, |slot| {
        Placeholder::variable(if variables.contains(&slot) { first + second - slot } else { slot })
    });
    Some([template.as_atom()?.clone(), exchanged.as_atom()?.clone()])
}

/// Instances of the two atoms, of which an answer set in some example's context holds only the first.
fn counterexample(task: &Task, orders: [Term; 2], budget: &Budget) -> Result<Option<[Term; 2]>, Failure> {
    let learned = task.depending_on_theory();
    let is_settled = |atom: &Term| atom.signatures().all(|signature| !learned.contains(&signature));
    if !is_settled(&orders[0]) {
        return Ok(None);
    }
    let settled = |rules: &[Rule]| -> Vec<Rule> {
        rules.iter().filter(|rule| rule.atoms().all(is_settled)).cloned().collect()
    };
    let signature = Signature::new("#asymmetric", 2);
    let body =
        [Literal::atom(Sign::Positive, orders[0].clone()), Literal::atom(Sign::Not, orders[1].clone())];
    let test = [Rule::generated(Head::Atom(signature.atom(orders.into())), body)];
    let constants = task.background.constants.clone();
    let background = Program { rules: settled(&task.background.rules), constants, ..Program::default() };
    let (mut prover, mut seen) = (Prover::new(&background, &test), FxHashSet::default());
    let mut contexts: Vec<_> =
        task.interpretations.iter().map(|example| settled(&example.context.rules)).collect();
    if !task.examples.is_empty() || contexts.is_empty() {
        contexts.push(Vec::new());
    }
    for context in contexts {
        if !seen.insert(context.iter().map(Rule::to_string).collect::<String>()) {
            continue;
        }
        let answers = prover.with(&context, budget)?;
        let Some(relation) = answers.ground.database.relation(&signature) else { continue };
        for (row, atom) in relation.rows().zip(&relation.atoms) {
            if answers.solver.solve(&[answers.solver.lit(atom.with(Sign::Positive))], budget)? {
                return Ok(Some([row[0], row[1]].map(|value| answers.ground.database.values.term(value))));
            }
        }
    }
    Ok(None)
}
