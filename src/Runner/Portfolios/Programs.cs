namespace Selector.Runner;

/// <summary>Finds the program that a command names.</summary>
internal static class Programs
{
    private const UnixFileMode Executable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>
    /// The absolute path of a program, or null. A path starts at <paramref name="folder"/>; a bare name is sought on
    /// the PATH first. A link to Selector that bears a solver's name is passed over.
    /// </summary>
    public static string? Find(string program, string? folder) => All(program, folder).FirstOrDefault();

    /// <summary>Every program that <see cref="Find"/> could find, in the order of the search.</summary>
    public static IEnumerable<string> All(string program, string? folder) =>
        Candidates(program, folder).Where(path => MayRun(path) && !IsStandIn(path));

    /// <summary>The second of the different programs of one name on the PATH, or null. Wrappers do not count.</summary>
    public static string? SecondBuildOf(string program) =>
        All(program, folder: null).DistinctBy(FileStamp.Of).ToList() is [_, _, ..] all
            ? all.Where(path => !IsScript(path)).ElementAtOrDefault(1)
            : null;

    public static bool IsScript(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return file.ReadByte() == '#';
        }
        catch (UnauthorizedAccessException)
        {
            // Only a compiled program can be run without being read.
            return false;
        }
    }

    /// <summary>Why <see cref="Find"/> finds nothing, as a clause.</summary>
    public static string WhyNot(string program, string? folder)
    {
        if (Candidates(program, folder).FirstOrDefault(File.Exists) is { } file)
        {
            return MayRun(file) ? $"{file} is Selector itself" : $"{file} is not executable";
        }

        return IsBareName(program)
            ? $"\"{program}\" is not on the PATH"
            : $"{Candidates(program, folder)[0]} does not exist";
    }

    private static bool IsBareName(string program) => Path.GetFileName(program) == program;

    private static List<string> Candidates(string program, string? folder)
    {
        string searchPath = IsBareName(program) ? Environment.GetEnvironmentVariable("PATH") ?? "" : "";
        string[] starts = searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

        // A well-known solver has no folder, and must not be taken from wherever the user happens to be.
        starts = folder is null && IsBareName(program) ? starts : [.. starts, folder ?? "."];
        string[] ends = OperatingSystem.IsWindows() ? ["", ".exe"] : [""];
        return [.. from start in starts from end in ends select Path.GetFullPath(Path.Combine(start, program + end))];
    }

    private static bool IsStandIn(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true) is { } target
        && (target.Name == "selector" || target.FullName == Environment.ProcessPath)
        && RealSolver.IsWellKnown(path);

    private static bool MayRun(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (IOException)
        {
            // A link to nothing exists, but has no mode.
            return false;
        }
    }
}
