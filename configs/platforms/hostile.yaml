# Everything that crawler authors report, at once. It is no real platform: every figure is made up.
# To meet it in a real platform's dialect: osncrawl mock --platform hostile --set dialect=mastodon
name: hostile
description: every fault at once, hidden accounts, and a quota that it does not announce
pageSize: 100
entries: ids
batchSize: 25
quotas:
  - { name: global, limit: 300, window: 5m }
  - { name: secret, scope: client, limit: 120, window: 1m, announced: false }
latency: { baseMs: 200, perEntryMs: 1, jitter: 0.8 }
accounts: { private: 0.05, suspended: 0.02 }
faults:
  serverError: { rate: 0.03, first: 1 }
  timeout: { rate: 0.01 }
  cutBody: { rate: 0.02 }
  bareThrottle: { rate: 0.02 }
  staleReset: { every: 17 }
  shortPage: { rate: 0.1 }
  emptyPage: { rate: 0.05 }
  repeatedCursor: { rate: 0.1 }
  repeatedEntries: { rate: 0.1 }
  clockSkewSeconds: -5
  countExcess: 0.03
  clampPageSize: 60
  outages:
    - { from: 10m, length: 3m, every: 2h }
