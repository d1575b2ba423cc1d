using System.Runtime.InteropServices;
using Selector.Foundation;
using Spectre.Console;

namespace Selector.Cli;

/// <summary>Shows long work on standard error: as a bar on a terminal, or as lines for a program that asks.</summary>
internal static class ProgressBar
{
    private const string EraseBelow = "\e[J";
    private const string ShowCursor = "\e[?25h";

    public static T While<T>(Func<IProgress<WorkProgress>?, T> work) =>
        Environment.GetEnvironmentVariable("SELECTOR_PROGRESS") == "lines" ? work(new Lines())
        : Terminal.TakesEscapes ? Draw(work)
        : work(null);

    private static T Draw<T>(Func<IProgress<WorkProgress>?, T> work)
    {
        // Spectre would judge by standard input and output, and by the variables of CI services.
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Terminal.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        ProgressColumn[] columns =
            [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn()];

        // The bar would overwrite a message that does not pass through its console, or show through a short one.
        Terminal.Detour = line => console.Write(new ControlCode($"{EraseBelow}{line}\n"));

        // The bar hides the cursor, which a death by signal would leave hidden.
        using var broken = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Console.Error.Write(ShowCursor));
        using var ended = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Console.Error.Write(ShowCursor));
        try
        {
            return console.Progress().AutoClear(true).Columns(columns).Start(context => work(new Bar(context)));
        }
        finally
        {
            Terminal.Detour = null;
        }
    }

    private sealed class Lines : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) =>
            Terminal.Show($"progress: {value.Done}/{value.Total} {value.Activity.ReplaceLineEndings(" ")}");
    }

    private sealed class Bar(ProgressContext context) : IProgress<WorkProgress>
    {
        private ProgressTask _task = context.AddTask("starting");

        public void Report(WorkProgress value)
        {
            // A new stage has a pace of its own. One run may take hours, so the pace is taken over all of the stage.
            if (value.Done == 0)
            {
                context.RemoveTask(_task);
                _task = context.AddTask("starting");
            }

            _task.MaxSamplingAge = TimeSpan.FromDays(365);
            _task.Description = Markup.Escape(Words.Printable(value.Activity));
            _task.IsIndeterminate = value.Total == 0;
            _task.MaxValue = Math.Max(1, value.Total);
            _task.Value = value.Done;
        }
    }
}
