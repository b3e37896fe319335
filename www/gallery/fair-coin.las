% Brave against cautious
% A coin can fall either way, and must fall one way. Brave and cautious induction take these examples apart into
% atoms, and then no hypothesis suits them. Stable models can ask for each toss, but cannot forbid a coin that
% shows no side. Only negative examples single out H1.

coin(c1).

#pos(heads, {value(c1,heads)}, {value(c1,tails)}).
#pos(tails, {value(c1,tails)}, {value(c1,heads)}).
#neg(neither, {}, {value(c1,heads), value(c1,tails)}).
#neg(both, {value(c1,heads), value(c1,tails)}, {}).

#modeha(value(var(coin), const(side))).
#modeb(1, coin(var(coin)), (positive)).
#constant(side, heads).
#constant(side, tails).

#set(phrase, value(C,S), "C shows S").
#set(hypothesis, "1 { value(C,heads); value(C,tails) } 1 :- coin(C).").
#set(hypothesis, "{ value(C,heads); value(C,tails) } :- coin(C).").
#set(hypothesis, "value(C,heads) :- coin(C).").
