namespace OsnCrawlSim.Graphs;

internal static class Views
{
    /// <summary>The undirected lists that a walk sees under a view.</summary>
    public static Adjacency Of(Graph graph, View view)
    {
        if (!graph.Directed)
        {
            return graph.Out;
        }

        var followedBy = new int[graph.NodeCount];
        var offsets = new int[graph.NodeCount + 1];
        var targets = new List<int>();
        for (var node = 0; node < graph.NodeCount; node++)
        {
            foreach (var followed in graph.Out[node])
            {
                followedBy[followed] = node + 1;
            }

            if (view == View.Union)
            {
                targets.AddRange(graph.Out[node]);
            }

            foreach (var follower in graph.In[node])
            {
                if (followedBy[follower] == node + 1 == (view == View.Mutual))
                {
                    targets.Add(follower);
                }
            }

            offsets[node + 1] = targets.Count;
        }

        return new Adjacency(offsets, [.. targets]);
    }
}
