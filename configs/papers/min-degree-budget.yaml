# Costantini et al.: by B, how often the sample holds the true minimum (minimumHitRate in results.json).
#   osncrawl run configs/papers/min-degree-budget.yaml --set graph.path=musae_facebook_edges.csv
graph:
  generate: { model: lfr, nodes: 10000 }
platform: ideal
transport: direct
goal: { cover: 0.3 }
trials: 10
strategies: [md]
sweep:
  strategies.md.sampleSize: [1, 2, 5, 10, 20]
