using System.Diagnostics;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>Progress for a log file, where no bar can be drawn: a line now and then, with the time left.</summary>
internal sealed class ProgressLog : IProgress<WorkProgress>
{
    private const double LeastSecondsBetweenLines = 10;

    private readonly Stopwatch _stage = new();
    private double _lastLine;

    public void Report(WorkProgress value)
    {
        if (value.Done == 0)
        {
            _stage.Restart();
            _lastLine = 0;
        }

        // Lines grow rarer with time, so that a week of work leaves a page or two.
        double seconds = _stage.Elapsed.TotalSeconds;
        if (value.Done < value.Total && seconds - _lastLine >= Math.Max(LeastSecondsBetweenLines, seconds / 10))
        {
            _lastLine = seconds;
            double left = seconds / value.Done * (value.Total - value.Done);
            Terminal.Note($"{value.Done} of {value.Total} {value.Activity} done, about {InWords(left)} left.");
        }
    }

    public static string InWords(double seconds) => seconds switch
    {
        < 90 => $"{seconds:F0} s",
        < 90 * 60 => $"{seconds / 60:F0} min",
        < 48 * 3600 => $"{seconds / 3600:F1} h",
        _ => $"{seconds / 86_400:F1} days",
    };
}
