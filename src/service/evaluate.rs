//! Stratified cross-validation: each example is predicted once, by a theory learned without it.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::input::{Includes, Input, Loaded, Refusal};
use super::regions::{Region, ThreeValued, region};
use super::tables::{TableInput, halt_message};
use crate::check;
use crate::engine::{Budget, Failure, Halt};
use crate::ilp::examples::every_example;
use crate::ilp::outcome::Ending;
use crate::ilp::three_valued::concepts;
use crate::learners;
use crate::syntax::ast::{Head, Program};
use crate::syntax::words::count;
use crate::syntax::{Diagnostic, Message};
use crate::task::{Ability, Example, ExampleForm, Interpretation, Profile, Task};
use crate::trace::Recorder;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    pub learner: String,
    /// The folds that were finished, and their examples. All the figures are about those.
    pub folds: usize,
    pub examples: usize,
    /// The folds that were asked for.
    #[serde(default)]
    pub planned: usize,
    /// The folds for whose training examples the learner found no solution. They are in no figure.
    #[serde(default)]
    pub unsolved: usize,
    /// The folds whose training examples lack a kind that the learner needs, and whose theory is empty.
    #[serde(default)]
    pub untrained: usize,
    pub accuracy: Option<f64>,
    /// Of the positive class where there are two, and else the mean over the classes.
    pub precision: Option<f64>,
    pub recall: Option<f64>,
    pub classes: Vec<ClassFigures>,
    /// By true class, and then by predicted class. LIVE has two more columns, for undefined and unknown.
    pub confusion: Vec<Vec<usize>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub three_valued: Option<ThreeValued>,
    /// Means over the folds.
    pub rules: f64,
    pub conditions: f64,
    pub stopped: Option<Halt>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub messages: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClassFigures {
    pub name: String,
    pub examples: usize,
    /// `None` for a class that was never predicted.
    pub precision: Option<f64>,
    pub recall: Option<f64>,
}

impl Evaluation {
    pub fn has_figures(&self) -> bool {
        self.folds > 0
    }

    /// Why there are no figures, or why they are not about every fold.
    pub fn caveat(&self) -> Option<String> {
        let Evaluation { learner, planned, .. } = self;
        let stop = self.stopped.map(|halt| {
            let cause = if halt == Halt::Interrupted { "the run was stopped" } else { "a limit was reached" };
            match self.folds + self.unsolved {
                0 => format!("{cause} before the first fold ended"),
                ended => format!("{cause} after {ended} of {planned} folds"),
            }
        });
        let unsolved = (self.unsolved > 0).then(|| {
            format!(
                "{learner} found no solution for the training examples of {} of {planned} folds",
                self.unsolved
            )
        });
        let causes = Vec::from_iter(unsolved.into_iter().chain(stop)).join(", and ");
        let left_out = (!causes.is_empty()).then(|| match self.has_figures() {
            true => format!("The figures are about {} only: {causes}.", count(self.folds, "fold")),
            false => format!("No figures: {causes}."),
        });
        let untrained = (self.untrained > 0).then(|| {
            let folds = count(self.untrained, "fold");
            format!(
                "In {folds} the training examples lack a kind that {learner} needs, so the theory is empty."
            )
        });
        left_out.into_iter().chain(untrained).reduce(|first, second| first + " " + &second)
    }

    /// The names of the confusion matrix's columns.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.classes
            .iter()
            .map(|class| &*class.name)
            .chain(self.three_valued.into_iter().flat_map(|_| ["undefined", "unknown"]))
    }
}

/// One fold's theory, and its class for each held-out example.
struct Trial {
    rules: usize,
    conditions: usize,
    predicted: Vec<usize>,
}

struct Validation<'a> {
    names: Vec<String>,
    positive: usize,
    learner: &'static Profile,
    /// Each example's class.
    classes: Vec<usize>,
    /// `None` for ten, or one for each example if there are fewer.
    folds: Option<usize>,
    budget: &'a Budget,
}

