//! A request to a worker, how far it has come, and its answer.
//!
//! The state never calls a worker. It marks a job as running, `browser::effects` sees that and starts the
//! work, and the worker's events come back as actions.

use std::ops::{Deref, DerefMut};

use crate::engine::Interim;
use crate::service::{
    Analysis, Checked, Converted, Evaluation, Explanation, File, Fixpoint, Grid, Learned, Listing, Preview,
    Race, Reasoned, Reduction, Request, Response, RuleRows, SpaceView,
};
use crate::syntax::Message;
use crate::web::shared::Shared;

/// Names a job. Each has a worker of its own, so that none waits for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Analyse,
    Learn,
    List,
    Explain,
    Reduce,
    Space,
    Compare,
    Preview,
    Evaluate,
    Rows,
    Reason,
    Download,
    Import,
    Fixpoint,
    Mark,
    Race,
    Workbook,
}

impl Slot {
    pub const ALL: [Slot; 17] = [
        Slot::Analyse,
        Slot::Learn,
        Slot::List,
        Slot::Explain,
        Slot::Reduce,
        Slot::Space,
        Slot::Compare,
        Slot::Preview,
        Slot::Evaluate,
        Slot::Rows,
        Slot::Reason,
        Slot::Download,
        Slot::Import,
        Slot::Fixpoint,
        Slot::Mark,
        Slot::Race,
        Slot::Workbook,
    ];
}

/// What a worker can answer with.
pub trait Answer: Sized {
    /// `None` for a refusal.
    fn of(response: &Response) -> Option<Shared<Self>>;
}

macro_rules! answers {
    ($($variant:ident holds $answer:ty,)*) => {$(
        impl Answer for $answer {
            fn of(response: &Response) -> Option<Shared<Self>> {
                if let Response::$variant(answer, ..) = response { Some(answer.clone().into()) } else { None }
            }
        }
    )*};
}

answers! {
    Analysis holds Analysis,
    Checked holds Checked,
    Converted holds Converted,
    Evaluation holds Evaluation,
    Explanation holds Explanation,
    File holds File,
    Fixpoint holds Fixpoint,
    Grid holds Grid,
    Learned holds Learned,
    Listing holds Listing,
    Preview holds Preview,
    Race holds Race,
    Reasoned holds Reasoned,
    Reduction holds Reduction,
    Rows holds RuleRows,
    Space holds SpaceView,
}

/// What a job is doing until its worker has started.
pub const LOADING: &str = "loading the engine";

#[derive(Clone)]
pub enum Event {
    Progress(String),
    Interim(Interim),
    Done(Response),
    Died,
}

#[derive(Clone, Default, PartialEq)]
pub enum Phase {
    #[default]
    Idle,
    Running(String),
    Stopped,
    Died,
}

/// What every reply has, whether it is an answer or a refusal.
pub struct Reply {
    pub request: Shared<Request>,
    pub messages: Vec<Message>,
    pub is_refusal: bool,
}

/// The part of a job that does not depend on the type of its answer.
#[derive(Clone, Default)]
pub struct JobStatus {
    /// The latest. Its address tells its events from the late events of an earlier one.
    pub request: Option<Shared<Request>>,
    pub phase: Phase,
    /// The best that the running search has found, which Stop keeps.
    pub interim: Option<Interim>,
    /// The last reply, and the last that was no refusal.
    pub reply: Option<Shared<Reply>>,
    accepted: Option<Shared<Reply>>,
}

impl JobStatus {
    pub fn ask(&mut self, request: Request) {
        self.request = Some(Shared::new(request));
        self.resume();
    }

    /// Runs the latest request again.
    pub fn resume(&mut self) {
        if self.request.is_some() {
            self.phase = Phase::Running(String::new());
            self.interim = None;
        }
    }

    pub fn has_asked(&self, request: &Request) -> bool {
        self.request.as_deref() == Some(request)
    }

