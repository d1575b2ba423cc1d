namespace Selector.Scenarios;

/// <summary>Compares the words of headings, keys and statuses loosely.</summary>
internal static class Keyword
{
    /// <summary>The letters and digits in lower case: "Instance ID" and "instance_id" are the same keyword.</summary>
    public static string Of(string word) =>
        word.All(char.IsAsciiLetterLower) ? word : string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
