% Who goes to the party
% Each example is one possible evening, and a little learning problem of its own: the gains are summed. Being off
% work is the default. Where that overshoots, XFOLD swaps and learns the opposite, `-goes(X)`, which depends on who
% else goes. So the theory has many answer sets.

person(p1; p2; p3; p4; p5).
conflict(p1,p4; p2,p3).
conflict(X,Y) :- conflict(Y,X).

works(X) :- person(X), not off(X).
off(X) :- person(X), not works(X).

#pos(mon, {goes(p1;p2), works(p3;p5)},
  {goes(p3;p4;p5), works(p1;p2;p4)}).
#pos(tue, {goes(p3;p4;p5)},
  {goes(p1;p2), works(p1;p2;p3;p4;p5)}).
#pos(wed, {goes(p1;p3;p5), works(p4)},
  {goes(p2;p4), works(p1;p2;p3;p5)}).
#pos(thu, {goes(p2;p5), works(p1;p3;p4)},
  {goes(p1;p3;p4), works(p2;p5)}).

#modeh(goes(var(person))).
#modeb(off(var(person))).
#modeb(works(var(person))).
#modeb(conflict(var(person), var(person))).
#set(graph, person(P), conflict(A,B), works(P), goes(P)).
#set(phrase, goes(X), "X goes to the party").
#set(phrase, off(X), "X is off work").
#set(phrase, works(X), "X works").
#set(phrase, conflict(X,Y), "X is in conflict with Y").

#set(learner, xfold).
