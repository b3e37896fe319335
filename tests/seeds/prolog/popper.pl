parent(ann, bob). parent(bob, cy). parent(cy, di).
elder(A) :- parent(A, _), not(parent(_, A)).
%%%
pos(grand(ann, cy)). pos(grand(bob, di)).
neg(grand(ann, bob)).
%%%
max_vars(3). max_body(2). max_clauses(1).
head_pred(grand, 2). body_pred(parent, 2). body_pred(elder, 1).
type(grand, (person, person)). type(parent, (person, person)). type(elder, (person,)).
direction(grand, (in, out)). direction(parent, (in, out)). direction(elder, (in,)).
