# Cooper, Radzik and Siantos: steps to visit the top 100 hubs from one of them. The paper's graph has 5,000,000 nodes.
# hubCover in results.json gives the cost against a, for degrees of n^a and more.
#   osncrawl run configs/papers/degree-biased.yaml --set graph.path=soc-Slashdot0902.txt.gz
graph:
  generate: { model: pa, nodes: 500000, meanDegree: 8 }
  directed: false
platform: ideal
transport: direct
goal: { hubs: 100 }
start: hub
trials: 30
strategies:
  - srw
  - { name: wrw, bias: 0.5, label: wrw-1/2 }
  - { name: wrw, bias: 0.6667, label: wrw-2/3 }
