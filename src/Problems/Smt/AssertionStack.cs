namespace Selector.Problems.Smt;

/// <summary>
/// The commands of a dialogue that are in force, in their order: what a solver must be told to be up to date. Each has
/// a higher serial number than all before it, and none comes back into force. So a solver that has heard them up to
/// some number needs only a pop for its scopes that are gone, and the commands with higher numbers.
/// </summary>
internal sealed class AssertionStack
{
    private static readonly SmtCommand OnePush = new("(push 1)");

    private readonly List<Entry> _entries = [];
    private readonly Dictionary<string, Entry> _options = [];

    // The declarations that have outlived a reset-assertions, by their symbols.
    private readonly Dictionary<string, Entry> _inherited = [];
    private long _serial;

    /// <summary>Counts the changes that a solver can follow only by a reset.</summary>
    public int Resets { get; private set; }

    /// <summary>The scopes that are open.</summary>
    public int Depth { get; private set; }

    /// <summary>The options that are set.</summary>
    public IEnumerable<SmtCommand> Options => _options.Values.Select(entry => entry.Command);

    /// <summary>The entries with a higher serial number.</summary>
    public List<Entry> After(long serial) => _entries[(_entries.FindLastIndex(entry => entry.Serial <= serial) + 1)..];

    /// <summary>Whether a command declares a symbol that has outlived a <see cref="ResetAssertions"/>.</summary>
    public bool Redeclares(SmtCommand command) => InheritedBy(command) is not null;

    /// <summary>
    /// Whether a command only repeats an option or an inherited declaration, and so need not be added. Such a
    /// declaration then no longer counts as inherited.
    /// </summary>
    public bool Absorbs(SmtCommand command)
    {
        Entry? same = command.Option is { } option ? _options.GetValueOrDefault(option) : InheritedBy(command);
        bool isSame = same?.Command.Arguments.SequenceEqual(command.Arguments) == true;
        return isSame && (command.Option is not null || _inherited.Remove(SymbolOf(command)));
    }

    /// <summary>Adds a command, which is yet to be <see cref="Keep">kept</see> or withdrawn.</summary>
    public Entry Add(SmtCommand command)
    {
        if (Redeclares(command))
        {
            HashSet<Entry> inherited = [.. _inherited.Values];
            Restart(entry => !inherited.Contains(entry));
        }

        bool isGlobal = command.IsDeclaration && (IsOn(":global-declarations") || IsOn(":global-decls"));
        _entries.Add(new Entry(++_serial, command, isGlobal || command.Name is "set-option" or "set-logic"));
        return _entries[^1];
    }

    public Entry Push()
    {
        Depth++;
        _entries.Add(new Entry(++_serial, OnePush, outlivesPop: false) { IsPush = true });
        return _entries[^1];
    }

    /// <summary>Notes that a solver has accepted an entry. An option then replaces its earlier value.</summary>
    public void Keep(Entry entry)
    {
        if (entry.Command.Option is { } option)
        {
            if (_options.GetValueOrDefault(option) is { } earlier)
            {
                Withdraw(earlier);
            }

            _options[option] = entry;
        }
    }

    public void Withdraw(Entry entry)
    {
        _entries.RemoveAt(_entries.LastIndexOf(entry));
        (entry.IsInForce, Depth) = (false, Depth - (entry.IsPush ? 1 : 0));
    }

    /// <param name="levels">At most <see cref="Depth"/>.</param>
    public void Pop(int levels)
    {
        int first = _entries.Count;
        for (int left = levels; left > 0; left -= _entries[first].IsPush ? 1 : 0)
        {
            first--;
        }

        List<Entry> popped = _entries[first..];
        popped.ForEach(entry => entry.IsInForce = entry.OutlivesPop);
        _entries.RemoveRange(first, popped.Count);
        _entries.AddRange(popped.Where(entry => entry.IsInForce));
        Depth -= levels;
    }

    /// <summary>Drops every entry except the options that the predicate keeps.</summary>
    public void Reset(Func<Entry, bool> keepsOption) =>
        Restart(entry => entry.Command.Option is not null && keepsOption(entry));

    /// <summary>
    /// SMT-LIB has reset-assertions drop the scopes and declarations too, and z3 keeps them. They then stay until the
    /// client shows that it expects otherwise, by declaring one of their symbols as something else.
    /// </summary>
    public void ResetAssertions(bool asZ3)
    {
        Restart(entry => entry.OutlivesPop || (asZ3 && (entry.IsPush || entry.Command.IsDeclaration)));
        foreach (Entry entry in _entries.Where(own => own is { OutlivesPop: false, Command.IsDeclaration: true }))
        {
            _inherited[SymbolOf(entry.Command)] = entry;
        }
    }

    /// <summary>The script that asks a check by itself, with no scopes.</summary>
    public byte[] ScriptFor(SmtCommand check)
    {
        using var script = new MemoryStream();
        foreach (SmtCommand command in _entries.Where(entry => !entry.IsPush).Select(own => own.Command).Append(check))
        {
            script.Write(command.Text);
            script.WriteByte((byte)'\n');
        }

        return script.ToArray();
    }

    // z3's older form of declare-datatypes begins with its parameters, which are mostly none.
    private static string SymbolOf(SmtCommand declaration) =>
        declaration.Arguments.FirstOrDefault(argument => argument != "()") ?? "";

    private Entry? InheritedBy(SmtCommand command) =>
        _inherited.Count > 0 && command.IsDeclaration
        && _inherited.GetValueOrDefault(SymbolOf(command)) is { IsInForce: true } entry
            ? entry
            : null;

    private bool IsOn(string option) => _options.GetValueOrDefault(option)?.Command.Arguments is [_, "true"];

    private void Restart(Func<Entry, bool> stays)
    {
        _entries.ForEach(entry => entry.IsInForce = stays(entry));
        _entries.RemoveAll(entry => !entry.IsInForce);
        _options.Where(own => !own.Value.IsInForce).ToList().ForEach(own => _options.Remove(own.Key));
        _inherited.Clear();
        (Resets, Depth) = (Resets + 1, _entries.Count(entry => entry.IsPush));
    }

    /// <summary>A command on the stack.</summary>
    internal sealed class Entry(long serial, SmtCommand command, bool outlivesPop)
    {
        public long Serial => serial;

        public SmtCommand Command => command;

        public bool OutlivesPop => outlivesPop;

        /// <summary>Whether it opens one scope.</summary>
        public bool IsPush { get; init; }

        public bool IsInForce { get; set; } = true;
    }
}
