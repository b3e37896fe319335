% Birds fly, unless they are penguins
% FOLD first finds a default, `bird(X)`, which still covers the penguin. No further condition helps, so at
% step 5 it swaps the examples and learns what the exceptions have in common. Watch the chips change sides.

bird(X) :- penguin(X).
bird(tweety).
bird(et).
penguin(polly).
cat(kitty).

#example fly(tweety).
#example fly(et).
#closed_world.

#set(learner, fold).
#set(phrase, fly(X), "X flies").
