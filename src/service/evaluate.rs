//! Stratified cross-validation: each example is predicted once, by a theory learned without it.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::input::{Includes, Input, Loaded, Refusal};
use super::regions::{Region, ThreeValued, region};
use super::tables::TableInput;
use crate::check;
use crate::engine::{Budget, Failure, Halt};
use crate::learn::{self, Ending};
use crate::syntax::ast::Program;
use crate::syntax::words::count;
use crate::syntax::{Diagnostic, Message, Sources};
use crate::task::{Example, Learner, Task};
use crate::trace::Recorder;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    pub learner: String,
    /// The folds that were finished, and their examples. All the figures are about those.
    pub folds: usize,
    pub examples: usize,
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
    learner: Learner,
    /// Each example's class.
    classes: Vec<usize>,
    /// `None` for ten, or one for each example if there are fewer.
    folds: Option<usize>,
    budget: &'a Budget,
}

impl Validation<'_> {
    /// `trial` gets the examples to learn from and those to predict. The folds are the same in every run.
    fn run(
        self,
        mut trial: impl FnMut(&[usize], &[usize]) -> Result<Trial, Failure>,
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
                vec![0; self.names.len() + 2 * usize::from(self.learner == Learner::Live)];
                self.names.len()
            ],
            ..Evaluation::default()
        };
        let failure = (0..folds).try_for_each(|fold| {
            self.budget.stage(format!("fold {} of {folds}", fold + 1));
            let (held, rest): (Vec<_>, Vec<_>) = (0..all).partition(|&example| fold_of[example] == fold);
            let Trial { rules, conditions, predicted } = trial(&rest, &held)?;
            held.iter()
                .zip(predicted)
                .for_each(|(&example, class)| result.confusion[self.classes[example]][class] += 1);
            (result.folds, result.rules, result.conditions) =
                (fold + 1, result.rules + rules as f64, result.conditions + conditions as f64);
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
            learner: self.learner.name().into(),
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
    let labelled = input.labelled(budget)?;
    let (training, labels, budget) = (labelled.training(), &labelled.labels, &labelled.budget);
    let classes: Vec<usize> = labels.rows.iter().map(|&(_, class)| class).collect();
    let validation = Validation {
        names: labels.classes.clone(),
        positive: labelled.positive(),
        learner: training.learner(),
        classes,
        folds,
        budget,
    };
    let (evaluation, failure) = validation.run(|rest, held| {
        let trained = training.learn(
            &rest.iter().map(|&example| labels.rows[example]).collect::<Vec<_>>(),
            &mut Recorder::default(),
            budget,
        );
        trained.halt.map_or(Ok(()), Err)?;
        let classifier = &trained.classifier;
        let predicted = labelled
            .predicted(classifier, &held.iter().map(|&example| labels.rows[example]).collect::<Vec<_>>());
        Ok(Trial { rules: classifier.all_rules().count(), conditions: classifier.conditions(), predicted })
    })?;
    let mut evaluation = Evaluation { messages: labelled.messages(), ..evaluation };
    if let Some(Failure::Limit(halt, why)) = failure {
        evaluation.stopped = Some(halt);
        evaluation.messages.push(why.locate(&Sources::default()));
    }
    Ok(evaluation)
}

/// The classes of a task are its positive and its negative examples.
pub fn evaluate_task(
    input: &Input,
    includes: Includes,
    folds: Option<usize>,
    budget: &Budget,
) -> Result<Evaluation, Refusal> {
    let mut loaded = Loaded::for_learning(input, includes, budget)?;
    let (whole, budget) = (loaded.task.clone(), &loaded.budget.clone());
    if let Some(ordering) = whole.orderings.first() {
        let error = Diagnostic::error(
            ordering.span,
            "an ordering ties two examples together, so they cannot be dealt into folds",
        );
        return Err(loaded.refuse(error.into()));
    }
    let atoms = learn::every_example(&whole, budget).map_err(|failure| loaded.refuse(failure))?;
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
        settings: crate::task::Settings { learner: Some(whole.learner()), ..whole.settings.clone() },
        ..whole.clone()
    };
    let concepts = if whole.learner() == Learner::Live {
        learn::concepts(&whole, budget).map_err(|failure| loaded.refuse(failure))?
    } else {
        Vec::new()
    };
    let subjects: FxHashMap<String, _> =
        concepts.iter().flat_map(|each| &each.subjects).map(|each| (each.atom.to_string(), each)).collect();
    let validation = Validation {
        names: vec!["positive".into(), "negative".into()],
        positive: 0,
        learner: whole.learner(),
        classes: classes.clone(),
        folds,
        budget,
    };
    let (evaluation, failure) = validation.run(|rest, held| {
        let (training, test) = (part(rest), part(held));
        let can_learn = !learn::unfit(&training).iter().any(|fault| fault.is_error());
        // The whole task is sound, so a fault of a part is that it lacks some kind of example.
        let learned = match can_learn.then(|| learn::learn(&training, &mut Recorder::default(), budget)) {
            Some(Err(Failure::Invalid(_))) if !concepts.is_empty() => Default::default(),
            outcome => outcome.transpose()?.unwrap_or_default(),
        };
        if let Ending::Halted(halt) = learned.ending {
            return Err(halt.into());
        }
        let theory = Program {
            rules: learned.rules.into_iter().map(|each| each.rule).collect(),
            ..Program::default()
        };
        let mut verdict = check::check(&test, &theory, budget)?;
        if let Some(model) = &mut verdict.well_founded {
            let region = |example: &Example| {
                subjects
                    .get(&example.atom.to_string())
                    .map_or(Region::Neither, |subject| region(subject, model))
            };
            let predicted = test.examples.iter().map(region).map(|region| region as usize).collect();
            return Ok(Trial { rules: verdict.size.rules, conditions: verdict.size.conditions, predicted });
        }
        let missed: FxHashSet<&str> = verdict.misses.iter().map(|miss| miss.example.as_str()).collect();
        let atoms = test.examples.iter().map(Example::name);
        let names = atoms.chain(test.interpretations.iter().map(|each| each.name.clone()));
        let predicted = names
            .zip(held)
            .map(|(name, &example)| classes[example] ^ usize::from(missed.contains(&*name)))
            .collect();
        Ok(Trial { rules: verdict.size.rules, conditions: verdict.size.conditions, predicted })
    })?;
    let stopped = failure.map(|failure| loaded.survive(failure)).transpose()?;
    Ok(Evaluation { stopped, messages: loaded.messages(), ..evaluation })
}
