using System.CommandLine;
using System.Runtime.InteropServices;
using Selector.Foundation;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>One call of Selector in a solver's place: that solver's arguments, and the form of its output.</summary>
internal abstract class StandIn
{
    /// <summary>
    /// What is printed for a request for the version or for help, where the real solver is not installed.
    /// </summary>
    public abstract string Version { get; }

    /// <summary>Whether the call asks for the version or for help. The real solver then answers.</summary>
    public abstract bool AsksAboutItself(string[] arguments);

    /// <exception cref="InputException">An argument cannot be honoured.</exception>
    public abstract void Take(SolverArguments arguments);

    /// <summary>Solves and answers, and returns the exit code.</summary>
    /// <param name="flags">Selector's own flags.</param>
    /// <param name="options">Their values.</param>
    public abstract int Run(SolveFlags flags, ParseResult options);

    /// <summary>Solves a whole instance.</summary>
    /// <param name="request">What the solver's arguments ask for.</param>
    /// <param name="flags">Selector's own flags.</param>
    /// <param name="options">Their values.</param>
    /// <param name="answer">Gives the result, with the warnings, to the client.</param>
    protected static SolveResult Solve(
        SolveRequest request, SolveFlags flags, ParseResult options, Action<SolveResult, List<string>> answer)
    {
        ResultFile? json = ResultFile.Checked(options.GetValue(flags.Json), [request.Path, .. flags.FilesIn(options)]);

        // The token source is not disposed, as the thread that watches standard output may still cancel it.
        using var signals = new Interruption(PosixSignal.SIGHUP);
        var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token);
        StandardStreams.WhenOutputCloses(stop.Cancel);
        request = flags.Apply(options, request);
        SolveSeries series = flags.SeriesIn(options, stop.Token);
        var warnings = new Warnings();
        SolveResult result = series.Solve(request, warnings);
        answer(result, warnings.Lines);
        json?.Write(result.WriteJson);
        series.Keep(request, result);
        series.Explore(request.Cores);
        return result;
    }

    private sealed class Warnings : IProgress<SolveEvent>
    {
        public List<string> Lines { get; } = [];

        public void Report(SolveEvent value)
        {
            if (SolvePrinter.WarningIn(value) is { } warning)
            {
                Lines.Add(SolvePrinter.OnOneLine($"warning: {warning}"));
            }
        }
    }
}
