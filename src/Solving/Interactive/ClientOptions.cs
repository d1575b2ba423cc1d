using System.Globalization;
using Selector.Problems.Smt;

namespace Selector.Solving.Interactive;

/// <summary>The options that concern the dialogue itself. Selector keeps them, and no solver gets them.</summary>
internal sealed class ClientOptions
{
    /// <summary>Whether a command that has nothing else to print prints "success".</summary>
    public bool PrintsSuccess { get; private set; }

    /// <summary>Whether z3 was told to keep to the standard where its habits differ.</summary>
    public bool IsCompliant { get; private set; }

    /// <summary>The client's limit on each check.</summary>
    public double Seconds { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether an option is one of SMT-LIB's that only say what may be asked later.</summary>
    public static bool IsStandard(string option) =>
        option.StartsWith(":produce-", StringComparison.Ordinal) || option == ":global-declarations";

    /// <summary>The reply to a command that sets or gets such an option; null for any other.</summary>
    public SmtReply? Take(SmtCommand command)
    {
        switch (command.Name, command.Option?.ToLowerInvariant())
        {
            case ("get-option", _) when command.Arguments is [":print-success"]:
                return new SmtReply(PrintsSuccess ? "true\n" : "false\n");
            case ("get-option", _) when command.Arguments is [":timeout" or ":tlimit-per"] && double.IsFinite(Seconds):
                return new SmtReply(string.Create(CultureInfo.InvariantCulture, $"{1000 * Seconds:F0}\n"));
            case (_, ":print-success") when command.Arguments is [_, var value and ("true" or "false")]:
                PrintsSuccess = value == "true";
                return SmtReply.Success;
            case (_, ":smtlib2_compliant" or ":smtlib2-compliant"):
                IsCompliant = command.Arguments is [_, "true"];
                PrintsSuccess |= IsCompliant;
                return null;
            case (_, ":timeout" or ":tlimit-per") when command.Arguments is [_, var value]
                && ulong.TryParse(value, NumberStyles.None, null, out ulong milliseconds):
                Seconds = milliseconds is 0 or >= uint.MaxValue ? double.PositiveInfinity : milliseconds / 1000.0;
                return SmtReply.Success;
            case (_, ":regular-output-channel"):
                return command.Arguments is [_, "\"stdout\""] ? SmtReply.Success : SmtReply.Unsupported;
            case (_, ":diagnostic-output-channel"):
                return SmtReply.Success;
            default:
                return null;
        }
    }

    public void Reset() => (PrintsSuccess, Seconds) = (false, double.PositiveInfinity);
}
