% Several answer sets
% This program has no examples: it is here to be solved. Each guest comes or stays home, and two rivals never
% both come. Page through the answer sets, click an atom to ask why, then add `:- not comes(bo).` and
% `:- not comes(cy).` to see which rules clash.

guest(al; bo; cy).
rivals(bo, cy).
host(al).

comes(X) :- guest(X), not stays(X).
stays(X) :- guest(X), not comes(X).

:- rivals(X,Y), comes(X), comes(Y).
:- host(X), stays(X).

#set(phrase, stays(X), "X stays home").
