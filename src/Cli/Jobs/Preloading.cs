using Selector.Solving;

namespace Selector.Cli;

/// <summary>Has a second core load the code that a solve will need, from before its command line is read.</summary>
internal static class Preloading
{
    // A wrong guess at the flags costs only time.
    public static void Begin(string[] arguments)
    {
        if (Environment.ProcessorCount == 1)
        {
            return;
        }

        (bool hasModel, bool hasPortfolio) = (Has("--model"), Has("--portfolio"));
        new Thread(() => LoadSlowest(readsToml: hasModel || hasPortfolio)) { IsBackground = true }.Start();
        if (hasPortfolio && !hasModel)
        {
            LoadWhileWaitingForToml();
        }

        bool Has(string flag) => Array.Exists(arguments, given => given.StartsWith(flag, StringComparison.Ordinal));
    }

    private static void LoadSlowest(bool readsToml)
    {
        if (readsToml)
        {
            WarmUp.Portfolios();
        }
        else
        {
            WarmUp.Engine();
        }

        Console.Out.Write("");
        WarmUp.Processes();
    }

    private static void LoadWhileWaitingForToml()
    {
        WarmUp.Formulas();
        WarmUp.Turns();
    }
}
