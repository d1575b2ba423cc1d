using System.Text;
using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Problems.Smt;

/// <summary>
/// What one pass over the tokens of an SMT-LIB 2.6 script tells. No term is built, so nesting costs nothing. Sorts and
/// meanings are left to the solvers.
/// </summary>
internal sealed class Script
{
    private bool? _status;
    private bool? _latestStatus;
    private bool _namesLogic;
    private int _placedAt;
    private Place _place = new(1, 0);

    private Script()
    {
    }

    public string Logic { get; private set; } = "ALL";

    /// <summary>Where set-logic belongs in a script that has none: after its first settings. Otherwise null.</summary>
    public int? PlaceForLogic { get => _namesLogic ? null : field; private set; }

    /// <summary>Whether it has a solver print more than the replies to its questions.</summary>
    public bool PrintsUnasked { get; private set; }

    /// <summary>
    /// For each check-sat, whether the script says that it is satisfiable; null where it does not say.
    /// </summary>
    public List<bool?> Statuses { get; } = [];

    /// <summary>Its commands but for <see cref="CommandKind.Change"/>, which are most and print nothing.</summary>
    public List<ScriptCommand> Commands { get; } = [];

    /// <summary>Whether a command needs a model, as get-value does.</summary>
    public bool AsksForModel { get; private set; }

    /// <summary>Whether it has a function of strings or sequences.</summary>
    public bool HasStrings { get; private set; }

    /// <summary>Whether it has a function of cvc5's theory of sets.</summary>
    public bool HasSets { get; private set; }

    /// <summary>Whether it has push, or several check-sat, which some solvers have to be told.</summary>
    public bool IsIncremental { get => field || Statuses.Count > 1; private set; }

    /// <summary>Whether a solver may print more after its answer to the last check-sat.</summary>
    public bool PrintsMore { get => field || PrintsUnasked; private set; }

    /// <summary>How often each of <see cref="SmtFeatures.Symbols"/> occurs, by its class.</summary>
    public long[] Counts { get; } = new long[SmtFeatures.ClassCount];

    public long Words { get; private set; }

    public long Numerals { get; private set; }

    public long Terms { get; private set; }

    public int Depth { get; private set; }

    /// <summary>The widest bit-vector sort.</summary>
    public double Width { get; private set; }

    /// <exception cref="InputException">Its parentheses or quotes do not match, or it has no command.</exception>
    public static Script Read(ReadOnlySpan<byte> text, string name, CancellationToken cancellation)
    {
        var script = new Script();
        (int depth, int opened, int wordsInCommand) = (0, 0, 0);
        string command = "";
        ReadOnlySpan<byte> previous = default;
        ReadOnlySpan<byte> argument = default;
        for (int at = 0, length; at < text.Length && command != "exit"; at += length)
        {
            cancellation.ThrowIfCancellationRequested();
            length = LengthOfToken(text[at..]);
            if (length < 0)
            {
                throw Refusal(text, at, name, $"this {(char)text[at]} is never closed.");
            }

            if (text[at] == '(')
            {
                (opened, wordsInCommand, command) = depth++ == 0 ? (at, 0, "") : (opened, wordsInCommand, command);
                (script.Terms, script.Depth) = (script.Terms + 1, Math.Max(script.Depth, depth));
            }
            else if (text[at] > ' ' && text[at] != ';')
            {
                ReadOnlySpan<byte> word = text.Slice(at, length);
                if (depth == 0)
                {
                    throw Refusal(text, at, name, $"\"{ForeignFormat.Printable(word)}\" stands outside any command.");
                }

                command = wordsInCommand == 0 ? Encoding.Latin1.GetString(word) : command;
                argument = wordsInCommand++ <= 1 ? word : argument;
                if (word[0] != ')')
                {
                    script.Count(word, previous);
                }
                else if (--depth == 0)
                {
                    script.PlaceForLogic ??= command is "set-option" or "set-info" ? null : opened;
                    script.Note(command, argument, previous);
                    script.List(SmtCommands.KindOf(command, argument), text[..(at + 1)], opened);
                }

                previous = word;
            }
        }

        return depth > 0 && command != "exit" ? throw Refusal(text, opened, name, "this ( is never closed.")
            : script.Words == 0 ? throw new InputException(name, null, "it holds no command.", "Check how it was made.")
            : script;
    }

