using System.Globalization;
using System.Text;
using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>
/// The model file: a line of text with the format's version, and then the <see cref="ModelParts"/>. They hold numbers
/// and texts, never a type's name or code, and every index in them is checked.
/// </summary>
internal static class ModelFile
{
    public const int Version = 1;

    private const string Magic = "Selector model, format ";
    private const string TrainAgain = "Copy it again, or make a new one with \"selector train\".";

    public static bool Begins(string path)
    {
        using FileStream file = InputFile.Open(path);
        return FirstLine(file).StartsWith(Magic, StringComparison.Ordinal);
    }

    public static void Write(Model model, Stream stream)
    {
        using MemoryStream head = new(), strategy = new();
        var writer = new DataWriter(head);
        model.Provenance.Write(writer);
        model.Experience.Write(writer);
        model.Presolver.Write(writer);
        model.Strategy?.Write(new DataWriter(strategy));
        stream.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{Magic}{Version}\n")));
        ModelParts.Write(Written(head), Written(strategy), stream);

        static Span<byte> Written(MemoryStream part) => part.GetBuffer().AsSpan(0, (int)part.Length);
    }

    public static Model Read(Stream stream, string name)
    {
        CheckVersion(FirstLine(stream), name);
        return RefusingDamage(name, () => Parse(ModelParts.Read(stream), name));
    }

    private static T RefusingDamage<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EndOfStreamException e)
        {
            throw new InputException(new Problem(name, null, "this model is cut short.", TrainAgain), e);
        }
        catch (InvalidDataException e)
        {
            throw new InputException(new Problem(name, null, $"this model is damaged: {e.Message}.", TrainAgain), e);
        }
    }

    private static string FirstLine(Stream stream)
    {
        var line = new StringBuilder();
        while (line.Length < 2 * Magic.Length && stream.ReadByte() is int next and >= 0 and not '\n')
        {
            line.Append((char)next);
        }

        return line.ToString();
    }

    private static void CheckVersion(string line, string name)
    {
        if (!line.StartsWith(Magic, StringComparison.Ordinal))
        {
            throw new InputException(name, null, "this is not a Selector model.", "Make one with \"selector train\".");
        }

        if (
            !int.TryParse(line[Magic.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out int version)
            || version < 1)
        {
            throw new InputException(name, null, "this model is damaged: its version is unreadable.", TrainAgain);
        }

        if (version > Version)
        {
            throw new InputException(
                name,
                null,
                $"this model is from a later version of Selector: its format is {version}, not {Version}.",
                "Update Selector, or train the model again.");
        }
    }

    private static Model Parse(ModelParts parts, string name)
    {
        var reader = new DataReader(parts.Head);
        var provenance = Provenance.Read(reader);
        Solver[] solvers = Experience.ReadSolvers(reader);
        Lazy<Groundwork> groundwork = Lazily(() => ParseGroundwork(reader, solvers, provenance.Features.Count));
        Lazy<IStrategy?> strategy = Lazily(() => ParseStrategy(parts, provenance.Method, groundwork.Value.Experience));
        return new Model(provenance, solvers, groundwork, strategy);

        Lazy<T> Lazily<T>(Func<T> read) => new(() => RefusingDamage(name, read));
    }

    private static Groundwork ParseGroundwork(DataReader reader, Solver[] solvers, int features)
    {
        var groundwork = new Groundwork(Experience.Read(reader, solvers, features), Presolver.Read(reader));
        DataReader.Require(reader.IsAtEnd, "it holds more than a model");
        return groundwork;
    }

    private static IStrategy? ParseStrategy(ModelParts parts, Method method, Experience experience)
    {
        var reader = new DataReader(parts.InflateStrategy());
        bool learned = !method.UsesFeatures || experience.Training.Count > 0;
        IStrategy? strategy = learned ? method.Read(reader, experience) : null;
        DataReader.Require(reader.IsAtEnd, "it holds more than a model");
        return strategy;
    }
}
