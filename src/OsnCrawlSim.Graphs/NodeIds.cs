using System.Globalization;

namespace OsnCrawlSim.Graphs;

/// <summary>
/// The nodes' ids, in ascending order. Where all are plain non-negative integers they are the account ids too;
/// otherwise accounts are numbered from 1 and the file's text is the name.
/// </summary>
internal sealed class NodeIds
{
    private readonly long[]? _numbers;
    private readonly string[]? _names;

    public NodeIds(long[] numbers) => _numbers = numbers;

    public NodeIds(string[] names) => _names = names;

    public int Count => _numbers?.Length ?? _names!.Length;

    public bool AreNumbers => _numbers is not null;

    public long AccountOf(int node) => _numbers is { } numbers ? numbers[node] : node + 1;

    /// <summary>The id as the user's file has it.</summary>
    public string NameOf(int node) => _names?[node] ?? _numbers![node].ToString(CultureInfo.InvariantCulture);

    /// <summary>The node with this account id, or -1.</summary>
    public int FindAccount(long account)
    {
        if (_numbers is null)
        {
            return account >= 1 && account <= Count ? (int)account - 1 : -1;
        }

        return (ulong)account < (ulong)_numbers.Length && _numbers[account] == account
            ? (int)account
            : Math.Max(-1, Array.BinarySearch(_numbers, account));
    }

    /// <summary>The node that the user's file calls <paramref name="name"/>, or -1.</summary>
    public int FindName(string name) => _names is not null
        ? Math.Max(-1, Array.BinarySearch(_names, name, StringComparer.Ordinal))
        : TryParseNumber(name, out var number) ? FindAccount(number) : -1;

    public NodeIds Keep(int[] nodes) =>
        _names is not null ? new NodeIds(Array.ConvertAll(nodes, node => _names[node])) : new NodeIds(Array.ConvertAll(nodes, AccountOf));

    /// <summary>Reads only the one way to write a number, so that 007 and 7 stay different names.</summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out long number) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number) && (text[0] != '0' || text.Length == 1) && text[^1] != '\0';
}
