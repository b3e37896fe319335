% Numbers need thresholds
% Knowing that someone has a height gains nothing, so the attribute and its comparison are one candidate.
% FOLD sweeps the sorted values once, and offers the best cut in each direction. Change a height and watch
% the threshold move.

height(ada,98; ben,105; cy,112; di,118).
height(ed,122; flo,126; gus,131; hal,140).
height(ivy,146; jo,152; kit,160; lu,171).
weight(ada,15; ben,17; cy,31; di,22).
weight(ed,24; flo,26; gus,95; hal,35).
weight(ivy,38; jo,45; kit,110; lu,65).

#example rides(ed; flo; hal).
#example rides(ivy; jo; lu).
#closed_world.

#set(learner, fold).
#set(phrase, height(X,H), "X has a height H").
#set(phrase, weight(X,W), "X weighs W").
