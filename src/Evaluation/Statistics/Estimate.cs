namespace Selector.Evaluation.Statistics;

/// <summary>A 95% confidence interval.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
internal readonly record struct Interval(double Low, double High);

/// <summary>A figure on the instances at hand, and where it may lie on others like them.</summary>
/// <param name="Value">The figure; null where it is undefined.</param>
/// <param name="Interval">Null where the figure is undefined on too many resamples.</param>
internal readonly record struct Estimate(double? Value, Interval? Interval);
