using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Runner.Tests.Batches;

public sealed partial class JournalTests : IDisposable
{
    private static readonly StoredFormat Format = new("test journal", 2);
    private static readonly Entry[] Three = [new("a\n\"é", 1.5), new("b", double.NaN), new("c", 1e-9)];

    private readonly Scratch _scratch = new();
    private readonly List<Problem> _warnings = [];

    private string Path => _scratch.PathOf("journal.jsonl");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Cut_short_at_any_byte_it_keeps_its_whole_entries_and_goes_on(int zerosLeftByAPowerCut)
    {
        byte[] whole = Written(Three);
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(Path, [.. whole[..length], .. new byte[zerosLeftByAPowerCut]]);
            int kept = Math.Max(0, whole.Take(length).Count(letter => letter == '\n') - 1);

            Assert.Equal(whole, Written(Three[kept..]));
        }

        using Journal<Entry> journal = Open();
        Assert.Equal(Three, journal.Entries);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("{\"name\":\"b\",\"seco")]
    [InlineData("{\"name\":\"b\"}")]
    [InlineData("{\"name\":null,\"seconds\":1}")]
    [InlineData("null")]
    public void A_damaged_line_is_named_and_costs_no_other_entry(string damage)
    {
        Written(Three);
        File.WriteAllLines(Path, [.. File.ReadAllLines(Path).Select((line, i) => i == 2 ? damage : line)]);

        using Journal<Entry> journal = Open();

        Assert.Equal([Three[0], Three[2]], journal.Entries);
        Assert.Equal(3, Assert.Single(_warnings).Line);
    }

    [Theory]
    [InlineData("{\"format\":\"test journal\",\"version\":3}\n{\"new\":1", "has version 3")]
    [InlineData("{\"format\":\"other journal\",\"version\":1}\n", "not a test journal")]
    [InlineData("my notes", "not a test journal")]
    public void Another_file_is_refused_by_name_and_left_as_it_was(string text, string cause)
    {
        File.WriteAllText(Path, text);

        Assert.Contains(cause, Assert.Throws<InputException>(Open).Message);
        Assert.Equal(text, File.ReadAllText(Path));
    }

    [Fact]
    public void It_cannot_be_opened_twice_at_once()
    {
        using Journal<Entry> first = Open();

        Assert.Contains("another process", Assert.Throws<InputException>(Open).Message);
    }

    private Journal<Entry> Open() =>
        new(Path, Format, BatchJson.ContractOf<Entry>(Contracts.Default), _warnings.Add);

    private byte[] Written(Entry[] entries)
    {
        using (Journal<Entry> journal = Open())
        {
            Array.ForEach(entries, journal.Append);
        }

        return File.ReadAllBytes(Path);
    }

    private sealed record Entry(string Name, double Seconds);

    [JsonSerializable(typeof(Entry))]
    private sealed partial class Contracts : JsonSerializerContext;
}
