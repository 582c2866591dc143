# Costantini et al.: steps to visit 30% of the nodes. The milestones in results.json give C(tau) for smaller shares.
#   osncrawl run configs/papers/min-degree.yaml --set graph.path=musae_facebook_edges.csv
graph:
  generate: { model: lfr, nodes: 10000 }
platform: ideal
transport: direct
goal: { cover: 0.3 }
trials: 30
strategies: [md, srw, ep, ad, mdw, rwc]