impl Validation<'_> {
    /// `trial` gets the examples to learn from and those to predict, and gives `None` if it finds no solution.
    /// The folds are the same in every run.
    fn run(
        self,
        mut trial: impl FnMut(&[usize], &[usize]) -> Result<Option<Trial>, Failure>,
    ) -> Result<(Evaluation, Option<Failure>), Refusal> {
        let (all, mut fold_of) = (self.classes.len(), vec![0; self.classes.len()]);
        let folds = self.folds.unwrap_or(all.clamp(2, 10));
        if !(2..=all).contains(&folds) {
            return Err(Message::plain(format!(
                "{} cannot be dealt into {}: use at least two, with an example in each",
                count(all, "example"),
                count(folds, "fold")
            ))
            .into());
        }
        let (mut order, mut random) = (Vec::from_iter(0..all), fastrand::Rng::with_seed(1));
        order.sort_by_cached_key(|&example| (self.classes[example], random.u64(..)));
        order.into_iter().enumerate().for_each(|(place, example)| fold_of[example] = place % folds);
        let mut result = Evaluation {
            confusion: vec![
                vec![
                    0;
                    self.names.len() + 2 * usize::from(self.learner.can(Ability::ThreeValues))
                ];
                self.names.len()
            ],
            planned: folds,
            ..Evaluation::default()
        };
        let failure = (0..folds).try_for_each(|fold| {
            self.budget.stage(format!("fold {} of {folds}", fold + 1));
            let (held, rest): (Vec<_>, Vec<_>) = (0..all).partition(|&example| fold_of[example] == fold);
            let Some(Trial { rules, conditions, predicted }) = trial(&rest, &held)? else {
                result.unsolved += 1;
                return Ok(());
            };
            held.iter()
                .zip(predicted)
                .for_each(|(&example, class)| result.confusion[self.classes[example]][class] += 1);
            (result.folds, result.rules, result.conditions) =
                (result.folds + 1, result.rules + rules as f64, result.conditions + conditions as f64);
            Ok(())
        });
        Ok((self.figures(result), failure.err()))
    }

    fn figures(self, sums: Evaluation) -> Evaluation {
        let (matrix, folds) = (&sums.confusion, sums.folds.max(1) as f64);
        let share = |part: usize, whole: usize| (whole > 0).then(|| part as f64 / whole as f64);
        let figures = |(class, name): (usize, String)| {
            let (right, examples) = (matrix[class][class], matrix[class].iter().sum());
            ClassFigures {
                name,
                examples,
                precision: share(right, matrix.iter().map(|row| row[class]).sum()),
                recall: share(right, examples),
            }
        };
        let classes: Vec<ClassFigures> = self.names.into_iter().enumerate().map(figures).collect();
        let overall = |figure: fn(&ClassFigures) -> Option<f64>| match classes.len() {
            _ if sums.folds == 0 => None,
            2 => figure(&classes[self.positive]),
            many => Some(classes.iter().filter_map(figure).sum::<f64>() / many as f64),
        };
        let examples = matrix.iter().flatten().sum();
        Evaluation {
            examples,
            accuracy: share((0..classes.len()).map(|class| matrix[class][class]).sum(), examples),
            precision: overall(|class| class.precision),
            recall: overall(|class| class.recall),
            three_valued: ThreeValued::of(matrix, self.positive),
            learner: self.learner.name.into(),
            classes,
            rules: sums.rules / folds,
            conditions: sums.conditions / folds,
            ..sums
        }
    }
}

pub fn evaluate_table(
    input: TableInput,
    folds: Option<usize>,
    budget: &Budget,
) -> Result<Evaluation, Refusal> {
    let learner = input.learner();
    let labelled = match input.labelled(budget) {
        Err(Refusal { limit: stopped @ Some(_), messages }) => {
            return Ok(Evaluation { learner, stopped, messages, ..Evaluation::default() });
        }
        labelled => labelled?,
    };
    let (training, labels, budget) = (labelled.training(), &labelled.labels, &labelled.budget);
    let classes: Vec<usize> = labels.rows.iter().map(|&(_, class)| class).collect();
    let validation = Validation {
        names: labels.classes.clone(),
        positive: labelled.positive(),
        learner: learners::for_table(training.settings),
        classes,
        folds,
        budget,
    };
    let (evaluation, failure) = validation.run(|rest, held| {
        let trained = learners::learn_table(
            &training,
            &rest.iter().map(|&example| labels.rows[example]).collect::<Vec<_>>(),
            &mut Recorder::default(),
            budget,
        );
        trained.halt.map_or(Ok(()), Err)?;
        let classifier = &trained.classifier;
        let predicted = labelled
            .predicted(classifier, &held.iter().map(|&example| labels.rows[example]).collect::<Vec<_>>());
        Ok(Some(Trial {
            rules: classifier.all_rules().count(),
            conditions: classifier.conditions(),
            predicted,
        }))
    })?;
    let mut evaluation = Evaluation { messages: labelled.messages(), ..evaluation };
    if let Some(Failure::Limit(halt, _)) = failure {
        evaluation.stopped = Some(halt);
        evaluation.messages.extend(halt_message(halt));
    }
    Ok(evaluation)
}

/// The task with each atom as an example of its own. A theory with several answer sets then predicts an atom if one of
/// them holds it. Judged together, the atoms' labels would pick the answer set.
fn atom_by_atom(mut task: Task) -> Task {
    let alone = |example: Example| Interpretation {
        name: example.name(),
        positive: example.positive,
        included: vec![example.atom],
        excluded: Vec::new(),
        context: Program::default(),
        penalty: example.penalty,
        span: example.span,
    };
    let atoms = std::mem::take(&mut task.examples);
    task.interpretations.splice(..0, atoms.into_iter().map(alone));
    task
}

