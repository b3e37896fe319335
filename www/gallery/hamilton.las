% Hamiltonian graphs
% Each example is a graph, given as a context, and is positive if a cycle visits every node once. No example mentions
% `in` or `reach`: the learner invents their meanings, with recursion. Only 8 of the 50 graphs become relevant. Raise
% Literals in Settings to 5 for a longer search, and try Stop.

#modeha(in(var(node), var(node))).
#modeh(reach(var(node))).
#modeb(1, in(1, var(node)), (positive)).
#modeb(2, in(var(node), var(node)), (positive, anti_reflexive)).
#modeb(1, edge(var(node), var(node)), (positive, anti_reflexive)).
#modeb(1, node(var(node)), (positive)).
#modeb(1, reach(var(node))).
#modeb(1, var(node) != var(node), (positive, anti_reflexive, symmetric)).
#maxhl(1).

#neg({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,4). edge(3,4). edge(4,1). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,1). edge(3,1). edge(3,2). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(1,4). edge(2,3). edge(2,4). edge(3,2). edge(3,4). edge(4,3). }).
#neg({}, {}, { node(1..3). edge(1,2). edge(2,1). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(1,4). edge(2,1). edge(2,3). edge(2,4). edge(3,2). edge(4,1). edge(4,2). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(1,4). edge(2,1). edge(2,3). edge(3,2). edge(3,4). edge(4,1). edge(4,2). edge(4,3). }).
#neg({}, {}, { node(1..2). edge(1,2). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(2,4). edge(3,1). edge(3,2). edge(4,1). }).
#neg({}, {}, { node(1..3). edge(1,2). edge(2,1). edge(2,3). }).
#neg({}, {}, { node(1..3). edge(1,2). edge(2,1). edge(3,1). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(2,1). edge(2,3). edge(3,1). edge(3,2). edge(3,4). edge(4,3). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(2,3). edge(2,4). edge(3,4). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(2,4). edge(3,1). edge(3,2). edge(4,3). }).
#pos({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(3,1). edge(3,2). }).
#neg({}, {}, { node(1..3). edge(2,3). edge(3,2). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(2,3). edge(2,4). edge(3,2). edge(4,1). edge(4,2). edge(4,3). }).
#neg({}, {}, { node(1..4). edge(1,4). edge(3,1). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,4). edge(2,1). edge(2,4). edge(3,1). edge(3,4). edge(4,3). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(2,1). edge(2,4). edge(3,4). edge(4,2). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(2,1). edge(2,4). edge(3,1). edge(3,2). edge(3,4). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(1,4). edge(2,1). edge(2,3). edge(2,4). edge(3,2). edge(3,4). edge(4,2). edge(4,3). }).
#neg({}, {}, { node(1..3). edge(1,3). edge(2,1). edge(2,3). edge(3,1). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(3,2). edge(4,1). edge(4,2). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,3). edge(3,1). edge(3,2). edge(4,1). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,4). edge(2,1). edge(2,3). edge(3,1). edge(3,2). edge(3,4). edge(4,1). edge(4,3). }).
#pos({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(3,2). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(1,4). edge(2,1). edge(2,4). edge(3,2). edge(4,3). }).
#neg({}, {}, { node(1..3). edge(2,1). edge(2,3). }).
#neg({}, {}, { node(1..2). edge(2,1). }).
#neg({}, {}, { node(1..4). edge(2,1). edge(2,4). edge(3,1). edge(3,4). edge(4,1). edge(4,3). }).
#neg({}, {}, { node(1..3). edge(1,3). edge(2,1). edge(2,3). }).
#neg({}, {}, { node(1..2). }).
#pos({}, {}, { node(1..2). edge(1,2). edge(2,1). }).
#neg({}, {}, { node(1..4). edge(2,1). edge(2,3). edge(3,1). edge(3,4). edge(4,1). edge(4,3). }).
#neg({}, {}, { node(1..3). edge(1,2). edge(3,1). edge(3,2). }).
#pos({}, {}, { node(1..3). edge(1,3). edge(2,1). edge(3,2). }).
#neg({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,3). }).
#pos({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(3,1). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(1,4). edge(2,3). edge(2,4). edge(3,1). edge(3,2). edge(4,2). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(2,3). edge(3,1). edge(3,2). edge(3,4). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(1,4). edge(2,1). edge(2,3). edge(2,4). edge(3,4). edge(4,1). edge(4,2). }).
#neg({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(1,4). edge(2,3). edge(3,2). edge(4,1). }).
#pos({}, {}, { node(1..3). edge(1,2). edge(1,3). edge(2,3). edge(3,1). edge(3,2). }).
#pos({}, {}, { node(1..3). edge(1,3). edge(2,1). edge(2,3). edge(3,1). edge(3,2). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(2,4). edge(3,4). edge(4,1). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,3). edge(1,4). edge(2,1). edge(2,3). edge(2,4). edge(3,1). edge(3,2). edge(4,1). edge(4,2). }).
#pos({}, {}, { node(1..4). edge(1,4). edge(2,3). edge(2,4). edge(3,1). edge(3,2). edge(3,4). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,1). edge(2,3). edge(2,4). edge(3,1). edge(4,1). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,4). edge(2,1). edge(2,3). edge(3,1). edge(3,2). edge(4,2). edge(4,3). }).
#pos({}, {}, { node(1..4). edge(1,2). edge(1,3). edge(2,3). edge(2,4). edge(3,1). edge(3,2). edge(4,1). }).

#set(max_rule_length, 3).
#set(graph, node(N), edge(A,B), in(A,B)).
#set(phrase, edge(A,B), "an edge leads from A to B").
#set(phrase, in(A,B), "the tour goes from A to B").
#set(phrase, reach(N), "N is reached").
