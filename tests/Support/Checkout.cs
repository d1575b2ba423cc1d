namespace Selector.Tests;

/// <summary>The project's own files.</summary>
internal static class Checkout
{
    public static string PathOf(string relativePath)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Selector.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside the checkout.");
        }

        return Path.Combine(folder.FullName, relativePath);
    }
}
