using System.Globalization;
using Selector.Solvers.Options;

namespace Selector.Solvers.Tests;

/// <summary>Engine settings from words such as <c>threads=2 restart=luby</c>.</summary>
internal static class Settings
{
    public static EngineSettings Cdcl(string words) => Parse(CdclOptions.Table, words);

    public static EngineSettings Sparrow(string words) => Parse(SparrowOptions.Table, words);

    /// <summary>Any values for each thread. Intervals are short, so that small formulas meet every technique.</summary>
    public static string Draw(OptionTable table, int threads, Random random) => string.Join(' ', table.Options
        .Where(option => option.Scope != OptionScope.Run)
        .Select(option => $"{option.Name}={DrawList(option, threads, random)}")
        .Append($"threads={threads}")
        .Append($"seed={random.Next()}"));

    private static string DrawList(EngineOption option, int threads, Random random) =>
        string.Join(',', Enumerable.Range(0, threads).Select(_ => Draw(option, random)));

    private static string Draw(EngineOption option, Random random)
    {
        if (option.Values.Split("..") is not [string least, string most])
        {
            string[] words = option.Values.Split('|');
            return words[random.Next(words.Length)];
        }

        double low = double.Parse(least, CultureInfo.InvariantCulture);
        double high = Math.Min(double.Parse(most, CultureInfo.InvariantCulture), (3 * low) + 20);
        double value = low + (random.NextDouble() * (high - low));
        return (option is WholeOption ? Math.Round(value) : value).ToString(CultureInfo.InvariantCulture);
    }

    private static EngineSettings Parse(OptionTable table, string words) => words
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => word.Split('='))
        .Aggregate(table.Defaults, (settings, pair) => settings.With(pair[0], pair[1]));
}