    /// <summary>Whether it has a symbol of one of these classes of <see cref="SmtFeatures"/>.</summary>
    public bool Has(params string[] classes) => Array.Exists(classes, name => Counts[SmtFeatures.ClassNamed(name)] > 0);

    /// <summary>−1 for a string or a quoted symbol that does not end. A doubled quote reads as two strings.</summary>
    private static int LengthOfToken(ReadOnlySpan<byte> text)
    {
        switch (text[0])
        {
            case (byte)'"' or (byte)'|':
                return text[1..].IndexOf(text[0]) is >= 0 and int inner ? inner + 2 : -1;
            case (byte)';':
                return text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int end ? end : text.Length;
            case <= (byte)' ' or (byte)'(' or (byte)')':
                return 1;
            default:
                return ExpressionSplitter.LengthOfWord(text);
        }
    }

    private static InputException Refusal(ReadOnlySpan<byte> text, int at, string name, string cause) =>
        new(name, text[..at].Count((byte)'\n') + 1, cause, "Mend the script. It may be cut short.");

    private void Count(ReadOnlySpan<byte> word, ReadOnlySpan<byte> previous)
    {
        Words++;
        if (word is [_, _, _, (byte)'.', ..])
        {
            HasStrings |= word.StartsWith("str"u8) || word.StartsWith("seq"u8);
            HasSets |= word.StartsWith("set"u8);
        }

        if (char.IsAsciiDigit((char)word[0]) || word[0] == '#')
        {
            Numerals++;
            Width = previous.SequenceEqual("BitVec"u8)
                ? Math.Max(Width, (double)(TextLines.DecimalIn(word) ?? 0))
                : Width;
        }
        else if (SmtFeatures.ClassOf(word) is >= 0 and int symbolClass)
        {
            Counts[symbolClass]++;
        }
    }

    private void Note(string command, ReadOnlySpan<byte> argument, ReadOnlySpan<byte> lastWord)
    {
        PrintsMore |= command is not ("pop" or "set-info");
        AsksForModel |= command is "get-model" or "get-value" or "block-model" or "block-model-values";
        IsIncremental |= command == "push";
        switch (command)
        {
            case "set-logic":
                (Logic, _namesLogic) = (Encoding.Latin1.GetString(lastWord), true);
                break;
            case "set-info" when argument.SequenceEqual(":status"u8):
                _status = _latestStatus =
                    lastWord.SequenceEqual("sat"u8) ? true : lastWord.SequenceEqual("unsat"u8) ? false : null;
                break;
            case "set-option" when argument.SequenceEqual(":print-success"u8) || argument.StartsWith(":dump"u8):
                PrintsUnasked |= lastWord.SequenceEqual("true"u8);
                break;
            case "reset":
                _status = null;
                break;
        }
    }

    /// <param name="kind">The command's.</param>
    /// <param name="text">The script up to the command's end.</param>
    /// <param name="opened">Where the command begins.</param>
    private void List(CommandKind kind, ReadOnlySpan<byte> text, int opened)
    {
        const int LongestName = 80;
        if (kind == CommandKind.Change)
        {
            return;
        }

        ReadOnlySpan<byte> own = text[opened..];
        Commands.Add(new ScriptCommand(kind, PlaceOf(text[..opened]), PlaceOf(text[..^1]))
        {
            Text = kind switch
            {
                CommandKind.Echo when own.IndexOf((byte)'"') is >= 0 and int quote =>
                    own[quote..(own.LastIndexOf((byte)'"') + 1)].ToArray(),
                CommandKind.Setting or CommandKind.Foreign => own[..Math.Min(own.Length, LongestName)].ToArray(),
                _ => null,
            },
            LatestStatus = _latestStatus,
        });
        if (kind == CommandKind.Check)
        {
            Statuses.Add(_status);
            (_status, PrintsMore) = (null, false);
        }
    }

    /// <summary>The place that follows a start of the script, which is no shorter than at the last call.</summary>
    private Place PlaceOf(ReadOnlySpan<byte> start)
    {
        (_place, _placedAt) = (_place.After(start[_placedAt..]), start.Length);
        return _place;
    }
}
