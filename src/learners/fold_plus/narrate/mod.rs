//! Tells how fold-plus made the theory that it kept, a sentence to a step.

mod cover;

use std::rc::Rc;

use super::drafts::{Found, Problem};
use super::script::{Line, PSEUDOCODE, lines};
use super::space::{Rule, Space};
use crate::ilp::coverage::{ExampleSet, Sides, count as size};
use crate::ilp::defaults::names_taken;
use crate::syntax::words::{capitalised, count, grouped, list, some_of};
use crate::trace::{Chip, Examples, Recorder, Rewrite, Step, Table};

pub fn begin(trace: &mut Recorder) {
    trace.begin(super::FOLD_PLUS.profile.title, &PSEUDOCODE.map(|(_, text)| text));
}

pub struct Narrator<'a> {
    trace: &'a mut Recorder,
    /// Set during a trial that may come to nothing.
    pub is_quiet: bool,
    pub is_rephrasing: bool,
    everything: ExampleSet,
    /// Whether the rules conclude the other class, which then counts as positive.
    is_mirrored: bool,
    /// The exceptions under way, by number. Rules that are the exceptions to "always" start inside the first.
    open: Vec<usize>,
    /// The depth of the rules that are learned: 1 if they are the exceptions to "always".
    top: usize,
    /// The number that the next exception gets.
    next_name: usize,
    /// The theory as the trace has it.
    standing: Vec<String>,
}

/// A version of a rule: the bits to write it, and the examples that it holds of.
pub struct Outcome {
    pub bits: f64,
    pub fired: ExampleSet,
}

impl<'a> Narrator<'a> {
    pub fn new(trace: &'a mut Recorder, everything: ExampleSet, reversed: bool, top: usize) -> Self {
        let (is_mirrored, open) = (reversed && top == 0, (0..top).collect());
        Narrator {
            trace,
            is_quiet: false,
            is_rephrasing: false,
            everything,
            is_mirrored,
            open,
            top,
            next_name: top,
            standing: Vec::new(),
        }
    }

    pub fn is_silent(&self) -> bool {
        self.is_quiet || !self.trace.is_on()
    }

    fn tell(&mut self, line: Line, step: Step) -> Option<usize> {
        let line = PSEUDOCODE.iter().position(|(each, _)| *each == line).unwrap_or(0);
        self.trace.step(|_| Step { line, ..step })
    }

    fn head<S: Space>(&self, space: &S) -> String {
        space.head(self.open.last().copied(), self.is_mirrored)
    }

    /// A step in which a rule covers `covered` of `sides`.
    fn scene<S: Space>(&mut self, space: &S, sentence: String, sides: &Sides, covered: &ExampleSet) -> Step {
        let chip = |row| {
            let chip = space.chip(row);
            Chip { positive: chip.positive != self.is_mirrored, ..chip }
        };
        let mut group = |rows: &ExampleSet| {
            self.trace.counted(size(rows) as usize, rows.ones().map(|row| row as u32), chip)
        };
        let (inside, outside) = (sides.within(covered), sides.outside(covered));
        let examples = Examples {
            covered_positive: group(&inside.wanted),
            covered_negative: group(&inside.unwanted),
            missed_positive: group(&outside.wanted),
            ruled_out_negative: group(&outside.unwanted),
            set_aside: group(&(&self.everything ^ &sides.all())),
            swapped: self.open.len() % 2 == 1,
            whole: false,
        };
        Step { sentence, examples: Some(Rc::new(examples)), ..Step::default() }
    }

    /// Makes `rules` the theory, as of the next step.
    fn show<S: Space>(&mut self, space: &S, rules: &[Rule<S::Test>]) {
        let goal = space.head(None, self.is_mirrored);
        let now = match self.top {
            0 => lines(space, &goal, rules, 0),
            _ => lines(space, &goal, &[Rule::new(Vec::new(), rules.to_vec())], 0),
        };
        self.standing
            .iter()
            .filter(|old| !now.contains(old))
            .for_each(|old| self.trace.retract(|| old.clone()));
        now.iter().filter(|new| !self.standing.contains(new)).for_each(|new| self.trace.rule(|| new.clone()));
        self.standing = now;
    }

    pub fn start<S: Space>(
        &mut self,
        space: &S,
        sides: &Sides,
        problem: &Problem,
        drafts: &[Found<S::Test>],
    ) {
        let (goal, open) = (space.head(None, self.is_mirrored), std::mem::take(&mut self.open));
        let own = if self.top == 0 { sides.clone() } else { sides.clone().swapped() };
        self.trace.new_examples();
        self.trace.enter(false, || goal.clone());
        let (wanted, unwanted) = (names(space, &own.wanted), names(space, &own.unwanted));
        let sentence = format!(
            "fold-plus looks for the shortest account of why `{goal}` holds for {wanted}, but not for {unwanted}."
        );
        let step = self.scene(space, sentence, &own, &own.none());
        self.tell(Line::Start, step);
        let table = drafts_table(space, problem, drafts);
        let is_cheapest = drafts.iter().all(|draft| problem.cost(draft) >= problem.cost(&drafts[0]));
        let merit = if is_cheapest {
            "the cheapest"
        } else {
            "one that makes no error for little more than the cheapest"
        };
        let sentence = format!(
            "It drafts and revises {} theories, and takes {merit}. The next steps show how that one was made.",
            drafts.len()
        );
        let step = Step { table: Some(table), ..self.scene(space, sentence, &own, &own.none()) };
        self.tell(Line::Choose, step);
        self.open = open;
        if self.top > 0 {
            let sentence = format!("Let `{goal}` hold by default, and swap sides to learn when it does not.");
            self.show(space, &[]);
            let step = self.scene(space, sentence, sides, &sides.none());
            self.tell(Line::Swap, step);
        }
    }

