namespace Selector.Scenarios;

/// <summary>Compares the words of headings, keys and statuses loosely.</summary>
internal static class Keyword
{
    /// <summary>The letters and digits in lower case: "Instance ID" and "instance_id" are the same keyword.</summary>
    public static string Of(string word)
    {
        Span<char> kept = word.Length <= 128 ? stackalloc char[word.Length] : new char[word.Length];
        int length = 0;
        foreach (char letter in word)
        {
            if (char.IsLetterOrDigit(letter))
            {
                kept[length++] = char.ToLowerInvariant(letter);
            }
        }

        return kept[..length].SequenceEqual(word) ? word : new string(kept[..length]);
    }
}
