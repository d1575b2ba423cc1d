using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>A column of a table of runs, with what is known of it and the role that it is given.</summary>
internal sealed class Field(int index, ColumnHeader column, CellSummary cells)
{
    public int Index => index;

    public ColumnHeader Column => column;

    public CellSummary Cells => cells;

    /// <summary>What its heading says, without the solver's name where that is part of it.</summary>
    public Heading Heading { get; set; } = Heading.Of(column.Name);

    /// <summary>Null while it is undecided.</summary>
    public ColumnRole? Role { get; set; }

    /// <summary>Whether the user has given it its role.</summary>
    public bool IsNamed { get; set; }

    /// <summary>The solver that it belongs to, where each solver has its own columns.</summary>
    public string? Solver { get; set; } = column.Group;

    /// <summary>How messages and the user name it.</summary>
    public string Title => column.Name.Length == 0 ? Words.Number(index + 1)
        : column.Group is null ? column.Name
        : $"{column.Group} {column.Name}";

    public bool TellsOutcome =>
        Role is ColumnRole.Status or ColumnRole.Answer or ColumnRole.ExitCode or ColumnRole.Failure;
}
