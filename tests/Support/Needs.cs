namespace Selector.Tests;

/// <summary>Finds what a test needs beyond the SDK, and skips the test with the reason where it is absent.</summary>
internal static class Needs
{
    /// <summary>A path in the public data.</summary>
    public static string Data(string relativePath)
    {
        string? root = Environment.GetEnvironmentVariable("SELECTOR_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "Needs the public data: set SELECTOR_DATA to its folder.");
        return Path.GetFullPath(Path.Combine(root!, relativePath));
    }

    /// <summary>The path of an installed program.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"Needs {name} on the PATH.");
        return path!;
    }

    public static void Linux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
}
