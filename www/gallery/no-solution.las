% When there is no solution
% The lamp is lit only when both switches are on, but this task allows one condition in a rule. The learner proves
% that nothing fits, names the few examples that cannot be covered together, and finds the limit that is to blame.
% Raise it, and learn again.

#pos(both, {lit}, {}, { left. right. }).
#pos(only_left, {}, {lit}, { left. }).
#pos(only_right, {}, {lit}, { right. }).
#pos(neither, {}, {lit}).

#modeh(lit).
#modeb(left).
#modeb(right).

#set(max_body, 1).
