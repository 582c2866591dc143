namespace OsnCrawlSim.MockApi;

/// <summary>
/// A cursor holds a place in a list and a check on which list that is, so the platform keeps no state for it.
/// It is a positive number below 2^53, which every dialect and JavaScript can carry.
/// </summary>
internal static class Cursors
{
    private const int OffsetBits = 30;
    private const long OffsetMask = (1L << OffsetBits) - 1;

    public static long For(long account, Direction direction, int offset) => (Check(account, direction, offset) << OffsetBits) | (uint)offset;

    /// <returns>The offset, or -1 for a cursor that this list never gave.</returns>
    public static int OffsetOf(long cursor, long account, Direction direction)
    {
        var offset = (int)(cursor & OffsetMask);
        return cursor == 0 || cursor == For(account, direction, offset) ? offset : -1;
    }

    private static long Check(long account, Direction direction, int offset) =>
        (long)(SeededRandom.Mix(SeededRandom.Mix((ulong)direction, account), offset) >> 46) | (1L << 18);
}
