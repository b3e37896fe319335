% Three classes
% With no negative example, the targets are taken as disjoint classes. Each is learned against the other two, and holds
% unless another does. The platypus fits two definitions and is undefined. The snake fits none and is unknown.

animal(robin; hen; dog; whale; trout; shark; owl; platypus; snake).
has_beak(robin; hen; owl; platypus).
gives_milk(dog; whale; platypus).
has_gills(trout; shark).
swims(whale; trout; shark; platypus).

#example bird(robin; hen).
#example mammal(dog; whale).
#example fish(trout; shark).

#set(learner, live).
#set(phrase, bird(X), "X is a bird").
#set(phrase, mammal(X), "X is a mammal").
#set(phrase, fish(X), "X is a fish").
#set(phrase, has_beak(X), "X has a beak").
