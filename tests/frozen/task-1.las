% unless task 1
bird(tweety). cat(kitty).

%% examples
#example fly(tweety).
#closed_world.

%% bias
#set(learner, fold).
