% Uncles: a score with a memory
% At step 4, plain gain cannot tell `sibling(X,Z)` from `parent(Z,X)`, which leads to a long, accidental rule. FOLD 2.0
% lets each literal keep a share, alpha, of its last score, and the sibling pulls ahead. Set Alpha to 0 to compare.
% This family was built to show the effect; on most families alpha is no cure.

male(adam; ben; carl; dan).
female(ada; bea; cleo; dora).
female(eve; fay; gia; hana).

parent((adam;ada), (ben;bea;cleo;carl)).
parent((ben;dora), (eve;fay;gia)).
parent((cleo;dan), hana).

sibling(X,Y) :- parent(P,X), parent(P,Y), X != Y.
married(adam,ada; ben,dora; cleo,dan).
married(X,Y) :- married(Y,X).

#example uncle(ben, hana).
#example uncle(carl, (eve;fay;gia;hana)).
#closed_world.

#set(learner, fold2).
#set(alpha, 0.2).
#set(phrase, uncle(X,Y), "X is an uncle of Y").
#set(phrase, sibling(X,Y), "X is a sibling of Y").
#set(phrase, parent(X,Y), "X is a parent of Y").
#set(phrase, male(X), "X is male").
#set(phrase, female(X), "X is female").
