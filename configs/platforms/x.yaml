# X's API v2. Source: xdevplatform/docs (2026-08): openapi.json, rate-limits.mdx and pricing.mdx.
# The lookup quotas are those of a user token; an app's are 300.
# Assumptions: the latency, and that windows open with the first request, as they did in recordings of 2021.
name: x
description: 1,000 profiles a page, 300 pages per direction in 15 min, $0.01 each
dialect: x
pageSize: 1000
defaultPageSize: 100
entries: profiles
batchSize: 100
quotas:
  - { name: following, endpoints: [out], limit: 300, window: 15m }
  - { name: followers, endpoints: [in], limit: 300, window: 15m }
  - { name: user, endpoints: [profile], limit: 900, window: 15m }
  - { name: users, endpoints: [lookup], limit: 900, window: 15m }
latency: { baseMs: 200, perEntryMs: 0.5, jitter: 0.3 }
prices: { perAccount: 0.01, oncePerDay: true }
