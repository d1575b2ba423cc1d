namespace Selector.Foundation.Tests;

public class TextFileTests
{
    [Fact]
    public void A_byte_of_Windows_1252_leaves_the_rest_of_a_UTF8_file_as_it_is()
    {
        byte[] mixed = [.. "größe,数独,caf"u8, 0xE9, .. "\nÉcole,"u8, 0x80];

        Assert.Equal("größe,数独,café\nÉcole,€", TextFile.Decode(mixed));
        Assert.Equal("größe,数独,café\nÉcole,€", TextFile.Decode([0xEF, 0xBB, 0xBF, .. mixed]));
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void A_byte_order_mark_tells_the_encoding(string name)
    {
        var encoding = System.Text.Encoding.GetEncoding(name);

        Assert.Equal("größe", TextFile.Decode([.. encoding.Preamble, .. encoding.GetBytes("größe")]));
    }

    [Theory]
    [InlineData("gro\u0308ße", "größe")]
    [InlineData("Vie\u0323\u0302t", "Việt")]
    [InlineData("\u0438\u0306 \u304B\u3099", "й が")]
    [InlineData("\u0301q\u0301", "\u0301q\u0301")]
    public void Accents_join_the_letters_that_take_them(string stored, string composed) =>
        Assert.Equal(composed, Accents.Compose(stored));

    [Fact]
    public void Windows_1252_is_not_taken_for_UTF8_where_only_a_part_of_a_word_would_be_valid() =>
        Assert.Equal("„süß“", TextFile.Decode([0x84, (byte)'s', 0xFC, 0xDF, 0x93]));
}
