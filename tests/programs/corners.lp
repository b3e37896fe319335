% Corners where a grounder is tempted to guess.
{ c(1..2) }.
powers(0**0, 2** -1, 1** -1, -1** -1, (-2)**3, 7&3, 4?1, 6^3, ~5).
between(X) :- 1 <= X <= 3.
outside :- not 1 < 2 < 2.
signs(-a, -(-a), -f(1), -(1,2), (), (a,)).
order(X,Y) :- signs(X,_,_,_,_,_), Y = (b; -b; "a"; f(1); -f(1); ()), X < Y.
either :- c(1;2) : between(1).
any :- c(1..2) : between(1..2).
none :- not c(_).
mirror(X) :- signs(-X,_,_,_,_,_).
chain(X,Y) :- 1 <= X < Y <= 3.
