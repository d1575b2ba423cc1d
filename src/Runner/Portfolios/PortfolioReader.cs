using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>Turns a portfolio file into a <see cref="Portfolio"/>, as docs/portfolio.md describes it.</summary>
internal static class PortfolioReader
{
    public const int Version = 2;

    private const int MostThreads = 4096;
    private const string ExampleCommand = "[\"program\", \"--flag\", \"{instance}\"]";

    /// <summary>Reads all it can. Relative paths start at <paramref name="folder"/>, or the current one.</summary>
    public static PortfolioInspection Read(string text, string file, string? folder)
    {
        List<Problem> errors = [];
        var portfolio = new Portfolio([]);
        if (TomlTable.Parse(text, file, errors) is { } document)
        {
            portfolio = ReadPortfolio(new Section(document, file, errors), folder);
        }

        if (errors.Count == 0 && portfolio.Solvers.Count == 0)
        {
            const string Remedy = "Add the line [[solver]] and then a line such as name = \"cadical\".";
            errors.Add(new Problem(file, null, "it lists no solver.", Remedy));
        }

        return new PortfolioInspection(file, portfolio, [.. errors.OrderBy(error => error.Line)]);
    }

    private static Portfolio ReadPortfolio(Section top, string? folder)
    {
        var portfolio = new Portfolio([]);
        if (top.Count("version", int.MaxValue) is > Version and var version)
        {
            string cause = $"this portfolio has version {version}, and this Selector reads up to version {Version}.";
            top.Refuse("version", cause, "Install a later Selector.");
            return portfolio;
        }

        SolvedRule? sharedRule = null;
        foreach (Section problem in top.Sections("problem"))
        {
            ProblemKind? kind = ReadKind(problem);
            string? home = ReadPath(problem, "folder", folder) ?? folder;
            List<string>? check = ReadCommand(problem, "check_command", Placeholders.OfCheckCommands);
            sharedRule = RuleReading.OfProblem(problem, check, home);
            List<string>? features = ReadCommand(problem, "feature_command", Placeholders.OfCommands);
            portfolio = portfolio with
            {
                StatedKind = kind,
                ProblemName = problem.Text("name") ?? kind?.Name.ToUpperInvariant() ?? Portfolio.DefaultName,
                FeatureCommand = features is null ? null : new FeatureCommand(features) { Folder = home },
            };
            problem.RefuseOtherKeys();
        }

        List<Section> sections = top.Sections("solver");
        top.RefuseOtherKeys();
        bool isDefault = portfolio.ProblemName.Equals(Portfolio.DefaultName, StringComparison.OrdinalIgnoreCase);
        bool needsRule = portfolio.StatedKind is null && (!isDefault || sections.Exists(RuleReading.IsIn));
        return portfolio with { Solvers = ReadSolvers(sections, folder, sharedRule, needsRule, portfolio.StatedKind) };
    }

    private static ProblemKind? ReadKind(Section problem)
    {
        try
        {
            return problem.Text("kind") is { } name ? ProblemKind.Named(name) : null;
        }
        catch (InputException refusal)
        {
            problem.Refuse("kind", refusal.Problem.Cause, refusal.Problem.Remedy!);
            return null;
        }
    }

    private static List<PortfolioSolver> ReadSolvers(
        List<Section> sections, string? folder, SolvedRule? sharedRule, bool needsRule, ProblemKind? kind)
    {
        List<PortfolioSolver> solvers = [];
        foreach (Section section in sections)
        {
            SolvedRule? rule = RuleReading.OfSolver(section, sharedRule);
            if (ReadSolver(section, folder) is not { } solver)
            {
                continue;
            }

            (string Cause, string Remedy)? fault =
                solvers.Exists(other => other.Name == solver.Name)
                    ? ($"there is a solver \"{solver.Name}\" already.", "Give each a name of its own.")
                : rule is null && (needsRule || sharedRule is { CheckCommand: not null })
                    ? ($"the problem is not {Portfolio.DefaultName}, and nothing says when "
                        + $"\"{solver.Name}\" has solved an instance.",
                        "Give solved_exit_codes, solved_pattern or verdict_pattern, here or under [problem].")
                : kind is not null && rule is not null
                    ? ($"Selector reads answers to {kind.Name} itself.", "Remove the kind, or the patterns.")
                : kind is not null && solver.MisfitFor(kind) is { } misfit
                    ? ($"{misfit} is no solver for {kind.Name} problems.",
                        Spelling.Suggest(misfit, [.. kind.Solvers.Select(profile => profile.Name)]))
                : null;
            if (fault is var (cause, remedy))
            {
                section.Refuse("name", cause, remedy);
                continue;
            }

            solvers.Add(solver with { SolvedRule = rule });
        }

        return solvers;
    }

