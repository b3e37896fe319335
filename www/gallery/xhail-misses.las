% XHAIL misses the optimum
% The smallest explanation of `p(b)` is `r(b)`, so XHAIL never considers `q`. Its rule also derives `p(a)`, and scores 51.
% ASPAL sees the whole space. Its theory, shown beside XHAIL's, needs two assumptions but scores 1.

p(X) :- q(X, 1), q(X, 2).
p(X) :- r(X).
s(a). s(b). s2(b).
t(1). t(2).

#example not p(a) =50.
#example p(b) =100.

#modeh(r(+s)).
#modeh(q(+s2, +t)).
#set(learner, xhail).
#set(beside, aspal).
