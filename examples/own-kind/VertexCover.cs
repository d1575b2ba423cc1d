using System.Text;
using Selector.Problems;

/// <summary>The fewest vertices that touch every edge of a graph in DIMACS form.</summary>
internal sealed class VertexCover : ProblemKind
{
    public override string Name => "vertex-cover";

    public override IReadOnlyList<string> FileExtensions => [".graph"];

    // Solutions have a value, so a solver that is stopped gets a moment to print its best.
    public override double SecondsToStop => 0.2;

    // Each prints the vertices of a cover. Of an edge that is still open, one takes both ends, and the other its
    // second.
    public override IReadOnlyList<SolverProfile> Solvers { get; } =
    [
        new("matching", "awk", "/^e/ && !c[$2] && !c[$3] { c[$2] = c[$3] = 1; print $2, $3 }", "{instance}"),
        new("second-ends", "awk", "/^e/ && !c[$2] && !c[$3] { c[$3] = 1; print $3 }", "{instance}"),
    ];

    public override bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("p edge"u8);

    public override Instance Open(string path, CancellationToken cancellation) => new Graph(path);

    private static int[] NumbersIn(string text) =>
        Array.ConvertAll(text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries), int.Parse);

    private sealed class Graph(string path) : Instance
    {
        private readonly int[][] _edges =
            [.. File.ReadLines(path).Where(line => line.StartsWith('e')).Select(line => NumbersIn(line[1..]))];

        public override string Path => path;

        public override void WriteCopy(Stream stream) => stream.Write(File.ReadAllBytes(path));

        public override ClaimReader NewReader() => new CoverReader();

        // The value is worked out here, so that no solver has to be believed.
        public override Finding Verify(Claim claim)
        {
            var cover = (HashSet<int>)claim.Solution!;
            return _edges.All(cover.Overlaps)
                ? new Finding(claim with { Objective = cover.Count, Sense = Sense.Minimise }, Verification.Checked)
                : Finding.Refuted(claim, "an edge is left open");
        }
    }

    private sealed class CoverReader : ClaimReader
    {
        private readonly StringBuilder _printed = new();

        public override bool IsComplete => false;

        public override void Read(ReadOnlySpan<byte> bytes) => _printed.Append(Encoding.ASCII.GetString(bytes));

        public override Claim? Conclude(int? exitCode) =>
            exitCode == 0 ? new Claim(ClaimKind.Feasible) { Solution = NumbersIn($"{_printed}").ToHashSet() } : null;
    }
}
