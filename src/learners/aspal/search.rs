//! ASPAL's algorithm. The cost of an answer set of the meta-program is the score of its hypothesis, so one
//! optimisation finds a best hypothesis of the space, or proves that there is no solution.

use super::narrate::{NO_ANSWER_SET, Narrator};
use crate::engine::{Budget, Failure};
use crate::ilp::brave::read::read_problem;
use crate::ilp::brave::result::adopt;
use crate::ilp::brave::top_theory::TopTheory;
use crate::ilp::outcome::{Ending, Learned, Proof};
use crate::ilp::{deepening, space};
use crate::syntax::{Diagnostic, Span};
use crate::task::Task;
use crate::trace::Recorder;

/// A space with more rules than this is tried with short bodies first.
const WHOLE_AT_ONCE: f64 = 300.0;

pub fn learn(task: &Task, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    deepening::by_bodies(task, WHOLE_AT_ONCE, aspal, trace, budget)
}

fn aspal(task: &Task, _is_last: bool, trace: &mut Recorder, budget: &Budget) -> Result<Learned, Failure> {
    let problem = read_problem(task, budget)?;
    let mut narrator = Narrator::begin(&problem, trace);

    let top_theory = TopTheory::of_whole_space(&problem, budget)?;
    narrator.built_skeletons(&top_theory);

    let program = top_theory.meta_program(&problem, budget)?;
    narrator.wrote_meta_program(&program);

    budget.doing("solving the meta-program");
    let ground = program.ground(budget)?;
    let ground_size = ground.size();
    let Some(mut answer) = program.solve_ground(ground, budget)? else {
        narrator.found_no_answer_set();
        return Ok(Learned { meta_program: narrator.finish(), ..unsatisfiable(task, &top_theory, budget)? });
    };

    let chosen = top_theory.decode(&mut answer.model);
    let score = top_theory.length(&chosen) + problem.miss_cost(&answer.missed).penalty;
    narrator.solved(&top_theory, &chosen, &answer, ground_size, score);
    let step = narrator.decoded(&top_theory, &chosen, &answer);

    let (ending, lower_bound) = match answer.halt {
        None => (Ending::Finished, score),
        Some(halt) => (Ending::Halted(halt), 0),
    };
    let proof = Some(Proof { lower_bound, ..Proof::default() });
    let mut learned = Learned { ending, proof, meta_program: narrator.finish(), ..Learned::default() };
    adopt(&mut learned, &top_theory.rules(&chosen), step);
    Ok(learned)
}

fn unsatisfiable(task: &Task, top_theory: &TopTheory, budget: &Budget) -> Result<Learned, Failure> {
    let why = if top_theory.candidates.is_empty() {
        space::why_empty(task, budget)?
    } else {
        Diagnostic::note(Span::default(), NO_ANSWER_SET)
            .help("the learner `las` says which examples conflict")
    };
    Ok(Learned {
        notes: vec![why],
        ending: Ending::Unsatisfiable,
        proof: Some(Proof::default()),
        ..Learned::default()
    })
}
