% The biased coin
% A constraint only takes answer sets away, so it never helps a brave example, and brave induction never learns one.
% The negative example changes that. Under "Compare", the empty hypothesis passes every framework that cannot
% express it. In Settings, choose the framework `brave` and see the constraint go.

1 { value(C,heads); value(C,tails) } 1 :- coin(C).
coin(C) :- biased_coin(C).
biased_coin(c1).
coin(c2).

#pos(fair_tails, {value(c1,heads), value(c2,tails)}, {}).
#neg(biased_tails, {value(c1,tails)}, {}).

#modeb(value(var(coin), const(side))).
#modeb(biased_coin(var(coin))).
#constant(side, heads).
#constant(side, tails).
#maxv(1).

#set(phrase, value(C,S), "C shows S").
#set(phrase, biased_coin(C), "C is biased").
#set(hypothesis, ":- value(C,tails), biased_coin(C).").
#set(hypothesis, "").
