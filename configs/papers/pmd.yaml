# Laishram, Areekijseree and Soundarajan: nodes observed for 2,000 list queries, against each baseline in each direction.
#   osncrawl run configs/papers/pmd.yaml --set graph.path=wiki-Vote.txt
graph:
  generate: { model: social, nodes: 50000 }
platform: ideal
transport: direct
budget: { queries: 2000 }
trials: 10
strategies:
  - pmd
  - mod
  - { name: mod, direction: out, label: mod-out }
  - { name: mod, direction: in, label: mod-in }
  - bfs
  - { name: bfs, direction: out, label: bfs-out }
  - { name: bfs, direction: in, label: bfs-in }
  - srw
  - { name: srw, direction: out, label: srw-out }
  - { name: srw, direction: in, label: srw-in }
  - greedy-ceiling
