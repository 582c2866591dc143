# Our own strategy, four from the papers and two baselines, on a generated follower graph behind Twitter's v1.1 limits.
# `osncrawl run` runs this file when it is given none; `osncrawl init` writes one that explains every key.
graph:
  generate: { model: social, nodes: 50000 }
platform: twitter-v1
budget: { requests: 300 }
trials: 10
seed: 1
strategies: [adaptive, bfs, srw, mod, pmd, md, cnarw]
