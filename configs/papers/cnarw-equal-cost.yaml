# The walks of Wang et al. at one price: the error of the mean degree for 1,000 unique nodes, a tenth of them burn-in.
#   osncrawl run configs/papers/cnarw-equal-cost.yaml --set graph.path=ca-GrQc.txt
graph:
  generate: { model: lfr, nodes: 10000, mixing: 0.1 }
platform: { base: ideal, entries: profiles }   # adds meanDegreeByNeighbours, and changes nothing else
transport: direct
budget: { uniqueNodes: 1000 }
trials: 500
strategies: [srw, nbrw, mhrw, cnarw, nb-cnarw, da-cnarw]
