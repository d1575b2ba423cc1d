namespace Selector.Runner;

/// <summary>Finds the answer in what a solver prints and writes, as it comes, in bounded memory.</summary>
internal interface IAnswerReader
{
    /// <summary>Whether the answer is all there, so that the solver's exit need not be awaited.</summary>
    bool IsComplete { get; }

    /// <summary>The size beyond which a result file cannot be an honest answer.</summary>
    long MostResultBytes { get; }

    /// <summary>Where standard output goes.</summary>
    ITranscript Printed { get; }

    /// <summary>Where the result file goes, from its start, in place of any earlier reading.</summary>
    ITranscript StartResult();

    /// <summary>Gives the verdict, once the answer is complete or the solver has exited.</summary>
    Verdict Judge(int? exitCode);
}

/// <summary>Reads one stream of a solver's, in pieces of any size.</summary>
internal interface ITranscript
{
    void Read(ReadOnlySpan<byte> bytes);

    /// <summary>Takes an unfinished last line for what it says already. More of the line may still come.</summary>
    void Rest();
}
