using Selector.Files;
using Spectre.Console;

namespace Selector.Cli;

/// <summary>Shows long work on standard error, with the time left, when that is a terminal.</summary>
internal static class ProgressBar
{
    public static T While<T>(Func<IProgress<Advance>?, T> work) => Console.IsErrorRedirected ? work(null) : Draw(work);

    private static T Draw<T>(Func<IProgress<Advance>?, T> work) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn())
            .Start(context => work(new Bar(context.AddTask("starting"))));

    private sealed class Bar(ProgressTask task) : IProgress<Advance>
    {
        public void Report(Advance value)
        {
            task.Description = Markup.Escape(value.Activity);
            task.IsIndeterminate = value.Total == 0;
            task.MaxValue = Math.Max(1, value.Total);
            task.Value = value.Done;
        }
    }
}
