% INSPIRE: prune what is rare
% Most fliers here are birds, and one is a bat. INSPIRE prunes the bat's kernel rule, which has a single instance, and
% so pays 5 for missing it. The last step shows what that saved and cost. Set Support to 1 to keep the rule.

animal(robin; crow; wren; emu; bat; cat; cow; trout).
feathered(robin; crow; wren; emu).
heavy(emu; cow).
webbed(bat).

#example flies(robin; crow; wren; bat) =5.
#example not flies(cat; cow; trout; emu) =5.

#modeh(flies(+animal)).
#modeb(feathered(+animal)).
#modeb(webbed(+animal)).
#modeb(not heavy(+animal)).
#set(learner, inspire).
#set(phrase, flies(X), "X flies").
#set(phrase, heavy(X), "X is heavy").
