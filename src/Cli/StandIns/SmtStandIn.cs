using System.CommandLine;
using Selector.Solving;
using Selector.Solving.Interactive;

namespace Selector.Cli;

/// <summary>An SMT solver. A file is answered as a dialogue is, so its limits and its errors are the same.</summary>
/// <param name="program">The name of the solver's program.</param>
internal abstract class SmtStandIn(string program) : StandIn
{
    /// <summary>What the arguments have asked for so far. Its path is empty until they name the input.</summary>
    protected DialogueRequest Dialogue { get; set; } = new(new SolveRequest("")) { Host = program };

    public sealed override int Run(SolveFlags flags, ParseResult options) =>
        InteractiveSolve.Run(Dialogue, flags, options, TimeUp);

    /// <summary>Says that the limit on the whole call is reached, and returns the exit code.</summary>
    protected abstract int TimeUp();

    protected DialogueRequest Reading(string path, SolverArguments arguments) => Dialogue.Solve.Path == ""
        ? Dialogue with { Solve = new SolveRequest(path) }
        : throw arguments.Refusal("it is a second input");

    /// <summary>With an option that holds for every solver.</summary>
    protected DialogueRequest Setting(string option) =>
        Dialogue with { Settings = [.. Dialogue.Settings, $"(set-option {option})"] };

    /// <summary>
    /// Adds an argument that only the real solver gets. Unless the argument is mere tuning, no other solver takes part.
    /// </summary>
    protected DialogueRequest ForHost(bool isTuning, string word) => Dialogue with
    {
        HostArguments = [.. Dialogue.HostArguments, word],
        HostOnlyBecauseOf = Dialogue.HostOnlyBecauseOf ?? (isTuning ? null : word),
    };
}
