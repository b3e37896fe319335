% Which of these are solutions?
% An exercise from Mark Law's lecture on brave and cautious induction. Decide for each hypothesis before you look.
% Brave induction wants one answer set that holds `s` and lacks `q`. Cautious induction wants all of them to. Click a
% cell to see the answer set that settles it.

p :- not q.
q :- not p, not r.
s :- r.

#example s.
#example not q.

#modeh(p).
#modeh(r).
#modeh(s).

#set(learner, las).
#set(framework, cautious).
#set(hypothesis, "s.").
#set(hypothesis, ":- not s. :- q.").
#set(hypothesis, "p. s.").
#set(hypothesis, "r.").
