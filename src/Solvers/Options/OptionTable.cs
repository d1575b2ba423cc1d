using System.Text;
using Selector.Foundation;

namespace Selector.Solvers.Options;

/// <summary>All options of one engine.</summary>
public sealed class OptionTable
{
    private readonly List<EngineOption> _options = [];

    internal OptionTable()
    {
    }

    /// <summary>The options, in the order of the help.</summary>
    public IReadOnlyList<EngineOption> Options => _options.AsReadOnly();

    /// <summary>Every option at its default.</summary>
    public EngineSettings Defaults => new(this, new double[]?[_options.Count]);

    /// <summary>The options of some scopes as a parameter space, in the PCS syntax of SMAC 2.10 and later.</summary>
    public string ParameterSpace(params OptionScope[] scopes)
    {
        EngineOption[] chosen = [.. _options.Where(option => scopes.Contains(option.Scope))];
        var text = new StringBuilder();
        foreach (EngineOption option in chosen)
        {
            text.Append(option.Parameter).Append('\n');
        }

        foreach (EngineOption option in chosen)
        {
            if (option.Condition is var (parent, value) && chosen.Contains(parent))
            {
                text.Append(option.Name + " | " + parent.Name + " == " + parent.Format(value)).Append('\n');
            }
        }

        return text.ToString();
    }

    internal EngineOption Find(string name)
    {
        if (_options.Find(option => option.Name == name) is { } found)
        {
            return found;
        }

        string remedy = Spelling.Suggest(name, _options.ConvertAll(option => option.Name));
        throw new InputException($"the engine has no option \"{name}\".", remedy);
    }

    internal WholeOption Whole(
        OptionScope scope, string name, string value, long least, long most, string help, Condition? when = null) =>
        Add(new WholeOption(name, scope, help, value, least, most) { Condition = when });

    internal RealOption Real(
        OptionScope scope, string name, string value, double least, double most, string help, Condition? when = null) =>
        Add(new RealOption(name, scope, help, value, least, most) { Condition = when });

    internal SwitchOption Switch(OptionScope scope, string name, string value, string help, Condition? when = null) =>
        Add(new SwitchOption(name, scope, help, value) { Condition = when });

    internal ChoiceOption Choice(
        OptionScope scope, string name, string value, string words, string help, Condition? when = null) =>
        Add(new ChoiceOption(name, scope, help, value, words.Split('|')) { Condition = when });

    private T Add<T>(T option)
        where T : EngineOption
    {
        option.Row = _options.Count;
        _options.Add(option);
        return option;
    }
}
