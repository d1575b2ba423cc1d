using System.Globalization;

namespace Selector.Selection;

/// <summary>Something about a method that its user may set, as in <c>knn:k=5</c>.</summary>
/// <param name="Key">Its name.</param>
/// <param name="Values">What it takes, for people to read.</param>
/// <param name="Parse">Gives a value as a number; null if it is not one that the setting takes.</param>
internal sealed record Setting(string Key, string Values, Func<string, double?> Parse)
{
    /// <summary>A part that is on unless it is turned off.</summary>
    public static Setting Switch(string key) => new(key, "on or off", text => text switch
    {
        "on" or "true" or "yes" or "1" => 1,
        "off" or "false" or "no" or "0" => 0,
        _ => null,
    });

    public static Setting Count(string key, int most) => new(
        key,
        $"a whole number from 1 to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int n) && n >= 1 && n <= most ? n : null);

    public static Setting Amount(string key) => new(
        key,
        "a number above 0",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount)
            && amount > 0 && double.IsFinite(amount) ? amount : null);

    /// <summary>One of some words. Its number is the word's place.</summary>
    public static Setting Choice(string key, params string[] words) =>
        new(key, string.Join(" or ", words), text => Array.IndexOf(words, text) is >= 0 and int place ? place : null);
}

/// <summary>The settings that a user has given, by key.</summary>
internal sealed class Settings(Dictionary<string, double>? given = null)
{
    public double? this[string key] => given is not null && given.TryGetValue(key, out double value) ? value : null;

    public int? Count(string key) => (int?)this[key];

    public bool IsOn(string key) => this[key] != 0;
}
