# The model of the sampling papers. Its latency is the one fitted in the CNARW paper (Wang et al., "Common Neighbors
# Matter"): 106.603 ms, and 4 / 956.410 ms for each entry.
name: ideal
description: whole lists of ids, no quota, one profile per lookup
entries: ids
batchSize: 1
latency: { baseMs: 106.603, perEntryMs: 0.004182306751 }
