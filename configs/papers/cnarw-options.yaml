# Wang et al., sections 6.4 and 6.5: steps to converge and the rejection rate, by history H and by alpha.
#   osncrawl run configs/papers/cnarw-options.yaml --set graph.path=ca-GrQc.txt
graph:
  generate: { model: lfr, nodes: 10000, mixing: 0.1 }
platform: ideal
transport: direct
budget: { samples: 100 }
trials: 300
strategies:
  - { name: cnarw, view: mutual, burnIn: geweke }
sweep:
  strategies.cnarw.history: [1, 2, 3, 5]
  strategies.cnarw.alpha: [0, 0.5, 1]
