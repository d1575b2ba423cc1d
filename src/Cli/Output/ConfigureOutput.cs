using Selector.Configuration;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>What <c>selector configure</c> says: incumbents on standard error, the result on standard output.</summary>
internal sealed class ConfigureOutput : IProgress<Incumbent>
{
    private const int MostFaultsShown = 5;

    private IReadOnlyList<string> _members = [];

    public static void Write(ConfigurationResult result, ConfigurationSettings settings, string path)
    {
        string verdict = Verdict(result.HeldOut, settings.Cores);
        string origin = $"Built by selector configure with the method {settings.Method}, from {result.Runs} runs "
            + $"with a cutoff of {settings.Cutoff} s.";
        string[] members = [.. result.Portfolio.Solvers.Zip(result.Changes, (s, text) => $"{s.Name}: {text}")];
        result.Portfolio.Write(path, string.Join('\n', [origin, verdict]));
        WarnOfFaults(result.Faults, $"{path}.journal");
        Console.WriteLine(string.Join('\n', [.. members, verdict, $"Wrote {path} after {result.Runs} runs."]));
    }

    public void Report(Incumbent value)
    {
        Console.Error.WriteLine(
            $"{value.Seconds,7:F1} s  {(value.IsNew ? "new " : "same")} incumbent: PAR10 {Time(value.Par10)} "
            + $"on {value.Trials} trials, where one core with the defaults has {Time(value.DefaultsPar10)}");
        foreach ((int place, string member) in value.Members.Index())
        {
            if (member != _members.ElementAtOrDefault(place))
            {
                Console.Error.WriteLine($"{"",11}member {place + 1}: {member}");
            }
        }

        _members = value.Members;
    }

    private static string Verdict(Comparison comparison, int cores)
    {
        int compared = comparison.Scores.Count;
        if (compared == 0)
        {
            return "The budget ran out before any held-out instance was compared, so no gain is shown. Raise --budget.";
        }

        string instances = compared == comparison.HeldOut ? $"{compared}" : $"{compared} of {comparison.HeldOut}";
        string conclusion = comparison switch
        {
            { Gain: <= 0 } => "The portfolio gains nothing over the defaults.",
            { IsGainClear: true } => $"The portfolio gains {100 * comparison.Gain:F0}% over the defaults.",
            _ => $"The portfolio gains nothing certain over the defaults: {100 * comparison.Gain:F0}% may be chance.",
        };
        return $"""
            Held-out instances: {instances}; cores: {cores}
              defaults   PAR10 {Time(comparison.DefaultsPar10)}, {comparison.DefaultsSolved} solved
              portfolio  PAR10 {Time(comparison.PortfolioPar10)}, {comparison.PortfolioSolved} solved
            {conclusion}
            """;
    }

    private static void WarnOfFaults(IReadOnlyList<Fault> faults, string journal)
    {
        foreach (Fault fault in faults.Take(MostFaultsShown))
        {
            Terminal.Warn(new Problem(fault.Instance, null, $"{fault.Setting} {fault.Cause}, so it was not chosen."));
        }

        if (faults.Count > MostFaultsShown)
        {
            Terminal.Warn(new Problem(
                null,
                null,
                $"{faults.Count - MostFaultsShown} more settings crashed or answered wrongly.",
                $"Their runs are in {journal}. Forbid what the solver cannot take, so that no run is wasted on it."));
        }
    }

    private static string Time(double seconds) => seconds < 1 ? $"{seconds:F4} s" : $"{seconds:F2} s";
}
