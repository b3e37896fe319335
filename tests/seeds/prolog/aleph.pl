:- modeh(1, east(+train)). :- modeb(*, has(+train, -car)). :- modeb(1, size(+car, #size)).
:- determination(east/1, has/2). :- determination(east/1, size/2). :- set(clauselength, 3).
:- dynamic big/1.
train(a). train(b). has(a, c). has(b, 'D d'). size(c, 1). size('D d', -2.5e1). /* sizes */
big(C) :- size(C, S), (S > 1 ; \+ has(_, C)), T is S * 2 mod 3, T =\= 0, C \== "text".
%%%
east(a).
%%%
east(b).
