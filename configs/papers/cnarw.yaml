# Wang et al., by their own protocol: burn in until Geweke's test passes, then sample. In results.json, see
# convergenceSteps, and uniqueNodesAtSamples under costToError.
#   osncrawl run configs/papers/cnarw.yaml --set graph.path=ca-GrQc.txt
graph:
  generate: { model: lfr, nodes: 10000, mixing: 0.1 }
platform: ideal
transport: direct
budget: { samples: 20000 }
trials: 300
strategies:
  - &protocol { name: srw, view: mutual, burnIn: geweke }
  - { <<: *protocol, name: nbrw }
  - { <<: *protocol, name: cnrw }
  - { <<: *protocol, name: cnarw }
  - { <<: *protocol, name: nb-cnarw }
  - { <<: *protocol, name: da-cnarw }
