# GitHub's REST API. Source: github/docs, on rate limits and pagination, and PyGithub's recorded replies (2026-08).
# Assumptions: the latency, clamping above 100 a page, and fixed windows for the secondary limits, which GitHub does
# not report in any header.
name: github
description: 100 ids a page, 5,000 requests an hour per user, no batch lookup
dialect: github
pageSize: 100
defaultPageSize: 30
entries: ids
batchSize: 1
quotas:
  - { name: core, scope: client, limit: 5000, anonymousLimit: 60, window: 1h }
  - { name: secondary-following, scope: client, endpoints: [out], limit: 900, window: 1m, announced: false }
  - { name: secondary-followers, scope: client, endpoints: [in], limit: 900, window: 1m, announced: false }
  - { name: secondary-users, scope: client, endpoints: [profile, lookup], limit: 900, window: 1m, announced: false }
latency: { baseMs: 200, perEntryMs: 1, jitter: 0.3 }
