% The well-founded model
% A player wins by moving to a position that does not win. Step through the half rounds: falsehood and truth take turns
% to spread back from the end of the game. `a` and `b` can pass forever, so they stay undefined, where answer sets split.

move(a, b). move(b, a). move(b, c).
move(c, d). move(d, e). move(e, f).

wins(X) :- move(X, Y), not wins(Y).
safe(X) :- move(X, _), not wins(X).

#set(semantics, wfsx).
