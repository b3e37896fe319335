% An exception of two literals
% A car starts unless it is both old and left outside; either alone is harmless. FOLD learns the pair as
% one exception. FOIL cannot negate a conjunction, and needs a rule for each way round it.

car(c1; c2; c3; c4; c5; c6; c7; c8).
cart(k1; k2; k3; k4; k5; k6).
old(c1; c2; c3; c4; k1; k2; k3; k4).
outside(c1; c2; c5; c6; k1; k2; k5; k6).

#example starts(c3; c4; c5; c6; c7; c8).
#closed_world.

#set(learner, fold).
#set(beside, foil).
#set(phrase, old(X), "X is old").
#set(phrase, outside(X), "X stands outside").
