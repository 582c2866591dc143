# The service's first run: the mock's generated graph, on its real clock at 300 times the speed.
api: http://mock:8080
budget: { requests: 200 }
trials: 3
strategies: [bfs, srw, mod, pmd]
