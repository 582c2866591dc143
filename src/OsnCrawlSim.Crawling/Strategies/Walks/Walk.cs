namespace OsnCrawlSim.Crawling;

internal abstract record WalkOptions : StrategyOptions
{
    [Option("How a directed graph is read: linked either way, or both ways")]
    public View View { get; init; }

    public override bool TakesSteps => true;

    public override View GraphView => View;
}

/// <summary>Where a walk goes next.</summary>
/// <param name="Draws">The candidates drawn to get there, the accepted one included.</param>
/// <param name="EdgeWeight">The weight of the edge to <see cref="Proposal"/>, as a sample of edges.</param>
internal readonly record struct Move(Node To, int Draws = 1, float EdgeWeight = 1)
{
    /// <summary>Differs from <see cref="To"/> where a Metropolis walk stays.</summary>
    public Node Proposal { get; init; } = To;
}

/// <summary>The loop of every walk. A subclass is only the rule for the next node.</summary>
internal abstract class Walk(WalkOptions options) : ICrawlStrategy
{
    /// <summary>The samples so far, for a walk that estimates.</summary>
    public Sampler? Sampler { get; private set; }

    protected CrawlClient Client { get; private set; } = null!;

    protected SeededRandom Random { get; private set; } = null!;

    /// <summary>The node before the current one; <see cref="Node.None"/> at first.</summary>
    protected Node Previous { get; private set; }

    protected View View { get; } = options.View;

    public async Task RunAsync(CrawlClient client)
    {
        (Client, Random) = (client, client.Random);
        client.StartWalk(client.Start);
        Sampler = options is SamplingOptions sampling && sampling.Estimates(client.Limits.Directed) ? new Sampler(client, sampling) : null;
        var sampler = Sampler;
        await PrepareAsync();
        while (client.StopReason is null)
        {
            if (client.Steps > 0)
            {
                client.StartWalk(client.Start);
            }

            sampler?.BeginWalk();
            Previous = Node.None;
            var here = Begin();
            var neighbours = await NeighboursAsync(here);
            do
            {
                Move move;
                NodeList next;
                var draws = 0;
                do
                {
                    if ((neighbours.Count == 0 || draws > 0) && IsTrapped(neighbours))
                    {
                        return;
                    }

                    move = await NextAsync(here, neighbours);
                    draws += move.Draws;
                    next = await NeighboursAsync(move.To);
                }
                while (!next.IsReadable);

                if (sampler is { MustPay: true })
                {
                    await sampler.PayAsync(here, neighbours, move.Proposal);
                }

                sampler?.Add(here, neighbours.Count, move, draws);
                client.StepTo(move.To);
                sampler?.CheckBudget();
                Previous = move.To == here ? Previous : here;
                here = Continue(move.To, next.Count);
                neighbours = here == move.To ? next : await NeighboursAsync(here);
            }
            while (client.StopReason is null && sampler is not { WalkIsDone: true });
        }
    }

    protected abstract ValueTask<Move> NextAsync(Node here, NodeList neighbours);

    protected virtual ValueTask<NodeList> NeighboursAsync(Node node) => Client.GetNeighboursAsync(node, View);

    /// <summary>Work to do once, before the first step.</summary>
    protected virtual Task PrepareAsync() => Task.CompletedTask;

    /// <summary>Forgets the walk so far, and gives the node to begin on.</summary>
    protected virtual Node Begin() => Client.Start;

    /// <summary>The node to move on from after arriving at one; another only where there are several walkers.</summary>
    protected virtual Node Continue(Node arrived, int degree) => arrived;

    protected virtual bool IsTrapped(NodeList neighbours) => AllHiddenBut(neighbours, Node.None);

    protected Node Draw(NodeList neighbours) => neighbours[Random.Next(neighbours.Count)];

    /// <summary>A uniform position in the list, but not that of <paramref name="shunned"/> unless there is no other way on.</summary>
    protected int DrawAvoiding(NodeList neighbours, Node shunned)
    {
        while (true)
        {
            var index = Random.Next(neighbours.Count);
            if (neighbours[index] != shunned || AllHiddenBut(neighbours, shunned))
            {
                return index;
            }
        }
    }

    /// <summary>A node's count, for ranking and weighting. It must have been fetched; a missing account counts as 1.</summary>
    protected int CountOf(Node node) => Math.Max(1, Client.KnownDegree(node)!.Value);

    private bool AllHiddenBut(NodeList neighbours, Node exception)
    {
        foreach (var neighbour in neighbours.Span)
        {
            if (neighbour != exception && !Client.IsHidden(neighbour))
            {
                return false;
            }
        }

        return true;
    }
}
