using System.Reflection;
using System.Runtime.Loader;
using Selector.Foundation;
using Selector.Planning.Storage;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection.Storage;

namespace Selector.Planning.Tests;

public class ModelFileTests
{
    private static readonly Scenario Scenario = Synthetic.Scenario(14, [1, 1, 2]);

    [Fact]
    public void A_model_cut_anywhere_after_its_first_line_is_refused_as_cut_short()
    {
        byte[] whole = Bytes("knn");
        for (int length = Array.IndexOf(whole, (byte)'\n') + 1; length < whole.Length; length++)
        {
            Assert.StartsWith("my.model: this model is cut short", Refusal(whole[..length]));
        }
    }

    [Fact]
    public void A_changed_byte_is_refused_as_damage_on_loading_whichever_part_it_is_in()
    {
        byte[] bytes = Bytes("knn");
        for (int place = Array.IndexOf(bytes, (byte)'\n') + 1 + sizeof(int); place < bytes.Length; place++)
        {
            bytes[place] ^= 1;
            Assert.Contains("this model is damaged", Refusal(bytes));
            bytes[place] ^= 1;
        }
    }

    [Fact]
    public void A_later_version_is_refused_by_its_number() =>
        Assert.Contains(
            "later version of Selector: its format is 3",
            Refusal("Selector model, format 3\nanything"u8.ToArray()));

    [Theory]
    [InlineData("")]
    [InlineData("p cnf 1 1\n1 0\n")]
    public void Another_kind_of_file_is_refused_as_no_model(string text) =>
        Assert.Contains("not a Selector model", Refusal(System.Text.Encoding.ASCII.GetBytes(text)));

    [Fact]
    public void A_section_from_a_later_release_is_passed_over() =>
        Assert.Equal(PlanFrom(Bytes("knn")), PlanFrom(FileOf([("new", [1, 2, 3]), .. SectionsOf(Bytes("knn"))])));

    // Most mutants get a fitting checksum, so that they reach the checks behind it.
    [Fact]
    public void Every_mutant_is_refused_or_plans()
    {
        var random = new Random(1);
        byte[][] files = [.. Method.All.Where(method => method.Name != "p3s-cpu").Select(method => Bytes(method.Name))];
        int planned = 0;
        for (int mutant = 0; mutant < Mutants.Count; mutant++)
        {
            byte[] file = files[random.Next(files.Length)];
            try
            {
                Model model = Model.Load(
                    new MemoryStream(mutant % 4 == 0 ? Mutants.Of(file, mutant) : MutateData(file, random)),
                    "m");
                double[] features = [.. model.Features.Select(_ => random.NextDouble())];
                model.PlannerFor(new Budget(2, 100)).Preview("new", features);
                planned++;
            }
            catch (InputException refusal)
            {
                Assert.NotNull(refusal.Problem.Remedy);
            }
        }

        Assert.InRange(planned, Mutants.Count / 100, Mutants.Count * 3 / 4);
    }

    [Theory]
    [InlineData("regression")]
    [InlineData("clustering")]
    [InlineData("forest")]
    public void A_model_loads_and_plans_without_ML_NET_or_OR_Tools(string method)
    {
        var context = new WithoutLearners();
        Type self = context
            .LoadFromAssemblyName(typeof(ModelFileTests).Assembly.GetName())
            .GetType(typeof(ModelFileTests).FullName!)!;

        object? plan = self.GetMethod(nameof(PlanFrom), BindingFlags.NonPublic | BindingFlags.Static)!
            .Invoke(null, [Bytes(method)]);

        Assert.Equal(PlanFrom(Bytes(method)), plan);
    }

    private static string PlanFrom(byte[] bytes)
    {
        Model model = Model.Load(new MemoryStream(bytes), "m");
        return model.PlannerFor(new Budget(1, 100)).Forecast(model.FeaturesFor(Scenario, 0), 1).Describe();
    }

    private static byte[] Bytes(string method)
    {
        using var stream = new MemoryStream();
        ModelFile.Write(Model.Train(Scenario, new TrainingOptions { Method = method }), stream);
        return stream.ToArray();
    }

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<InputException>(() => Model.Load(new MemoryStream(bytes), "my.model")).Message;

    private static byte[] MutateData(byte[] file, Random random)
    {
        List<(string Name, byte[] Bytes)> sections = SectionsOf(file);
        int place = random.Next(sections.Count - (sections[^1].Bytes.Length == 0 ? 1 : 0));
        sections[place] = (sections[place].Name, Mutate(sections[place].Bytes, random));
        return FileOf(sections);
    }

    private static List<(string Name, byte[] Bytes)> SectionsOf(byte[] file)
    {
        var sections = ModelSections.Read(new MemoryStream(file[(Array.IndexOf(file, (byte)'\n') + 1)..]));
        return [.. sections.Names.Select(name => (name, Rest(sections.Open(name)).ToArray()))];

        static IEnumerable<byte> Rest(DataReader reader)
        {
            while (!reader.IsAtEnd)
            {
                yield return reader.Value<byte>();
            }
        }
    }

    private static byte[] FileOf(List<(string Name, byte[] Bytes)> sections)
    {
        using var stream = new MemoryStream();
        stream.Write("Selector model, format 2\n"u8);
        ModelSections.Write(
            sections.ConvertAll<(string, Action<DataWriter>)>(s => (s.Name, w => Array.ForEach(s.Bytes, w.Value))),
            stream);
        return stream.ToArray();
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(random.Next(2) == 0 ? bytes.Length : Math.Min(bytes.Length, 2500));
        byte[] extreme =
        [
            .. new[] { 0, 1, -1, int.MaxValue, int.MinValue, 0x7FC00000, 0x7F7FFFFF }.SelectMany(
                BitConverter.GetBytes),
        ];
        return random.Next(5) switch
        {
            0 => [.. bytes[..at], .. bytes[(at + 1)..]],
            1 => [.. bytes[..at], (byte)random.Next(256), .. bytes[at..]],
            2 => [.. bytes[..at], .. extreme.AsSpan(4 * random.Next(7), 4), .. bytes[Math.Min(bytes.Length, at + 4)..]],
            _ => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
        };
    }

    private sealed class WithoutLearners : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) => name.Name!.Split('.')[0] switch
        {
            "Selector" => LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll")),
            "Microsoft" or "Google" => throw new FileNotFoundException($"Planning asked for {name.Name}."),
            _ => null,
        };
    }
}
