# Mastodon's defaults, which an instance can change. Source: mastodon/documentation (2026-07), and
# config/initializers/rack_attack.rb of mastodon/mastodon for the paging quota, which the documentation omits.
# Assumption: the latency.
name: mastodon
description: 80 profiles a page, 300 requests in 5 min, 300 later pages in 15 min
dialect: mastodon
pageSize: 80
defaultPageSize: 40
entries: profiles
batchSize: 40
listEnd: emptyPage
quotas:
  - { name: token, kind: aligned, limit: 300, window: 5m }
  - { name: user, kind: aligned, scope: client, limit: 1500, anonymousLimit: 300, window: 5m }
  - { name: paging, kind: aligned, scope: client, endpoints: [out, in], laterPagesOnly: true, limit: 300, window: 15m }
latency: { baseMs: 200, perEntryMs: 2, jitter: 0.3 }
