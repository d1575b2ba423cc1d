namespace Selector.Scenarios.Sheets;

/// <summary>A row's cells as text, and the line on which it starts.</summary>
internal sealed record Row(long Line, string[] Cells)
{
    /// <summary>The number of cells up to the last one that holds something.</summary>
    public int Reach
    {
        get
        {
            int reach = Cells.Length;
            while (reach > 0 && Cells[reach - 1].Length == 0)
            {
                reach--;
            }

            return reach;
        }
    }

    public string this[int column] => Cells[column];
}
