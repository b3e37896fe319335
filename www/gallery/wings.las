% Wings and limbs: true, false or undefined
% LIVE learns what flies and what does not, each by itself. Wings speak for flying, and limbs against. The penguin has
% both but is an example, so it becomes an exception. The angel has both and is unseen, so it is undefined. See Regions.

has_wings(bird; jet; angel; penguin).
has_limbs(angel; penguin; dog; cat).
thing(bird; jet; angel; penguin; dog; cat; stone).

#example flies(bird).
#example not flies(penguin).
#example not flies(dog).

#modeh(flies(+thing)).
#modeb(has_wings(+thing)).
#modeb(has_limbs(+thing)).
#set(learner, live).
#set(phrase, flies(X), "X flies").
