% An exception to the exception
% Penguins are an exception among birds, and penguins with a jetpack are one among penguins. FOLD calls
% itself twice, so the sides swap and then swap again. Try Over and Out to skip a whole exception.

bird(X) :- penguin(X).
bird(robin; wren; lark; swift; jay; crow).
penguin(pingu; polly; opus; zoom).
jetpack(zoom; crow).
injured(crow).
cat(kitty; tom).

#example fly(robin; wren; lark).
#example fly(swift; jay; zoom).
#closed_world.

#set(learner, fold).
#set(phrase, fly(X), "X flies").
#set(phrase, jetpack(X), "X has a jetpack").
