# "Speed up random walk by leveraging community affiliation information", on a graph like its LFR_2. The paper takes
# neighbours' labels as free, which they are only where entries carry profiles; the sweep shows both cases.
#   osncrawl run configs/papers/community.yaml --set graph.path=lastfm_asia_edges.csv --set graph.labels=lastfm_asia_target.csv
graph:
  generate: { model: lfr, nodes: 5000, meanDegree: 25, exponent: 3, communityExponent: 1.5, mixing: 0.1, minCommunity: 100, maxCommunity: 1200 }
platform: ideal
transport: direct
budget: { requests: 500 }
trials: 100
strategies: [srw, crw]
sweep:
  platform.entries: [profiles, ids]
