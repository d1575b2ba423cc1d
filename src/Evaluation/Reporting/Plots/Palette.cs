using OxyPlot;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>
/// The plots' colours. Plots are drawn for paper; a dark page swaps each colour for its partner in CSS.
/// </summary>
internal static class Palette
{
    private static readonly (string Light, string Dark)[] Neutrals =
    [
        ("#1f2328", "#e6e8eb"), ("#667080", "#9aa4b2"), ("#e3e6ea", "#2f3540"), ("#c4dbf2", "#27486b"),
        ("#a9dfc4", "#1f6246"),
    ];

    // Okabe and Ito's colours, which colour-blind readers can tell apart, and then some of Paul Tol's.
    private static readonly (string Light, string Dark)[] Hues =
    [
        ("#0072b2", "#56a8e8"), ("#d55e00", "#f5893d"), ("#009e73", "#2fc79b"), ("#cc79a7", "#e39ac3"),
        ("#e69f00", "#f2c14e"), ("#56b4e9", "#a5dcfa"), ("#332288", "#9486e8"), ("#999933", "#bfbf55"),
        ("#882255", "#d9608f"), ("#117733", "#6fbf5f"), ("#8c5a2b", "#c29a70"), ("#aa4499", "#cf73d6"),
    ];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static OxyColor Ink => OxyColor.Parse(Neutrals[0].Light);

    public static OxyColor Muted => OxyColor.Parse(Neutrals[1].Light);

    public static OxyColor Grid => OxyColor.Parse(Neutrals[2].Light);

    /// <summary>A fill on which <see cref="Ink"/> can be read.</summary>
    public static OxyColor Pale => OxyColor.Parse(Neutrals[3].Light);

    /// <summary>Another such fill, for what is good.</summary>
    public static OxyColor PaleGreen => OxyColor.Parse(Neutrals[4].Light);

    public static string DarkStyles => string.Join('\n', Neutrals.Concat(Hues).Select(colour =>
        $"svg [fill=\"{colour.Light}\"] {{ fill: {colour.Dark}; }} "
        + $"svg [stroke=\"{colour.Light}\"] {{ stroke: {colour.Dark}; }}"));

    public static OxyColor Series(int index) => OxyColor.Parse(Hues[index % Hues.Length].Light);

    /// <summary>Where the colours start over, the markers are shifted, so that no two series look alike.</summary>
    public static MarkerType Marker(int index) => Markers[(index + (index / Hues.Length)) % Markers.Length];
}
