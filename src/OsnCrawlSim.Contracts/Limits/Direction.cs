namespace OsnCrawlSim.Contracts;

/// <summary>One of an account's two lists. An undirected graph has one list, which both name.</summary>
public enum Direction
{
    /// <summary>Whom the account follows.</summary>
    Out,

    /// <summary>Who follows the account.</summary>
    In,
}

/// <summary>How a directed graph is read as an undirected one. Both views cost both lists.</summary>
public enum View
{
    /// <summary>Neighbours are linked in either direction.</summary>
    Union,

    /// <summary>Neighbours follow each other.</summary>
    Mutual,
}

/// <summary>The kinds of request, which quotas may count apart.</summary>
public enum Endpoint
{
    /// <summary>A page of an out-list.</summary>
    Out,

    /// <summary>A page of an in-list.</summary>
    In,

    /// <summary>One profile.</summary>
    Profile,

    /// <summary>A batch of profiles.</summary>
    Lookup,
}

internal static class Directions
{
    public static Direction Opposite(this Direction direction) => direction ^ Direction.In;

    public static Endpoint ToEndpoint(this Direction direction) => (Endpoint)direction;

    public static Direction ToDirection(this Endpoint endpoint) => (Direction)endpoint;

    public static bool IsList(this Endpoint endpoint) => endpoint <= Endpoint.In;
}
