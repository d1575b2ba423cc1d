using System.Text;
using Selector.Foundation;

namespace Selector.Cnf.Dimacs;

/// <summary>Names the things that users mistake for a DIMACS CNF file.</summary>
internal static class ForeignFormat
{
    /// <summary>How much of a file <see cref="Refuse"/> needs to see.</summary>
    public const int BytesSniffed = 512;

    private const string Convert = "Convert it to DIMACS CNF first.";
    private const string OtherKind = "Keep it apart from SAT formulas, and give it to solvers of its own kind.";
    private const string Extract = "Extract the formula from it first.";
    private const string Download = "Download the raw file.";
    private const string NameFormula = "Name a DIMACS CNF file.";

    /// <summary>Throws if a file's first bytes, after unpacking, show it to be something else.</summary>
    public static void Refuse(ReadOnlySpan<byte> start, string name)
    {
        if (Identify(start) is var (what, remedy))
        {
            throw new InputException(name, null, $"this is {what}, not a DIMACS formula.", remedy);
        }
    }

    /// <summary>The problem with a header that names another format than <c>cnf</c>.</summary>
    public static (string Cause, string Remedy) OfHeader(string format)
    {
        string what = format.ToUpperInvariant() switch
        {
            "WCNF" => "a weighted MaxSAT formula",
            "GCNF" => "a formula with groups of clauses",
            "INCCNF" => "an incremental formula",
            "KNF" or "CNF+" => "a formula with cardinality constraints",
            "XNF" or "XCNF" => "a formula with XOR constraints",
            "DNF" => "a formula in disjunctive normal form",
            "SAT" or "SATX" or "SATE" or "SATEX" => "a formula that is not in normal form",
            "EDGE" or "COL" or "TW" => "a graph",
            _ => "another format",
        };
        string remedy = format.Equals("wcnf", StringComparison.OrdinalIgnoreCase) ? OtherKind : Convert;
        return ($"\"p {format}\" announces {what}, not plain CNF.", remedy);
    }

    /// <summary>The problem with a word that stands where a literal should.</summary>
    public static (string Cause, string Remedy) OfWord(ReadOnlySpan<byte> word, bool startsLine)
    {
        string shown = Printable(word);
        string? what = (startsLine ? shown : "") switch
        {
            "a" or "e" => "a quantifier line, so this is a QBF in QDIMACS",
            "h" => "a hard clause, so this is a weighted MaxSAT formula (WCNF)",
            "s" or "v" or "SAT" or "UNSAT" => "a solver's answer",
            "d" => "a deletion, so this is a proof",
            "x" or ['x', '-' or (>= '1' and <= '9'), ..] => "an XOR constraint",
            _ => null,
        };
        string remedy = Ascii.IsValid(word)
            ? "A clause is whole numbers with blanks between them, and then 0."
            : "It is not ASCII: look for typographic dashes and no-break spaces.";
        return what is null
            ? ($"\"{shown}\" is not a literal.", remedy)
            : ($"\"{shown}\" starts {what}, not plain CNF.",
                shown switch { "a" or "e" => OtherProblems.Remedy, "h" => OtherKind, _ => NameFormula });
    }

    /// <summary>A piece of the file that is safe to show: short, and without control characters.</summary>
    public static string Printable(ReadOnlySpan<byte> text)
    {
        const int Longest = 40;
        string start = Encoding.UTF8.GetString(text[..Math.Min(text.Length, Longest)]);
        return string.Concat(start.Select(c => char.IsControl(c) ? '?' : c)) + (text.Length > Longest ? "..." : "");
    }

    private static (string What, string Remedy)? Identify(ReadOnlySpan<byte> start)
    {
        const int TarSignatureAt = 257;
        ReadOnlySpan<byte> text = start[Ascii.TrimStart(start)];
        return start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => ("a zip archive", Extract),
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => ("a 7z archive", Extract),
            [0x04, 0x22, 0x4D, 0x18, ..] => ("an LZ4 file", Extract),
            [0x1F, 0x9D, ..] => ("a file packed by compress", Extract),
            _ when start.StartsWith("LZIP"u8) => ("an lzip file", Extract),
            _ when start.StartsWith("Rar!"u8) => ("a RAR archive", Extract),
            _ when start.IndexOf("\0ustar"u8) == TarSignatureAt - 1 => ("a tar archive", Extract),
            _ when Compression.Of(start) is not null => ("a compressed file inside a compressed file", Extract),
            _ when text.StartsWith("<"u8) => ("a web page or XML", Download),
            _ when text.StartsWith("version https://git-lfs"u8) => ("a Git LFS pointer", "Run \"git lfs pull\"."),
            _ when text.StartsWith("%PDF"u8) => ("a PDF document", NameFormula),
            _ when text.StartsWith("{"u8) => ("JSON or rich text", NameFormula),
            _ when text.StartsWith("aag "u8) || text.StartsWith("aig "u8) => ("an AIGER circuit", Convert),
            _ when text.StartsWith("(set-"u8) => ("an SMT-LIB script", OtherKind),
            _ => null,
        };
    }
}
