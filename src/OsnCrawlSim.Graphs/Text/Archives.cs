using System.IO.Compression;

namespace OsnCrawlSim.Graphs;

/// <summary>Finds the content of a file that may be packed, by its first bytes.</summary>
internal static class Archives
{
    // A program that uses the libraries has its own runtime config, and would read a truncated .gz as a shorter file.
    static Archives() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <returns>The content, and its own name.</returns>
    public static (PeekedStream Content, string Name) Unpack(FileStream file, ReadLog log)
    {
        var name = Path.GetFileName(file.Name);
        var packedBytes = file.CanSeek ? file.Length : long.MaxValue;
        var stream = new PeekedStream(file);
        try
        {
            return stream.Head switch
            {
                [0x1F, 0x8B, ..] => (Open(new GZipStream(stream, CompressionMode.Decompress)), Path.GetFileNameWithoutExtension(name)),
                _ => (stream, name),
            };
        }
        catch (Exception error) when (UnpackedStream.IsDamage(error))
        {
            throw UnpackedStream.Damaged(log);
        }

        PeekedStream Open(Stream content) => new(new UnpackedStream(content, packedBytes, log));
    }
}
