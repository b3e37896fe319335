//! The alternating fixpoint itself, a half round at a time, for showing.

use super::table::Table;
use super::{WellFounded, prepare};
use crate::engine::ground::Compiled;
use crate::engine::{Budget, Failure, Halt};
use crate::syntax::ast::{Program, Rule};

/// Later half rounds are not told apart.
const MAX_STAGES: usize = 200;

pub struct Stages {
    pub model: WellFounded,
    /// For each atom, the half round that settles it. Odd ones make atoms false, even ones true, and facts have 0.
    pub settled: Vec<Option<usize>>,
    pub last: usize,
}

pub fn stages(program: &Program, budget: &Budget) -> Result<Stages, Failure> {
    let prepared = prepare::prepare(&[&program.rules])?;
    let (facts, rules): (Vec<Rule>, Vec<Rule>) =
        prepared.parts[0].iter().cloned().partition(|rule| rule.body.is_empty());
    // As optional rules they make no facts, so the grounder settles nothing that the fixpoint should be seen to.
    let (given, count) =
        (Program { rules: [facts, prepared.probes].concat(), ..program.clone() }, rules.len());
    let ground = Compiled::new(&given, rules.into_iter(), budget)?.ground(&[], 0..count, budget)?.0;
    let table = Table::new(&ground);
    let model = WellFounded::solve(&table, ground, budget)?;
    let mut settled = vec![None; table.atoms];
    settled[0] = Some(0);
    let (mut last_set, mut last): (Vec<bool>, _) = (settled.iter().map(Option::is_some).collect(), 0);
    let (mut is_done, mut has_clash) = (false, false);
    while last < MAX_STAGES && !has_clash && !is_done {
        last += 1;
        let finds_true = last % 2 == 0;
        last_set = least_model(&table, &last_set, !finds_true, &model, budget)?;
        let mut news = 0;
        for atom in (0..table.atoms).filter(|&atom| last_set[atom] == finds_true) {
            let is_new = settled[atom].is_none_or(|earlier| finds_true && earlier % 2 == 1);
            has_clash |= finds_true && table.opposite[atom].is_some_and(|other| last_set[other as usize]);
            if is_new {
                settled[atom] = Some(last);
                news += 1;
            }
        }
        is_done = news == 0 && last > 1;
    }
    Ok(Stages { model, settled, last })
}

/// Of the reduct by `set`. With `is_coherent`, no atom is derived whose opposite is in the set.
fn least_model(
    table: &Table,
    set: &[bool],
    is_coherent: bool,
    model: &WellFounded,
    budget: &Budget,
) -> Result<Vec<bool>, Halt> {
    budget.spend(table.atoms + 4 * table.rules.len())?;
    let need = |(rule, &(_, bound)): (usize, &(u32, i64))| {
        bound
            - table.bodies[rule]
                .iter()
                .filter(|link| link.is_negated && !set[link.to as usize])
                .map(|link| link.weight)
                .sum::<i64>()
    };
    let mut need: Vec<i64> = table.rules.iter().enumerate().map(need).collect();
    let fired = table.rules.iter().zip(&need).filter(|(_, need)| **need <= 0).map(|(&(head, _), _)| head);
    let probes = table.probes.iter().map(|probe| probe.0).filter(|&probe| model.is_true[probe as usize]);
    let (mut waiting, mut derived): (Vec<u32>, _) = (fired.chain(probes).collect(), vec![false; table.atoms]);
    while let Some(atom) = waiting.pop().map(|atom| atom as usize) {
        let is_denied = is_coherent && table.opposite[atom].is_some_and(|other| set[other as usize]);
        if !is_denied && !std::mem::replace(&mut derived[atom], true) {
            for link in table.uses[atom].iter().filter(|link| !link.is_negated) {
                need[link.to as usize] -= link.weight;
                waiting.extend((need[link.to as usize] <= 0).then_some(table.rules[link.to as usize].0));
            }
        }
    }
    Ok(derived)
}
