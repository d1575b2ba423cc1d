namespace Selector.Tests;

/// <summary>
/// A wrapper around clasp whose parameter <c>mode</c> decides on which instances it gives up, crashes or lies, so that
/// the best portfolio does not depend on the machine's speed. It writes each call to a log.
/// </summary>
internal sealed class Moody
{
    private const string Script = """
        echo "$*" >> calls
        for instance; do :; done
        case "$1 $instance" in
          --mode=even*[02468].cnf | --mode=odd*[13579].cnf | --mode=all*) exec clasp "$instance" ;;
          --mode=plain*[013].cnf) exec clasp "$instance" ;;
          --mode=crash*) echo "no such heuristic" >&2; exit 3 ;;
          --mode=deny*) echo "s UNSATISFIABLE"; exit 20 ;;
          --mode=invent*) echo "s SATISFIABLE"; echo "v -1 -2 0"; exit 10 ;;
          --mode=hang*) exec sleep 1000 ;;
        esac
        echo "s UNKNOWN"
        """;

    private readonly Scratch _scratch;

    /// <summary>Writes the solver, its space, and satisfiable instances that are named by their numbers.</summary>
    public Moody(Scratch scratch, string space, int instances = 8)
    {
        Needs.Linux();
        Needs.Program("clasp");
        _scratch = scratch;
        scratch.Write("moody.sh", Script);
        scratch.Write("moody.pcs", space);
        for (int number = 0; number < instances; number++)
        {
            scratch.Write($"instances/{number}.cnf", $"p cnf {number + 2} 2\n1 2 0\n-1 {number + 2} 0\n");
        }

        Portfolio = scratch.Write("moody.toml", """
            [[solver]]
            name = "moody"
            command = ["sh", "moody.sh", "{parameters}", "{instance}"]
            parameters = "moody.pcs"
            """);
    }

    public string Portfolio { get; }

    public string Instances => _scratch.PathOf("instances");

    /// <summary>The arguments of each call so far.</summary>
    public string[] Calls => File.Exists(_scratch.PathOf("calls")) ? File.ReadAllLines(_scratch.PathOf("calls")) : [];
}
