namespace Selector.Foundation;

/// <summary>Something that is wrong with a user's input: where it is, what it is, and what to do about it.</summary>
/// <param name="File">The file or folder as the user named it; null where no file is at fault.</param>
/// <param name="Line">The line, counted from 1; null where no one line is at fault.</param>
/// <param name="Cause">What is wrong: a sentence that starts in lower case and ends with a full stop.</param>
/// <param name="Remedy">What to do next, as a whole sentence; null where nothing needs doing.</param>
public sealed record Problem(string? File, long? Line, string Cause, string? Remedy = null)
{
    /// <summary>
    /// The setting that the remedy is about, such as <c>cores</c>, for a program to point to in its own way; null if
    /// there is none. A value that would do may follow after a blank, and further settings after <c>", "</c>.
    /// </summary>
    public string? Setting { get; init; }

    /// <summary>The message for people: <c>file, line 3: cause. Remedy.</c></summary>
    public override string ToString()
    {
        string place = (File, Line) switch
        {
            (null, _) => "",
            (_, null) => $"{File}: ",
            _ => FormattableString.Invariant($"{File}, line {Line}: "),
        };
        return Remedy is null ? place + Cause : $"{place}{Cause} {Remedy}";
    }
}
