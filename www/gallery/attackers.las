% When to be general, and when not
% To miss an attacker costs more than to cross the street for nothing. So this task learns the most general definition
% of an attacker, and the least general of its opposite. Under Regions, switch each side, and watch the strangers move.

person(al; bo; cy; di; ed; flo; gil; hana; ivo; jo).
in_gang(al; bo; ed; flo).   armed(al; bo; ed; gil).
elderly(cy; di; flo; hana; ivo).   local(cy; di; flo; hana; jo).

#example attacker(al; bo).
#example not attacker(cy; di).

#modeh(attacker(+person)).
#modeb(in_gang(+person)).
#modeb(armed(+person)).
#modeb(elderly(+person)).
#modeb(local(+person)).
#set(learner, live).
#set(strategy, mgs-lgs).
#set(phrase, attacker(X), "X is an attacker").
#set(phrase, in_gang(X), "X is in a gang").
#set(phrase, elderly(X), "X is elderly").
#set(phrase, local(X), "X is local").
