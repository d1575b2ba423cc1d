using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>Maps of the instance space: which solver wins where, and where the method under study loses.</summary>
internal static class MapTopic
{
    private const int MostSolvers = 6;
    private const double Height = 360;

    public static Topic? Of(Study study)
    {
        if (InstanceSpace.Of(study.Scenario, study.Importance) is not { } space)
        {
            return null;
        }

        const string Text = "Each dot is an instance, and those with like features lie together. The axes are the "
            + "principal components of the most important features. Where one colour fills a region, features tell "
            + "who wins; where colours mix, they do not.";
        return new Topic(
            "A map of the instances",
            Text,
            [],
            [Winners(study, space), .. study.Diagnoses.Select(diagnosis => Losses(study, space, diagnosis))]);
    }

    private static Plot Winners(Study study, InstanceSpace space)
    {
        IReadOnlyList<int> best = study.Result.VirtualBest.Solvers;
        ILookup<int, int> won = Enumerable.Range(0, best.Count)
            .ToLookup(instance => study.Scenario.IsSolved(instance, best[instance]) ? best[instance] : -1);
        IEnumerable<int> winners = won.Select(own => own.Key).Where(solver => solver >= 0);
        int[] named = [.. winners.OrderByDescending(solver => won[solver].Count()).Take(MostSolvers)];
        IEnumerable<int> rest = won.ExceptBy(named, own => own.Key).SelectMany(own => own);
        Canvas canvas = Plane(space);
        canvas.Dots("others, or none", Palette.Muted, PointsOf(space, rest));
        foreach ((int rank, int solver) in named.Index())
        {
            string name = Canvas.Label(study.Scenario.Solvers[solver].Name);
            var colour = OxyColor.FromAColor(200, Palette.Series(rank));
            canvas.Dots(name, colour, PointsOf(space, won[solver]), Palette.Marker(rank));
        }

        string outlined = Outline(canvas, space, study.Diagnoses[0].Worst);
        return canvas.Finish("map-winners", "Who wins where", $"The best solver on each instance.{outlined}");
    }

    private static Plot Losses(Study study, InstanceSpace space, Diagnosis diagnosis)
    {
        ILookup<int, int> byVerdict = Enumerable.Range(0, space.Points.Length).ToLookup(diagnosis.CompareOn);
        Canvas canvas = Plane(space);
        canvas.Dots("level", Palette.Pale, PointsOf(space, byVerdict[0]), size: 2);
        Mark("wins", byVerdict[-1], Palette.Series(2), MarkerType.Circle);
        Mark("loses", byVerdict[1], Palette.Series(1), MarkerType.Diamond);
        string rule =
            study.IsTimed ? " A win or a loss is a failure of one side, or a factor of 2 in a longer run." : "";
        string outlined = Outline(canvas, space, diagnosis.Worst);
        int cores = diagnosis.Result.Cores;
        return canvas.Finish(
            $"map-losses-{Display.Whole(cores)}",
            $"Where {study.Subject} loses on {Words.Count(cores, "core")}",
            $"{study.Subject} against {diagnosis.Rival}.{rule}{outlined}",
            cores);

        void Mark(string verb, IEnumerable<int> some, OxyColor colour, MarkerType marker) =>
            canvas.Dots($"{verb} ({Display.Whole(some.Count())})", colour, PointsOf(space, some), marker, size: 3.5);
    }

    private static Canvas Plane(InstanceSpace space)
    {
        DataPoint[] all = [.. space.Points.OfType<DataPoint>()];
        Axis[] axes =
        [
            Axes.Around(AxisPosition.Bottom, space.Across, all.Min(point => point.X), all.Max(point => point.X)),
            Axes.Around(AxisPosition.Left, space.Up, all.Min(point => point.Y), all.Max(point => point.Y)),
        ];

        // The components have no unit.
        Array.ForEach(axes, axis => axis.LabelFormatter = _ => "");
        return new Canvas(axes[0], axes[1], Height);
    }

    private static IEnumerable<DataPoint> PointsOf(InstanceSpace space, IEnumerable<int> instances) =>
        instances.Select(instance => space.Points[instance]).OfType<DataPoint>();

    /// <summary>Draws a box around most of a family, and gives the sentence that says so.</summary>
    private static string Outline(Canvas canvas, InstanceSpace space, FamilyStanding? family)
    {
        if (family is null || PointsOf(space, family.Instances).ToArray() is not [_, ..] points)
        {
            return "";
        }

        (double left, double right) = Range(point => point.X);
        (double low, double high) = Range(point => point.Y);
        DataPoint[] corners = [new(left, low), new(right, low), new(right, high), new(left, high), new(left, low)];
        canvas.Line(family.Name, Palette.Ink, corners, LineStyle.Dash);
        return $" The dashed box holds most of the family {family.Name}.";

        (double, double) Range(Func<DataPoint, double> coordinate)
        {
            double[] all = [.. space.Points.OfType<DataPoint>().Select(coordinate)];
            double margin = 0.02 * (all.Max() - all.Min());
            IEnumerable<double> own = points.Select(coordinate);
            return (own.Quantile(0.03) - margin, own.Quantile(0.97) + margin);
        }
    }
}
