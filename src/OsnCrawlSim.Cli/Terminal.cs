using Spectre.Console;

namespace OsnCrawlSim.Cli;

/// <summary>Results go to standard output; notes, warnings and progress to standard error.</summary>
internal static class Terminal
{
    private const int PlainWidth = 80;

    public static IAnsiConsole Progress => field ??= AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });

    public static bool IsLive => !Console.IsErrorRedirected && Progress.Profile.Capabilities is { Interactive: true, Ansi: true };

    public static int Width => Console.IsOutputRedirected ? PlainWidth : Math.Clamp(Console.WindowWidth, PlainWidth, 120);

    public static void Note(string text) => Console.Error.WriteLine(Plain(text));

    public static void Warn(string text) => Note($"warning: {text}");

    public static void Error(string text) => Array.ForEach(text.Split('\n'), line => Note($"error: {line}"));

    /// <summary>Prints a table with numbers aligned right. A figure is never wrapped or cut, however long a label is.</summary>
    public static void Print(TextTable table)
    {
        var widths = table.Columns.Select((name, column) => table.Rows.Select(row => row[column].Length).Append(name.Length).Max()).ToList();
        var gap = widths.Sum() + (2 * (widths.Count - 1)) <= Width ? "  " : " ";
        Console.WriteLine();
        Wrap(table.Title, 0);
        Console.WriteLine(Line(table.Columns));
        Console.WriteLine(string.Join(gap, widths.Select(width => new string('-', width))));
        table.Rows.ToList().ForEach(row => Console.WriteLine(Line(row)));
        table.Notes.ToList().ForEach(note => Wrap(note, 2));

        string Line(IReadOnlyList<string> cells) =>
            Plain(string.Join(gap, cells.Select((cell, column) => column < table.TextColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])))).TrimEnd();
    }

    /// <summary>Prints text within the width; the first line may start with a <paramref name="lead"/> in place of the indent.</summary>
    public static void Wrap(string text, int indent, string lead = "")
    {
        var line = lead.Length < indent || lead.Length == 0 ? lead.PadRight(indent) : lead + " ";
        foreach (var word in Plain(text).Split(' '))
        {
            if (line.Length + word.Length > Width && line.Length > indent)
            {
                Console.WriteLine(line.TrimEnd());
                line = new string(' ', indent);
            }

            line += word + " ";
        }

        Console.WriteLine(line.TrimEnd());
    }

    private static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