    private static PortfolioSolver? ReadSolver(Section section, string? folder)
    {
        PortfolioSolver? solver = WithProgram(ReadNameAndCommand(section), section);
        IReadOnlyList<string>? before = ReadPreprocessor(section);
        int threads = section.Count("threads", MostThreads) ?? 1;
        int? cpuLimit = section.Count("cpu_limit", int.MaxValue);
        int? outputLimit = section.Count("output_limit", int.MaxValue);
        string? ownFolder = ReadPath(section, "folder", folder);
        string? parameterFile = ReadPath(section, "parameters", folder);
        List<KeyValuePair<string, string>> values = section.Pairs("values") ?? [];
        List<string>? pattern = section.Arguments("parameter_pattern", "[\"-{name}\", \"{value}\"]", mayBeLine: true);
        CheckPlaceholders(section, "parameter_pattern", pattern, Placeholders.OfParameterPatterns);
        section.RefuseOtherKeys();
        if (solver is null)
        {
            return null;
        }

        if (threads > 1 && solver.Base is not null && !Placeholders.Occurs(Placeholders.Threads, solver.Command))
        {
            section.Refuse("threads", $"{solver.Base} runs on one thread only.", "Remove this line.");
        }

        if (values.Count > 0 && !Placeholders.Occurs(Placeholders.Parameters, solver.Command))
        {
            section.Refuse("values", "the command has no place for these values.", "Add \"{parameters}\" to it.");
        }

        // A well-known solver needs a folder only where a parameter's value might be a path.
        bool needsFolder = solver.Base is null || values.Count > 0 || section.Has("program")
            || (before is not null && WellKnownSolvers.NameOfPreprocessor(before) is null);
        return solver with
        {
            Before = before ?? solver.Before,
            Threads = threads,
            CpuLimit = cpuLimit,
            OutputLimit = outputLimit,
            Folder = ownFolder ?? (needsFolder ? folder : null),
            ParameterFile = parameterFile,
            Values = values,
            ParameterPattern = pattern ?? solver.ParameterPattern,
        };
    }

    private static PortfolioSolver? ReadNameAndCommand(Section section)
    {
        string? name = section.Text("name")?.Trim();
        string? baseName = section.Text("base")?.Trim();
        List<string>? command = ReadCommand(section, "command", Placeholders.OfCommands);
        if (!section.Has("name") || (name is not null && name.AsSpan().ContainsAnyInRange('\0', '\u001F')))
        {
            section.Refuse("name", "this solver needs a name, on one line.", "Write it as name = \"cadical\".");
            return null;
        }

        if (section.Has("command") && section.Has("base"))
        {
            section.Refuse("base", "this solver has both a base and a command.", "Keep one of them.");
        }

        if (name is null || section.Has("command"))
        {
            return name is null || command is null ? null : new PortfolioSolver(name, command);
        }

        if (WellKnownSolvers.Find(baseName ?? name) is { } known)
        {
            return known with { Name = name };
        }

        string suggestion = Spelling.Suggest(baseName ?? name, WellKnownSolvers.Names);
        section.Refuse(
            baseName is null ? "name" : "base",
            $"\"{baseName ?? name}\" is not a well-known solver, and has no command.",
            $"{suggestion} Or add command = {ExampleCommand}.");
        return null;
    }

    private static PortfolioSolver? WithProgram(PortfolioSolver? solver, Section section)
    {
        if (section.Text("program") is not { } program || solver is null)
        {
            return solver;
        }

        if (solver.Base is null || EngineCall.Of(solver) is not null)
        {
            const string Cause = "only a well-known solver that is not built in takes a program.";
            section.Refuse("program", Cause, "Remove this line. A command begins with its own program.");
            return solver;
        }

        return solver.Before is { } before
            ? solver with { Before = [program, .. before.Skip(1)] }
            : solver with { Command = [program, .. solver.Command.Skip(1)] };
    }

    private static IReadOnlyList<string>? ReadPreprocessor(Section section)
    {
        const string Key = "before";
        const string Example = "[\"program\", \"{instance}\", \"{output}\"]";
        if (section.IsText(Key))
        {
            string? name = section.Text(Key)?.Trim();
            IReadOnlyList<string>? known = SolverProfile.Named(name)?.Before;
            if (name is not null && known is null)
            {
                string suggestion = Spelling.Suggest(name, [.. WellKnownSolvers.Preprocessors.Select(own => own.Name)]);
                string cause = $"{Words.Quote(name)} is not a well-known preprocessor.";
                section.Refuse(Key, cause, $"{suggestion} Or write it as {Key} = {Example}.");
            }

            return known;
        }

        List<string>? command = ReadCommand(section, Key, Placeholders.OfPreprocessors, Example);
        if (command is not null && !Placeholders.OfPreprocessors.All(word => Placeholders.Occurs(word, command)))
        {
            section.Refuse(Key, "a preprocessor needs {instance} and {output}.", $"Write it as {Key} = {Example}.");
            return null;
        }

        return command;
    }

    private static List<string>? ReadCommand(
        Section section, string key, string[] placeholders, string example = ExampleCommand)
    {
        List<string>? command = section.Arguments(key, example);
        if (command is not null && command[0].Trim().Length == 0)
        {
            section.Refuse(key, "the command names no program.", $"Write it as {key} = {example}.");
            return null;
        }

        CheckPlaceholders(section, key, command, placeholders);
        return command;
    }

    // An argument with blanks in it may be a script, whose braces are its own.
    private static void CheckPlaceholders(Section section, string key, List<string>? arguments, string[] known)
    {
        foreach (string argument in arguments?.FindAll(argument => !argument.Any(char.IsWhiteSpace)) ?? [])
        {
            foreach (string word in Placeholders.WordsIn(argument).FindAll(word => !known.Contains(word)))
            {
                string suggestion = Spelling.Suggest($"{{{word}}}", [.. known.Select(other => $"{{{other}}}")]);
                string remedy = $"{suggestion} Double the braces to keep them.";
                section.Refuse(key, $"{{{word}}} is not a placeholder.", remedy);
            }
        }
    }

    private static string? ReadPath(Section section, string key, string? folder) => section.Text(key) is { } path
        ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder ?? "", path)))
        : null;
}
