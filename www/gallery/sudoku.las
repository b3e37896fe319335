% The rules of Sudoku
% Three solved boards and five things that must not happen. A positive example throws out every rule that it
% contradicts. A negative one asks for a rule that breaks its answer set. The search brings in a choice rule and
% three constraints, and proves that nothing shorter does the same.

cell((1..4,1..4)).
block((X,Y),((X-1)/2,(Y-1)/2)) :- cell((X,Y)).
same_row((X1,Y),(X2,Y)) :- cell((X1,Y)), cell((X2,Y)), X1 != X2.
same_col((X,Y1),(X,Y2)) :- cell((X,Y1)), cell((X,Y2)), Y1 != Y2.
same_block(C1,C2) :- block(C1,B), block(C2,B), C1 != C2.

#modeha(value(var(cell), const(number))).
#modeb(1, cell(var(cell)), (positive)).
#modeb(2, value(var(cell), var(number)), (positive)).
#modeb(1, same_row(var(cell), var(cell)), (anti_reflexive, symmetric, positive)).
#modeb(1, same_col(var(cell), var(cell)), (anti_reflexive, symmetric, positive)).
#modeb(1, same_block(var(cell), var(cell)), (anti_reflexive, symmetric, positive)).
#constant(number, 1..4).
#minhl(4).
#maxhl(4).
#disallow_multiple_head_variables.
#max_penalty(30).

#pos({value((1,1),1), value((1,2),4), value((1,3),3), value((1,4),2), value((2,1),3),
      value((2,2),2), value((2,3),1), value((2,4),4), value((3,1),4), value((3,2),1),
      value((3,3),2), value((3,4),3), value((4,1),2), value((4,2),3), value((4,3),4),
      value((4,4),1)}, {}).
#pos({value((1,1),1), value((1,2),3), value((1,3),2), value((1,4),4), value((2,1),4),
      value((2,2),2), value((2,3),3), value((2,4),1), value((3,1),2), value((3,2),1),
      value((3,3),4), value((3,4),3), value((4,1),3), value((4,2),4), value((4,3),1),
      value((4,4),2)}, {}).
#pos({value((1,1),2), value((1,2),4), value((1,3),1), value((1,4),3), value((2,1),3),
      value((2,2),1), value((2,3),4), value((2,4),2), value((3,1),4), value((3,2),2),
      value((3,3),3), value((3,4),1), value((4,1),1), value((4,2),3), value((4,3),2),
      value((4,4),4)}, {}).
#neg({value((1,1),1), value((1,3),1)}, {}).
#neg({value((1,1),1), value((3,1),1)}, {}).
#neg({value((1,1),1), value((2,2),1)}, {}).
#neg({value((1,1),1), value((1,1),2)}, {}).
#neg({}, {value((1,1),1), value((1,1),2), value((1,1),3), value((1,1),4)}).

#set(board, cell((R,C)), value((R,C), V)).
#set(phrase, value(C,V), "C holds V").
#set(phrase, same_row(C,D), "C shares a row with D").
#set(phrase, same_col(C,D), "C shares a column with D").
#set(phrase, same_block(C,D), "C shares a block with D").
