% Facts and rules
% A fact states something: `human(socrates).` A rule derives more: `animal(X) :- cat(X).` reads "X is an animal if X is a
% cat". Names in lower case are individuals, and a capital letter starts a variable. The background on the left holds
% facts, and the examples say what should follow from them and what should not.
% Exercise: Write one rule that makes the two philosophers mortal, but not Zeus.
% Hint: What do Socrates and Hypatia have in common that Zeus lacks? Begin with `mortal(X) :- `.
% Length: 2
% Answer: mortal(X) :- human(X).
% Wrong: mortal(X) :- greek(X).

human(socrates). human(hypatia).
god(zeus).
greek(socrates). greek(hypatia). greek(zeus).

#example mortal(socrates).
#example mortal(hypatia).
#example not mortal(zeus).

#set(learner, fold).