    /// `versions` holds the rules that go and the one at `place`, and `fired` where each holds. `theory` is as after.
    pub fn revised<S: Space>(
        &mut self,
        space: &S,
        theory: &[Rule<S::Test>],
        place: usize,
        versions: [&[Rule<S::Test>]; 2],
        concern: &Sides,
        fired: [ExampleSet; 2],
    ) -> Option<usize> {
        let (head, name) = (self.head(space), self.top + names_taken(&theory[..place]));
        let [before, after] = versions.map(|rules| lines(space, &head, rules, name));
        let change = |[old, new]: [usize; 2], noun: &str| match new.cmp(&old) {
            std::cmp::Ordering::Less => format!("{} fewer", count(old - new, noun)),
            std::cmp::Ordering::Equal => format!("as many {noun}s as before"),
            std::cmp::Ordering::Greater => format!("{} more", count(new - old, noun)),
        };
        let conditions = change(versions.map(|rules| rules.iter().map(Rule::conditions).sum()), "condition");
        let errors = change(fired.each_ref().map(|fired| concern.errors(fired) as usize), "error");
        let deed = match versions {
            [[], _] => "Add a rule for what is still missed".into(),
            [_, []] => format!("Drop rule {}, which does not pay beside the others", place + 1),
            [group @ [_, _, ..], _] => {
                format!("Merge {} rules into one default for what they share", group.len())
            }
            _ if self.is_rephrasing => format!("Say what rule {} denies as an exception", place + 1),
            _ => format!("Rewrite rule {}, judging it by the examples that it alone decides", place + 1),
        };
        self.show(space, theory);
        let sentence = format!("{deed}: the theory has {conditions}, and {errors}.");
        let step = Step {
            rewrite: Some(Rewrite { before, after }),
            ..self.scene(space, sentence, concern, &fired[1])
        };
        self.tell(Line::Revise, step)
    }

    pub fn finish<S: Space>(
        &mut self,
        space: &S,
        theory: &[Rule<S::Test>],
        sides: &Sides,
        fired: &ExampleSet,
    ) {
        let (rules, exceptions) =
            (if self.top == 0 { theory.len() } else { 1 }, self.top.min(theory.len()) + names_taken(theory));
        let parts = list(
            [count(rules, "rule")]
                .into_iter()
                .chain((exceptions > 0).then(|| count(exceptions, "exception"))),
            "and",
        );
        let wrong = &sides.wanted ^ fired;
        let sentence = match size(&wrong) {
            0 => format!("Done: with {parts}, every example is right."),
            _ => format!(
                "Done, with {parts}. No change would pay for itself, so the theory stays wrong about {}.",
                names(space, &wrong)
            ),
        };
        self.open.clear();
        let step = match self.top {
            0 => self.scene(space, sentence, sides, fired),
            _ => self.scene(space, sentence, &sides.clone().swapped(), &(&self.everything ^ fired)),
        };
        self.tell(Line::Return, step);
        self.trace.leave();
    }
}

fn drafts_table<S: Space>(space: &S, problem: &Problem, drafts: &[Found<S::Test>]) -> Table {
    let row = |draft: &Found<S::Test>| {
        let side = match draft.reversed {
            true if !problem.is_symmetric => "exceptions to “always”".into(),
            reversed => format!("rules for `{}`", space.head(None, reversed)),
        };
        let conditions: usize = draft.rules.iter().map(Rule::conditions).sum();
        let figures = [conditions, draft.errors as usize, problem.cost(draft).round() as usize].map(grouped);
        [vec![capitalised(&format!("{} {side}", draft.manner.name))], figures.to_vec()].concat()
    };
    Table {
        caption: "A theory costs the bits to write its rules and to list its errors".into(),
        columns: ["Draft", "Conditions", "Errors", "Bits"].map(String::from).into(),
        rows: drafts.iter().map(row).collect(),
        marked: vec![0],
    }
}

/// A few examples by name, or many by their number.
fn names<S: Space>(space: &S, rows: &ExampleSet) -> String {
    match size(rows) as usize {
        0 => "no example".into(),
        few @ ..=12 => some_of(rows.ones().map(|row| space.chip(row as u32).label), few),
        many => count(many, "example"),
    }
}