/// The classes of a task are its positive and its negative examples.
pub fn evaluate_task(
    input: &Input,
    includes: Includes,
    folds: Option<usize>,
    budget: &Budget,
) -> Result<Evaluation, Refusal> {
    let loaded = Loaded::leniently(input, includes, budget)?;
    let (stated, worlds) = (loaded.task.examples.clone(), loaded.task.interpretations.len());
    let mut loaded = loaded.learnable()?;
    let (mut whole, budget) = (loaded.task.clone(), &loaded.budget.clone());
    let learner = learners::for_task(&whole);
    // A learner of interpretations reads all the atoms as one example. They are dealt out first, and joined in each fold.
    let joins_atoms = learner.examples == ExampleForm::Interpretations && !stated.is_empty();
    if joins_atoms {
        whole.examples = stated;
        whole.interpretations.truncate(worlds);
    }
    if let Some(ordering) = whole.orderings.first() {
        let error = Diagnostic::error(
            ordering.span,
            "an ordering ties two examples together, so they cannot be dealt into folds",
        );
        return Err(loaded.refuse(error.into()));
    }
    let atoms = every_example(&whole, budget).map_err(|failure| loaded.refuse(failure))?;
    let sides =
        atoms.iter().map(|each| each.positive).chain(whole.interpretations.iter().map(|each| each.positive));
    let classes: Vec<usize> = sides.map(|positive| usize::from(!positive)).collect();
    let part = |examples: &[usize]| Task {
        examples: examples.iter().filter_map(|&place| atoms.get(place)).cloned().collect(),
        interpretations: examples
            .iter()
            .filter_map(|place| whole.interpretations.get(place.checked_sub(atoms.len())?))
            .cloned()
            .collect(),
        closed_world: None,
        settings: crate::task::Settings { learner: Some(learner), ..whole.settings.clone() },
        ..whole.clone()
    };
    let concepts = if learner.can(Ability::ThreeValues) {
        concepts(&whole, learner, budget).map_err(|failure| loaded.refuse(failure))?
    } else {
        Vec::new()
    };
    let subjects: FxHashMap<String, _> =
        concepts.iter().flat_map(|each| &each.subjects).map(|each| (each.atom.to_string(), each)).collect();
    let validation = Validation {
        names: vec!["positive".into(), "negative".into()],
        positive: 0,
        learner,
        classes: classes.clone(),
        folds,
        budget,
    };
    let mut untrained = 0;
    let (evaluation, failure) = validation.run(|rest, held| {
        let (mut training, mut test) = (part(rest), part(held));
        if joins_atoms {
            training.respell_for(learner);
        }
        let can_learn = !learners::validate(&training).iter().any(|fault| fault.is_error());
        untrained += usize::from(!can_learn);
        // The whole task is sound, so a fault of a part is that it lacks some kind of example.
        let learned = match can_learn.then(|| learners::learn(&training, &mut Recorder::default(), budget)) {
            Some(Err(Failure::Invalid(_))) if !concepts.is_empty() => {
                untrained += 1;
                Default::default()
            }
            outcome => outcome.transpose()?.unwrap_or_default(),
        };
        match learned.ending {
            Ending::Halted(halt) => return Err(halt.into()),
            Ending::Unsatisfiable => return Ok(None),
            Ending::Finished => {}
        }
        let theory = Program {
            rules: learned.rules.into_iter().map(|each| each.rule).collect(),
            ..Program::default()
        };
        if theory.rules.iter().any(|rule| matches!(rule.head, Head::Choice(_))) {
            test = atom_by_atom(test);
        }
        let mut verdict = check::check(&test, &theory, budget)?;
        if let Some(model) = &mut verdict.well_founded {
            let region = |example: &Example| {
                subjects
                    .get(&example.atom.to_string())
                    .map_or(Region::Neither, |subject| region(subject, model))
            };
            let predicted = test.examples.iter().map(region).map(|region| region as usize).collect();
            return Ok(Some(Trial {
                rules: verdict.size.rules,
                conditions: verdict.size.conditions,
                predicted,
            }));
        }
        let missed: FxHashSet<&str> = verdict.misses.iter().map(|miss| miss.example.as_str()).collect();
        let atoms = test.examples.iter().map(Example::name);
        let names = atoms.chain(test.interpretations.iter().map(|each| each.name.clone()));
        let predicted = names
            .zip(held)
            .map(|(name, &example)| classes[example] ^ usize::from(missed.contains(&*name)))
            .collect();
        Ok(Some(Trial { rules: verdict.size.rules, conditions: verdict.size.conditions, predicted }))
    })?;
    let stopped = failure.map(|failure| loaded.survive(failure)).transpose()?;
    Ok(Evaluation { stopped, untrained, messages: loaded.messages(), ..evaluation })
}
