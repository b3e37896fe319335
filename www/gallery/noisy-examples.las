% Noisy examples
% Each example has a price, `@2`, and two of them are labelled wrongly. Now every hypothesis has a score, so there is
% an upper bound from the first round, and the two bounds close in. In the end it is cheaper to pay for the two than to
% explain them. Raise a price and learn again.

#modeh(go_out).
#modeb(raining).
#modeb(umbrella).
#modeb(tired).

#pos(e1@2, {}, {go_out}, {}).
#pos(e2@2, {go_out}, {}, {}).
#pos(e3@2, {go_out}, {}, {}).
#pos(e4@2, {go_out}, {}, {}).
#pos(e5@2, {}, {go_out}, {tired.}).
#pos(e6@2, {}, {go_out}, {tired.}).
#pos(e7@2, {}, {go_out}, {tired.}).
#pos(e8@2, {}, {go_out}, {tired.}).
#pos(e9@2, {go_out}, {}, {umbrella.}).
#pos(e10@2, {go_out}, {}, {umbrella.}).
#pos(e11@2, {go_out}, {}, {umbrella.}).
#pos(e12@2, {go_out}, {}, {umbrella.}).
#pos(e13@2, {}, {go_out}, {umbrella. tired.}).
#pos(e14@2, {}, {go_out}, {umbrella. tired.}).
#pos(e15@2, {}, {go_out}, {umbrella. tired.}).
#pos(e16@2, {}, {go_out}, {umbrella. tired.}).
#pos(e17@2, {}, {go_out}, {raining.}).
#pos(e18@2, {}, {go_out}, {raining.}).
#pos(e19@2, {}, {go_out}, {raining.}).
#pos(e20@2, {}, {go_out}, {raining.}).
#pos(e21@2, {}, {go_out}, {raining. tired.}).
#pos(e22@2, {}, {go_out}, {raining. tired.}).
#pos(e23@2, {}, {go_out}, {raining. tired.}).
#pos(e24@2, {}, {go_out}, {raining. tired.}).
#pos(e25@2, {go_out}, {}, {raining. umbrella.}).
#pos(e26@2, {go_out}, {}, {raining. umbrella.}).
#pos(e27@2, {go_out}, {}, {raining. umbrella.}).
#pos(e28@2, {go_out}, {}, {raining. umbrella.}).
#pos(e29@2, {}, {go_out}, {raining. umbrella. tired.}).
#pos(e30@2, {go_out}, {}, {raining. umbrella. tired.}).
#pos(e31@2, {}, {go_out}, {raining. umbrella. tired.}).
#pos(e32@2, {}, {go_out}, {raining. umbrella. tired.}).

#set(phrase, go_out, "we go out").
#set(phrase, raining, "it rains").
#set(phrase, umbrella, "we have an umbrella").
#set(phrase, tired, "we are tired").