    pub fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Running(_))
    }

    /// The request that a worker should be busy with.
    pub fn running(&self) -> Option<&Shared<Request>> {
        if self.is_running() { self.request.as_ref() } else { None }
    }

    pub fn is_loading(&self) -> bool {
        matches!(&self.phase, Phase::Running(doing) if doing == LOADING)
    }

    pub fn is_refused(&self) -> bool {
        self.reply.as_ref().is_some_and(|reply| reply.is_refusal)
    }

    /// Those of the last reply.
    pub fn messages(&self) -> &[Message] {
        self.reply.as_ref().map_or(&[], |reply| &reply.messages)
    }

    /// The request that the last reply is to.
    pub fn replied_to(&self) -> Option<&Request> {
        Some(&self.reply.as_ref()?.request)
    }

    /// The request that [`Job::last_answer`] answers.
    pub fn answered(&self) -> Option<&Request> {
        Some(&self.accepted.as_ref()?.request)
    }

    /// Goes back to how the job stood when it was last answered.
    pub fn revert(&mut self) {
        if let Some(accepted) = &self.accepted {
            self.request = Some(accepted.request.clone());
            self.reply = Some(accepted.clone());
            self.phase = Phase::Idle;
        }
    }

    /// Lets the answer that has just come stand for `request`, which would get the same one.
    pub fn reuse_answer_for(&mut self, request: Request) {
        self.request = Some(Shared::new(request));
        self.note_reply(self.messages().to_vec(), false);
    }

    fn note_reply(&mut self, messages: Vec<Message>, is_refusal: bool) {
        self.phase = Phase::Idle;
        self.reply = self.request.clone().map(|request| Shared::new(Reply { request, messages, is_refusal }));
        if !is_refusal {
            self.accepted.clone_from(&self.reply);
        }
    }

    /// A table's run that reached a limit before it had a theory counts as refused too.
    fn is_refusal(&self, response: &Response) -> bool {
        match (self.request.as_deref(), response) {
            (Some(Request::LearnTable(_)), Response::Learned(learned)) => learned.model.is_none(),
            _ => matches!(response, Response::Refused(_)),
        }
    }
}

#[derive(Clone)]
pub struct Job<T> {
    status: JobStatus,
    answer: Option<Shared<T>>,
}

impl<T> Job<T> {
    /// The answer in the last reply, unless that was a refusal.
    pub fn answer(&self) -> Option<&Shared<T>> {
        if self.is_refused() { None } else { self.answer.as_ref() }
    }

    /// The last answer that came, which the page may go on showing beside a refusal.
    pub fn last_answer(&self) -> Option<&Shared<T>> {
        self.answer.as_ref()
    }
}

impl<T> Default for Job<T> {
    fn default() -> Self {
        Job { status: JobStatus::default(), answer: None }
    }
}

impl<T> Deref for Job<T> {
    type Target = JobStatus;

    fn deref(&self) -> &JobStatus {
        &self.status
    }
}

impl<T> DerefMut for Job<T> {
    fn deref_mut(&mut self) -> &mut JobStatus {
        &mut self.status
    }
}

/// A [`Job`] with any type of answer, so that all jobs can be driven alike.
pub trait AnyJob: DerefMut<Target = JobStatus> {
    fn set_answer(&mut self, response: Option<&Response>);
}

impl<T: Answer> AnyJob for Job<T> {
    fn set_answer(&mut self, response: Option<&Response>) {
        self.answer = response.and_then(T::of);
    }
}

impl dyn AnyJob {
    pub fn receive(&mut self, response: &Response) {
        let is_refusal = self.is_refusal(response);
        self.note_reply(response.messages().to_vec(), is_refusal);
        if !is_refusal {
            self.set_answer(Some(response));
        }
    }

    pub fn drop_answer(&mut self) {
        self.reply = None;
        self.accepted = None;
        self.set_answer(None);
    }

    /// Ends its work, and drops its answer.
    pub fn forget(&mut self) {
        **self = JobStatus::default();
        self.set_answer(None);
    }
}
