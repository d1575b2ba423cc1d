using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Selector.Foundation;
using Selector.Solving;
using Selector.Solving.Interactive;

namespace Selector.Cli;

/// <summary>
/// A dialogue on the standard streams. Clients may read standard error as replies, so what Selector has to say waits
/// until the dialogue is over.
/// </summary>
internal sealed class InteractiveSolve : IProgress<SolveEvent>
{
    private readonly List<SolveEvent> _remarks = [];

    /// <summary>Returns the exit code, which is 1 if any command has got an error, as with z3 and cvc5.</summary>
    /// <param name="dialogue">The dialogue, before the flags.</param>
    /// <param name="flags">Selector's own flags.</param>
    /// <param name="parsed">Their values.</param>
    /// <param name="timeUp">Tells the client that the whole dialogue is out of time, and gives the exit code.</param>
    public static int Run(DialogueRequest dialogue, SolveFlags flags, ParseResult parsed, Func<int>? timeUp = null)
    {
        Refuse(parsed, flags.ForWholeInstances);
        string path = dialogue.Solve.Path;
        ResultFile? json = ResultFile.Checked(parsed.GetValue(flags.Json), [path, .. flags.FilesIn(parsed)]);
        if (json is { IsStandardOutput: true })
        {
            throw new InputException("standard output is for the replies.", "Name a file for --json.");
        }

        // The token source is not disposed, as the thread that watches standard output may still cancel it.
        using var signals = new Interruption(PosixSignal.SIGHUP);
        var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token);
        StandardStreams.WhenOutputCloses(stop.Cancel);
        SolveSeries series = flags.SeriesIn(parsed, signals.Token);
        (var self, Task recording) = (new InteractiveSolve(), Task.CompletedTask);
        using var lines = new MemoryStream();
        using Stream output = Console.OpenStandardOutput();
        dialogue = dialogue with { Solve = flags.Apply(parsed, dialogue.Solve), Raced = Keep };
        DialogueEnding ending = dialogue.Run(InputOf(path), Print, self, stop.Token);
        int exitCode = ending switch
        {
            DialogueEnding.Timeout => timeUp!(),
            DialogueEnding.DoneWithErrors => ExitCode.Failed,
            _ => ExitCode.Done,
        };
        recording.Wait();
        json?.Write(lines.WriteTo);
        self.Tell(withNotes: dialogue.Host is null && !parsed.GetValue(flags.Quiet));
        return exitCode;

        void Print(byte[] replies) => output.Write(
            Console.IsOutputRedirected ? replies : Encoding.UTF8.GetBytes(Words.Printable(TextFile.Decode(replies))));

        void Keep(SolveRequest request, SolveResult result)
        {
            result.WriteJsonLine(json is null ? Stream.Null : lines);
            recording = series.Log is null
                ? recording
                : recording.ContinueWith(_ => series.KeepQuery(request, result), TaskScheduler.Default);
        }
    }

    /// <exception cref="InputException">One of these flags is given.</exception>
    public static void Refuse(ParseResult parsed, Option[] flags)
    {
        if (Array.Find(flags, flag => parsed.GetResult(flag) is { Implicit: false }) is { } given)
        {
            throw new InputException($"{given.Name} is not for a dialogue.", "Leave it out.");
        }
    }

    public void Report(SolveEvent value) => _remarks.Add(value);

    // Unlike the console's stream, a FileStream can tell whether standard input is a file. The stream is not disposed,
    // since a read may outlive the dialogue.
    private static Stream InputOf(string path) => path != "-" ? InputFile.Open(path)
        : OperatingSystem.IsWindows() ? Console.OpenStandardInput()
        : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);

    private void Tell(bool withNotes)
    {
        _remarks.OfType<SolveEvent.Noted>().Where(_ => withNotes).ToList().ForEach(note => Terminal.Note(note.Text));
        Terminal.Warn(_remarks.OfType<SolveEvent.Warned>().Select(warned => warned.Problem));
    }
}
