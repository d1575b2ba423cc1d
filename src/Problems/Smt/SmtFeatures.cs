using static Selector.Problems.QuickFeatures;

namespace Selector.Problems.Smt;

/// <summary>
/// After MachSMT (Scott, Niemetz, Preiner, Nejati and Ganesh, 2021): how often each kind of symbol occurs, and the
/// script's logic and size. Reading the script has counted all of it.
/// </summary>
internal static class SmtFeatures
{
    private static readonly (string Name, string Symbols)[] Classes =
    [
        ("assert", "assert"), ("declare", "declare-fun declare-const"), ("define", "define-fun define-fun-rec"),
        ("sort", "declare-sort declare-datatype declare-datatypes"), ("let", "let"), ("quantifier", "forall exists"),
        ("pattern", ":pattern"), ("and", "and"), ("or", "or =>"), ("not", "not"), ("ite", "ite"),
        ("equal", "= distinct xor"), ("compare", "< <= > >="), ("add", "+ -"), ("multiply", "*"),
        ("divide", "/ div mod"), ("bool", "Bool"), ("int", "Int"), ("real", "Real"), ("array", "select store"),
        ("bit_logic", "bvand bvor bvxor bvnot bvnand bvnor bvxnor"), ("bit_add", "bvadd bvsub bvneg"),
        ("bit_multiply", "bvmul bvudiv bvurem bvsdiv bvsrem bvsmod"), ("bit_shift", "bvshl bvlshr bvashr"),
        ("bit_slice", "extract concat zero_extend sign_extend"),
        ("bit_compare", "bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvcomp"),
        ("float", "fp fp.add fp.sub fp.mul fp.div fp.lt fp.leq fp.eq to_fp"),
        ("string", "str.++ str.len str.in_re str.substr str.contains str.at"),
    ];

    // What a logic's name says it has.
    private static readonly (string Name, string[] Marks)[] Theories =
    [
        ("quantifier_free", ["QF_"]), ("functions", ["UF"]), ("bit_vectors", ["BV"]), ("differences", ["DL"]),
        ("integers", ["IA", "IRA", "IDL"]), ("reals", ["RA", "RDL"]), ("nonlinear", ["NI", "NR"]),
    ];

    private static readonly List<int> ClassesOfSymbols = [];

    // For each first byte, a bit for each length. Most words are a script's own names, and this spares their lookup.
    private static readonly uint[] LengthsOfSymbols = new uint[256];

    public static NameTable Symbols { get; } = ListSymbols();

    public static int ClassCount => Classes.Length;

    public static int ClassNamed(string name) => Array.FindIndex(Classes, own => own.Name == name);

    /// <summary>−1 for a symbol that is not counted.</summary>
    public static int ClassOf(ReadOnlySpan<byte> symbol) =>
        symbol.Length < 20 && (LengthsOfSymbols[symbol[0]] & (1u << symbol.Length)) != 0
        && Symbols.Find(symbol) is >= 0 and int known
            ? ClassesOfSymbols[known]
            : -1;

    public static QuickFeatures Create() => new(
        "smt-quick/1",
        new QuickStep(
            "Symbols",
            [
                "words", "depth", "words_per_term", "numeral_share", "questions", "bit_width",
                .. Theories.Select(theory => "logic_" + theory.Name),
                .. Classes.Select(symbols => symbols.Name + "_share"),
            ],
            instance => Of(((SmtInstance)instance).Script)));

    private static double[] Of(Script script) =>
    [
        script.Words, script.Depth, Share(script.Words, script.Terms), Share(script.Numerals, script.Words),
        script.Statuses.Count, script.Width,
        .. Theories.Select(theory => Array.Exists(theory.Marks, script.Logic.Contains) ? 1.0 : 0),
        .. script.Counts.Select(count => Share(count, script.Words)),
    ];

    private static NameTable ListSymbols()
    {
        var table = new NameTable();
        for (int number = 0; number < Classes.Length; number++)
        {
            foreach (string symbol in Classes[number].Symbols.Split(' '))
            {
                table.Add(symbol);
                ClassesOfSymbols.Add(number);
                LengthsOfSymbols[symbol[0]] |= 1u << symbol.Length;
            }
        }

        return table;
    }
}
