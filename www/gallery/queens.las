% Queens
% Nothing explains where a queen stands, before or after the swap, so it is a free choice, and the negative examples
% supply three constraints. The theory allows any number of queens that leave each other alone, even none. Under
% "Answer sets", try it on something new: make the board 8 by 8, and add `:- not 8 { q(R,C) }.`

row(1..4). col(1..4).

same_row(R,C,R,D) :- q(R,C), q(R,D), C != D.
same_col(R,C,S,C) :- q(R,C), q(S,C), R != S.
diagonal(R,C,S,D) :- q(R,C), q(S,D), R != S, |R-S| = |C-D|.

#pos({q(2,1; 4,2; 1,3; 3,4)},
  {q(1,(1;2;4); 2,2..4; 3,1..3; 4,(1;3;4))}).
#pos({q(3,1; 1,2; 4,3; 2,4)},
  {q(1,(1;3;4); 2,1..3; 3,2..4; 4,(1;2;4))}).
#neg({q(2,1), q(2,2)}, {}).
#neg({q(2,1), q(2,3)}, {}).
#neg({q(4,2), q(1,2)}, {}).
#neg({q(4,2), q(3,3)}, {}).

#modeh(q(var(row), var(col))).
#modeb(same_row(var(row), var(col), var(row), var(col))).
#modeb(same_col(var(row), var(col), var(row), var(col))).
#modeb(diagonal(var(row), var(col), var(row), var(col))).
#maxv(4).
#set(board, (row(R), col(C)), q(R,C)).
#set(phrase, col(C), "C is a column").
#set(phrase, q(R,C), "a queen stands at (R, C)").
#set(phrase, same_row(R,C,S,D), "it shares a row with one at (S, D)").
#set(phrase, same_col(R,C,S,D), "it shares a column with one at (S, D)").
#set(phrase, diagonal(R,C,S,D), "it shares a diagonal with one at (S, D)").

#set(learner, xfold).
