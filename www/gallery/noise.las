% Noise is listed, not explained
% `jet` flies, but the background says nothing about it. Once the birds are covered, not even a first literal
% gains, so FOLD lists `jet` by name and leaves the good rule alone. Add `plane(jet).` and run it again.

bird(X) :- penguin(X).
bird(tweety).
bird(et).
penguin(polly).
cat(kitty).

#example fly(tweety).
#example fly(et).
#example fly(jet).
#closed_world.

#set(learner, fold).
#set(phrase, fly(X), "X flies").
