% Exceptions on both sides
% Birds fly and mammals do not, except for the penguin and the bat. Nothing here sets those two apart, so no clause is
% consistent. Each definition covers a counterexample, which an `abnormal` fact then takes out again. The odd
% ones out are listed by name.

bird(robin; crow; wren; penguin; owl).
mammal(dog; cow; pig; bat; fox).

#example flies(robin; crow; wren; bat).
#example not flies(dog; cow; pig; penguin).

#modeh(flies(+animal)).
#modeb(bird(+animal)).
#modeb(mammal(+animal)).
#set(learner, live).
#set(phrase, flies(X), "X flies").
