using System.Numerics;
using System.Runtime.CompilerServices;

namespace OsnCrawlSim.Contracts;

/// <summary>
/// Numbers 64-bit ids 0, 1, 2 in the order met. Every list entry passes through it, and open addressing over bare
/// indexes touches a fraction of the memory that a <see cref="Dictionary{TKey, TValue}"/> does.
/// </summary>
internal sealed class IdTable
{
    private long[] _ids = new long[64];
    private int[] _slots = new int[128];
    private int _shift = 64 - 7;

    public int Count { get; private set; }

    public long this[int index] => _ids[index];

    public ReadOnlySpan<long> Ids => _ids.AsSpan(0, Count);

    /// <summary>The id's number, or -1.</summary>
    public int Find(long id) => SlotOf(id) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetOrAdd(long id)
    {
        ref var slot = ref SlotOf(id);
        return slot != 0 ? slot - 1 : Add(id, ref slot);
    }

    private int Add(long id, ref int slot)
    {
        _ids[Count] = id;
        slot = ++Count;
        if (Count == _ids.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int SlotOf(long id)
    {
        var slots = _slots;
        var position = (int)(((ulong)id * 0x9E3779B97F4A7C15) >> _shift);
        while (slots[position] != 0 && _ids[slots[position] - 1] != id)
        {
            position = (position + 1) & (slots.Length - 1);
        }

        return ref slots[position];
    }

    private void Grow()
    {
        Array.Resize(ref _ids, _ids.Length * (Count < 1 << 20 ? 4 : 2));
        _slots = new int[_ids.Length * 2];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
        for (var index = 0; index < Count; index++)
        {
            SlotOf(_ids[index]) = index + 1;
        }
    }
}
