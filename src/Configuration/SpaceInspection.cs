using Selector.Configuration.Spaces;
using Selector.Foundation;

namespace Selector.Configuration;

/// <summary>What a PCS file holds, as a configuration would read it.</summary>
public sealed class SpaceInspection
{
    private SpaceInspection(ParameterSpace space) => Parameters = space.Describe();

    /// <summary>Its parameters, in the file's order.</summary>
    public IReadOnlyList<DescribedParameter> Parameters { get; }

    /// <summary>Reads a file in the old syntax or the new one.</summary>
    /// <exception cref="InputException">It is missing or faulty.</exception>
    public static SpaceInspection Of(string path) => new(ParameterSpace.Read(path));
}

/// <summary>A parameter, for people to read.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Domain">Its values, or its range.</param>
/// <param name="Default">Its default value.</param>
/// <param name="IsConditional">Whether it is active only for some values of others.</param>
public sealed record DescribedParameter(string Name, string Domain, string Default, bool IsConditional);
