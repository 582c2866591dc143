# Bluesky, through an account's host (PDS). Source: bluesky-social/atproto (2026-08) and bsky-docs (2026-04).
# The quota is per address, so more tokens do not raise it. The public AppView publishes no figure.
# Assumption: the latency.
name: bluesky
description: 100 ids a page, 3,000 requests in 5 min per address, lookups of 25
dialect: bluesky
pageSize: 100
defaultPageSize: 50
entries: ids
batchSize: 25
quotas:
  - { name: global, scope: client, limit: 3000, window: 5m }
latency: { baseMs: 150, perEntryMs: 1, jitter: 0.3 }
