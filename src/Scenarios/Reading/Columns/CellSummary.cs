using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>A summary of one column's cells, from which its role is inferred.</summary>
internal sealed class CellSummary
{
    private const int MostKept = 64;

    private readonly HashSet<string> _words = [];
    private readonly HashSet<string> _numbers = [];

    /// <summary>The first few different cells that are filled and are no numbers. True and false are words.</summary>
    public IReadOnlyCollection<string> Words => _words;

    /// <summary>The first few different numbers.</summary>
    public IReadOnlyCollection<string> Numbers => _numbers;

    public bool HasFractions { get; private set; }

    public bool IsBlank => _words.Count + _numbers.Count == 0;

    public bool Varies => _words.Count + _numbers.Count + (HasGaps ? 1 : 0) > 1;

    /// <summary>Whether it holds true and false alone, as words or as 1 and 0.</summary>
    public bool IsTruthValues => !IsBlank && _words.Concat(_numbers).All(Statuses.IsTruthValue);

    /// <summary>Whether each cell says how a run ended.</summary>
    public bool IsStatuses => IsTruthValues || (_numbers.Count == 0 && HasOnlyStatusWords);

    public bool HasOnlyStatusWords => _words.Count > 0 && _words.All(word => Statuses.OfRun(word) is not null);

    /// <summary>Whether it holds small whole numbers alone, and not just 0 and 1.</summary>
    public bool IsExitCodes => _words.Count == 0 && !HasFractions && !IsBlank && !IsTruthValues
        && _numbers.All(number => Numeral.TryPlain(number, out double code) && Math.Abs(code) < 256);

    /// <summary>Whether it could hold a solver's results: numbers, or failures in their place.</summary>
    public bool MayBeValues => _numbers.Count > 0 || _words.Any(word => char.IsDigit(word[0]) && word.Length < 12)
        || _words.All(word => Statuses.InPlaceOfTime(word) is not null);

    private bool HasGaps { get; set; }

    public static CellSummary[] Of(Sheet sheet, CancellationToken cancellation)
    {
        CellSummary[] profiles = [.. sheet.Columns.Select(_ => new CellSummary())];
        foreach (Row row in sheet.WholeRows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < profiles.Length; column++)
            {
                profiles[column].Add(row[column]);
            }
        }

        return profiles;
    }

    /// <summary>The profile of what an ARFF attribute declares, which spares a pass over a large file.</summary>
    public static CellSummary Of(ColumnHeader declared)
    {
        var profile = new CellSummary();
        Array.ForEach(declared.Categories is [] ? ["0.5"] : declared.Categories, profile.Add);
        return profile;
    }

    private void Add(string cell)
    {
        if (Numeral.IsMissing(cell) || cell == "--")
        {
            HasGaps = true;
        }
        else if (!char.IsLetter(cell[0]) && Numeral.TryParse(cell, () => '.', out double number))
        {
            HasFractions |= double.IsFinite(number) && !double.IsInteger(number);
            _ = _numbers.Count < MostKept && _numbers.Add(Foundation.Words.Number(number));
        }
        else
        {
            _ = _words.Count < MostKept && _words.Add(cell);
        }
    }
}
