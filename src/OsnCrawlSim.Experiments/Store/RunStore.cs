using System.Runtime.InteropServices;
using System.Text.Json;

namespace OsnCrawlSim.Experiments;

/// <summary>A run's <c>state.db</c>: its finished trials, and every reply paid for on the real clock.</summary>
internal sealed class RunStore : IDisposable
{
    public const string FileName = "state.db";

    private const int Version = 1;
    private const string Schema = """
        CREATE TABLE run (id TEXT NOT NULL);
        INSERT INTO run VALUES (lower(hex(randomblob(6))));
        CREATE TABLE arms (id INTEGER PRIMARY KEY, definition TEXT NOT NULL UNIQUE);
        CREATE TABLE trials (arm INTEGER, trial INTEGER, row TEXT NOT NULL, curve BLOB NOT NULL, PRIMARY KEY (arm, trial));
        CREATE TABLE journal (position INTEGER PRIMARY KEY, arm INTEGER NOT NULL, trial INTEGER NOT NULL, entry TEXT NOT NULL);
        CREATE INDEX journal_by_trial ON journal (arm, trial);
        """;

    private readonly Database _database;
    private readonly string _runId;
    private readonly Dictionary<(Arena, string Label), long> _arms;

    /// <summary>Opens or creates the store. All that it holds must be part of this experiment, which may have more.</summary>
    public RunStore(string directory, IReadOnlyDictionary<(Arena, string Label), string> definitions)
    {
        var path = Path.Join(directory, FileName);
        if (!File.Exists(path) && Array.Find([ResultFiles.Results, ResultFiles.Trials, ResultFiles.Curves, Report.FileName], name => File.Exists(Path.Join(directory, name))) is { } foreign)
        {
            throw new InputException($"{directory} holds a {foreign} without its {FileName}, and is left as it is; choose another --out");
        }

        _database = new Database(path, Version, Schema);
        try
        {
            if (ReadArms().Keys.Except(definitions.Values).FirstOrDefault() is { } other)
            {
                throw new InputException($"{directory} holds a different experiment ({Arm.Difference(other, definitions.Values)}), and is left as it is; choose another --out");
            }

            _database.Execute("INSERT OR IGNORE INTO arms (definition) SELECT value FROM json_each($1)", JsonSerializer.Serialize(definitions.Values));
            var ids = ReadArms();
            _arms = definitions.ToDictionary(arm => arm.Key, arm => ids[arm.Value]);
            _runId = _database.Query("SELECT id FROM run", row => row.GetString(0))[0];
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    /// <summary>
    /// A name for the trial's tokens. On the real clock it outlives the process, so resuming gains no fresh quota.
    /// On the simulated one a trial starts again from time zero, which a mock that remembers it would not allow.
    /// </summary>
    public string ClientOf(Trial trial) => $"run-{(trial.Arena.Info.Clock == ClockKind.Real ? _runId : Guid.NewGuid().ToString("N")[..12])}-{ArmOf(trial)}-{trial.Number}";

    public TrialResult? Find(Trial trial) => _database.Query(
        "SELECT row, curve FROM trials WHERE arm = $1 AND trial = $2",
        row => Unpack(row.GetString(0), (byte[])row[1]), ArmOf(trial), trial.Number).FirstOrDefault();

    public void Save(Trial trial, TrialResult result)
    {
        var (row, curve) = Pack(result);
        _database.Execute("INSERT OR REPLACE INTO trials VALUES ($1, $2, $3, $4)", ArmOf(trial), trial.Number, row, curve);
    }

    public Journal JournalOf(Trial trial) => new(
        _database.Query(
            "SELECT entry FROM journal WHERE arm = $1 AND trial = $2 ORDER BY position",
            row => JsonSerializer.Deserialize<JournalEntry>(row.GetString(0), Json.Compact)!, ArmOf(trial), trial.Number),
        entry => _database.Execute("INSERT INTO journal (arm, trial, entry) VALUES ($1, $2, $3)", ArmOf(trial), trial.Number, JsonSerializer.Serialize(entry, Json.Compact)));

    public void Dispose() => _database.Dispose();

    /// <summary>The row as JSON, and the curve as little-endian doubles in the order of <see cref="CurvePoint.Columns"/>.</summary>
    public static (string Row, byte[] Curve) Pack(TrialResult result) =>
        (JsonSerializer.Serialize(result.Row, Json.Compact), MemoryMarshal.AsBytes<double>([.. result.Curve.SelectMany(point => point.ToValues())]).ToArray());

    public static TrialResult Unpack(string row, byte[] curve) => new(
        JsonSerializer.Deserialize<TrialRow>(row, Json.Compact)!,
        [.. MemoryMarshal.Cast<byte, double>(curve).ToArray().Chunk(CurvePoint.Columns.Length).Select(CurvePoint.FromValues)]);

    private long ArmOf(Trial trial) => _arms[(trial.Arena, trial.Strategy.Label)];

    private Dictionary<string, long> ReadArms() => _database.Query("SELECT definition, id FROM arms", row => (row.GetString(0), row.GetInt64(1))).ToDictionary();
}
