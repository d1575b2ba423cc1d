using System.Globalization;
using System.Text.Json;
using Selector.Features;
using Selector.Scenarios;
using static Selector.Cli.FeaturesCommand;

namespace Selector.Cli;

/// <summary>Prints features: CSV row by row as they come, or one JSON document at the end.</summary>
internal sealed class FeaturesOutput(FeatureOptions settings, bool asJson)
{
    private readonly string[] _names = [.. settings.Steps.SelectMany(BaseFeatures.Of)];
    private readonly List<Measured> _forJson = [];
    private bool _hasHeader;

    public void Add(Measured measured)
    {
        Terminal.Warn(measured.Warnings);
        if (measured.Extraction is null)
        {
            Terminal.Error(measured.Refusal!);
        }
        else if (asJson)
        {
            _forJson.Add(measured);
        }
        else
        {
            ExplainMissing(measured.Path, measured.Extraction);
            PrintRow(measured.Path, measured.Extraction);
        }
    }

    public void Finish()
    {
        if (_forJson.Count > 0)
        {
            PrintJson();
        }
    }

    private static void ExplainMissing(string path, Extraction extraction)
    {
        if (extraction.Answer is { } decision)
        {
            string answer = decision.IsSatisfiable ? "satisfiable" : "unsatisfiable";
            Terminal.Note($"{path}: presolved. Simplifying shows it to be {answer}, so there is nothing to measure.");
        }
        else if (extraction.Steps.FirstOrDefault(step => step.Outcome != StepOutcome.Ok) is { } failed)
        {
            string limit = failed.Outcome == StepOutcome.Memout ? "the memory at hand"
                : failed.Step == BaseStep.CG ? "its limit on work or time"
                : "its time limit";
            Terminal.Note($"{path}: the step {failed.Step} is past {limit}, so features are missing.");
        }
    }

    private IEnumerable<double> Values(Extraction extraction) =>
        extraction.Steps.Where(step => settings.Steps.Contains(step.Step)).SelectMany(step => step.Values);

    private void PrintRow(string path, Extraction extraction)
    {
        List<string> row = [path];
        foreach (double value in Values(extraction))
        {
            row.Add(double.IsNaN(value) ? "?" : value.ToString(CultureInfo.InvariantCulture));
        }

        Console.Out.Write(CsvText.Format(_hasHeader ? [row] : [["instance", .. _names], row]));
        _hasHeader = true;
    }

    private void PrintJson()
    {
        using Stream output = Console.OpenStandardOutput();
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true });
        json.WriteStartObject();
        json.WriteString("definition", settings.Simplify ? BaseFeatures.Definition : null);
        json.WriteStartArray("instances");
        foreach (Measured measured in _forJson)
        {
            WriteInstance(json, measured, measured.Extraction!);
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    }

    private void WriteInstance(Utf8JsonWriter json, Measured measured, Extraction extraction)
    {
        json.WriteStartObject();
        json.WriteString("instance", measured.Path);
        json.WriteString(
            "answer", extraction.Answer is null ? null : extraction.Answer.IsSatisfiable ? "SAT" : "UNSAT");
        json.WriteNumber("reading_seconds", measured.ReadingSeconds);
        json.WriteStartArray("steps");
        foreach (StepResult step in extraction.Steps)
        {
            json.WriteStartObject();
            json.WriteString("name", step.Step.ToString());
            json.WriteString("status", step.Outcome.ToString().ToLowerInvariant());
            json.WriteNumber("seconds", step.Seconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("features");
        foreach ((string name, double value) in _names.Zip(Values(extraction)))
        {
            if (double.IsNaN(value))
            {
                json.WriteNull(name);
            }
            else
            {
                json.WriteNumber(name, value);
            }
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
