using System.Diagnostics.CodeAnalysis;
using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>
/// An instance's file or pipe, open but not yet read. A pipe can be read only once, so its kind is told from here.
/// </summary>
[Experimental(Seam.Id)]
public sealed class InstanceSource : IDisposable
{
    private const int MostTextBytes = 2_000_000_000;
    private const int BytesSniffed = 16 << 10;

    private readonly Stream _stored;

    private InstanceSource(string path, Stream stored, CancellationToken cancellation)
    {
        (_stored, Name) = (stored, InputFile.NameOf(path));
        bool isFile = path != "-" && InputFile.CanBePassedOn(path, stored);
        StoredBytes = isFile ? stored.Length : 0;
        Text = PlainText.Open(stored, Name, cancellation);

        // Some solvers choose the decompressor by the extension, so the extension has to match the content.
        Path = isFile && !Text.IsRecoded && Compression.SuggestedBy(path) == Text.Packer ? path : null;
    }

    /// <summary>
    /// The path under which another process finds the same bytes, and under a fitting name; else null.
    /// </summary>
    public string? Path { get; }

    /// <summary>The program that unpacks it, such as <c>xz</c>; null if it is not packed.</summary>
    public string? Packer => Text.Packer;

    /// <summary>The size of its file; 0 for a pipe.</summary>
    public long StoredBytes { get; }

    /// <summary>Its kind, by its first lines or else by its name. Where neither tells, it is the default.</summary>
    public ProblemKind Kind => field ??=
        ProblemKind.Readable.LastOrDefault(kind => kind.Recognises(Text.Peek(BytesSniffed)))
        ?? ProblemKind.Readable.LastOrDefault(kind => kind.FileExtensions.Contains(Extension))
        ?? ProblemKind.Default;

    /// <summary>What messages call it.</summary>
    internal string Name { get; }

    internal PlainText Text { get; }

    internal string Extension => Compression.InnerExtension(Name);

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be opened.</exception>
    public static InstanceSource Open(string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        Stream stored = InputFile.OpenOrStandardInput(path);
        try
        {
            return new InstanceSource(path, stored, cancellation);
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    /// <summary>Reads it, once, as one of the <see cref="ProblemKind.Readable"/> kinds.</summary>
    /// <exception cref="InputException">It is not such an instance.</exception>
    public Instance Read(ProblemKind kind, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(kind);
        return kind.Read(this, cancellation);
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        Text.Dispose();
        _stored.Dispose();
    }

    /// <summary>Its path, if that holds plain text under the extension by which solvers know the format.</summary>
    internal string? PathAs(string extension) =>
        Packer is null && Name.EndsWith(extension, StringComparison.Ordinal) ? Path : null;

    /// <exception cref="InputException">It is too long, or is no text.</exception>
    internal ReadOnlyMemory<byte> ReadAll(CancellationToken cancellation)
    {
        OtherProblems.Refuse(Text, Name);
        Text.CheckSizeAhead(CheckSize);
        using var all = new MemoryStream((int)(Text.KnownLength ?? 0));
        foreach (ReadOnlyMemory<byte> piece in ClaimReader.PiecesOf(Text))
        {
            cancellation.ThrowIfCancellationRequested();
            CheckSize(all.Length + piece.Length);
            all.Write(piece.Span);
        }

        ReadOnlyMemory<byte> text = all.GetBuffer().AsMemory(0, (int)all.Length);
        return text.Span.IndexOf((byte)0) is >= 0 and int zero
            ? throw new InputException(
                Name, text.Span[..zero].Count((byte)'\n') + 1, "it holds a zero byte.", "Name a text file.")
            : text;
    }

    private void CheckSize(long bytes)
    {
        if (bytes > MostTextBytes)
        {
            throw new InputException(Name, null, "it is past the limit of 2 GB of text.", "Split the instance.");
        }
    }
}
