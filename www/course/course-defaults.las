% Defaults
% A default says what is normally so: `fly(X) :- bird(X), not ab(X).` The predicate `ab`, for "abnormal", is yours to
% define, with one rule for each kind of exception. When a new kind turns up, you add a rule and leave the default alone.
% Exercise: Write the default for flying, and rules for its two kinds of exception.
% Hint: After the default, write `ab(X) :- penguin(X).` and one more like it.
% Length: 7
% Answer: fly(X) :- bird(X), not ab(X). ab(X) :- penguin(X). ab(X) :- injured(X).
% Wrong: fly(X) :- bird(X), not ab(X). ab(X) :- penguin(X).

bird(robin; wren; crow; finch; lark; gull; swift; owl; polly; hopper).
penguin(polly).
injured(hopper).
cat(tom).

#example fly(robin; wren; crow; finch; lark; gull; swift; owl).
#closed_world.

#set(learner, fold).
