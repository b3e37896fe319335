% XHAIL: explain first, then generalise
% XHAIL assumes the fewest atoms that would explain the examples, and describes each as fully as the modes allow.
% That kernel set bounds the search: the last step only chooses which of its literals to use.

bird(X) :- penguin(X).
bird(a). bird(b). bird(c).
penguin(d).

#example flies(a).
#example flies(b).
#example flies(c).
#example not flies(d).

#modeh(flies(+bird)).
#modeb(penguin(+bird)).
#modeb(not penguin(+bird)).
#set(learner, xhail).
#set(phrase, flies(X), "X flies").
