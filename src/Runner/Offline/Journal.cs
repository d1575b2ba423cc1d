using System.Text.Json.Serialization.Metadata;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>
/// A file that only grows, with one line of JSON for each finished piece of work. An entry is on the disk when
/// <see cref="Append"/> returns, so a kill, a full disk or a power cut loses at most the line that was being written.
/// One process at a time has it open.
/// </summary>
/// <typeparam name="TEntry">What a line holds.</typeparam>
internal sealed class Journal<TEntry> : IDisposable
    where TEntry : class
{
    // A process that has just been killed needs a moment to let go of its files.
    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(1);

    private readonly string _path;
    private readonly JsonTypeInfo<TEntry> _contract;
    private readonly FileStream _file;
    private readonly List<TEntry> _entries = [];
    private long _wholeLength;

    /// <summary>Opens the journal, or creates it, and reads its entries.</summary>
    /// <param name="path">The file. Its folder must exist.</param>
    /// <param name="format">What the journal is for, and the latest version that the caller understands.</param>
    /// <param name="contract">How an entry is written and read.</param>
    /// <param name="warn">Told of each damaged line, which is passed over.</param>
    /// <exception cref="InputException">It is in use, is something else, or is from a later version.</exception>
    public Journal(string path, StoredFormat format, JsonTypeInfo<TEntry> contract, Action<Problem>? warn = null)
    {
        (_path, _contract) = (path, contract);
        WholeFile.CheckName(path);
        _file = FileLock.Open(path, LockPatience) ?? throw new InputException(
            path, null, "another process is using this journal.", "Wait until it ends, or write to another place.");
        try
        {
            Read(format, warn);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>All entries, oldest first.</summary>
    public IReadOnlyList<TEntry> Entries => _entries;

    /// <summary>Adds an entry, and waits until it is on the disk.</summary>
    /// <exception cref="IOException">The disk is full. The journal is as it was.</exception>
    public void Append(TEntry entry)
    {
        WriteLine(BatchJson.Write(entry, _contract));
        _entries.Add(entry);
    }

    /// <summary>Closes the file, so that another process may open it.</summary>
    public void Dispose() => _file.Dispose();

    private void Read(StoredFormat format, Action<Problem>? warn)
    {
        var bytes = new byte[_file.Length];
        _file.ReadExactly(bytes);
        byte[] header = BatchJson.Write(format);

        // A power cut can leave zeros where the last write should be.
        if (header.AsSpan().StartsWith(bytes.AsSpan().TrimEnd((byte)0)))
        {
            WriteLine(header);
            return;
        }

        _wholeLength = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        ReadOnlySpan<byte> lines = bytes.AsSpan(0, (int)Math.Max(0, _wholeLength - 1));
        int number = 0;
        foreach (Range line in lines.Split((byte)'\n'))
        {
            if (++number == 1)
            {
                format.Check(_path, BatchJson.TryRead<StoredFormat>(lines[line]));
            }
            else if (BatchJson.TryRead(lines[line], _contract) is { } entry)
            {
                _entries.Add(entry);
            }
            else
            {
                warn?.Invoke(new Problem(_path, number, "this line is damaged, so what it recorded is done again."));
            }
        }

        _file.SetLength(_wholeLength);
    }

    private void WriteLine(byte[] json)
    {
        try
        {
            if (_file.Length != _wholeLength)
            {
                _file.SetLength(_wholeLength);
            }

            _file.Position = _wholeLength;
            _file.Write([.. json, (byte)'\n']);
            _file.Flush(flushToDisk: true);
            _wholeLength = _file.Position;
        }
        catch (IOException e)
        {
            throw new IOException(
                $"{_path}: it cannot be written ({e.Message.Split(" : ")[0]}). "
                + "Make room and run the same command again, which goes on from here.", e);
        }
    }
}
