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

    [Fact]
    public void Windows_1252_is_not_taken_for_UTF8_where_only_a_part_of_a_word_would_be_valid() =>
        Assert.Equal("„süß“", TextFile.Decode([0x84, (byte)'s', 0xFC, 0xDF, 0x93]));
}
