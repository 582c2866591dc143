# Twitter's v1.1 API, which is closed; much of the literature was crawled through it.
# Source: tweepy (2025-07) with its recorded replies of 2019 to 2021, and X's migration guides (2026-08).
# The quotas are those of a user token.
# Assumptions: the latency (recordings show 16 to 99 ms on the server, for small lists) and the default page size.
name: twitter-v1
description: 5,000 ids a page, 15 pages per direction in 15 min, lookups of 100
dialect: twitter-v1
pageSize: 5000
entries: ids
batchSize: 100
quotas:
  - { name: friends, endpoints: [out], limit: 15, window: 15m }
  - { name: followers, endpoints: [in], limit: 15, window: 15m }
  - { name: show, endpoints: [profile], limit: 900, window: 15m }
  - { name: lookup, endpoints: [lookup], limit: 900, window: 15m }
latency: { baseMs: 150, perEntryMs: 0.02, jitter: 0.3 }
