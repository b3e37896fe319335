% Colouring a graph
% Correlation shows that the colours exclude each other, which gives the rules that generate. Each negative example
% then becomes a constraint. Click a node to change an example. Under "Answer sets", try the theory on a larger graph.

node(1..4).
edge(1,4; 1,3; 2,1; 3,2; 4,3).

#pos({red(1), green(2;4), blue(3)},
  {red(2;3;4), green(1;3), blue(1;2;4)}).
#pos({red(2;4), green(3), blue(1)},
  {red(1;3), green(1;2;4), blue(2;3;4)}).
#pos({red(3), green(1), blue(2;4)},
  {red(1;2;4), green(2;3;4), blue(1;3)}).
#neg({red(1), red(2)}, {}).
#neg({green(1), green(3)}, {}).
#neg({blue(3), blue(4)}, {}).

#modeh(red(var(node))).
#modeh(green(var(node))).
#modeh(blue(var(node))).
#modeb(edge(var(node), var(node))).
#set(graph, node(N), edge(A,B), red(N), green(N), blue(N)).
#set(phrase, green(X), "X is green").
#set(phrase, blue(X), "X is blue").
#set(phrase, edge(X,Y), "X has an edge to Y").

#set(learner, xfold).
