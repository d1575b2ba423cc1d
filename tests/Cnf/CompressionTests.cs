using System.IO.Compression;
using System.Text;
using Selector.Foundation;
using static Selector.Cnf.Tests.Reading;

namespace Selector.Cnf.Tests;

/// <summary>Files that the real compressors made.</summary>
public class CompressionTests
{
    private static readonly byte[] Text = Written(Formula.Of(RandomFormulas.Clauses(new Random(1), 60, 50, 1, 5)));

    public static TheoryData<string> Compressors => ["gzip", "bzip2", "xz", "lzma", "zstd"];

    [Theory]
    [MemberData(nameof(Compressors))]
    public void The_format_is_told_by_content(string compressor)
    {
        using var scratch = new Scratch();
        byte[] large = Written(Formula.Of(RandomFormulas.Clauses(new Random(1), 25_000, 5000, 1, 5)));

        var file = DimacsFile.Read(scratch.Write("misnamed.cnf", Packed(compressor, large)));

        Assert.True(Written(file.Formula).SequenceEqual(large));
        Assert.False(file.IsClean);
    }

    [Theory]
    [MemberData(nameof(Compressors))]
    public void A_file_that_is_cut_short_anywhere_is_refused(string compressor)
    {
        byte[] packed = Packed(compressor, Text);

        // Losing a last byte that is 0, or that no decoder needs, loses nothing.
        int[] lengths = [.. Enumerable.Range(6, packed.Length - 7)];
        new Random(1).Shuffle(lengths);
        foreach (int length in lengths.Take(Effort.Of(lengths.Length)))
        {
            Assert.Equal($"this {compressor} file is cut short or damaged.", Refusal(packed[..length]).Cause);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    [InlineData("xz")]
    [InlineData("zstd")]
    public void A_flipped_bit_never_gives_another_formula(string compressor)
    {
        byte[] packed = Packed(compressor, Text);
        for (int bit = 8 * 6; bit < 8 * packed.Length; bit += 19)
        {
            byte[] damaged = [.. packed];
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));

            Exception? failure = Record.Exception(() => Assert.Equal(Text, Written(Read(damaged).Formula)));

            Assert.True(failure is null or InputException, $"bit {bit}: {failure}");
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    [InlineData("xz")]
    [InlineData("zstd")]
    public void Files_joined_with_cat_are_read_whole(string compressor) =>
        Assert.Equal(
            Text, Written(Read([.. Packed(compressor, Text[..101]), .. Packed(compressor, Text[101..])]).Formula));

    [Fact]
    public void Compressed_UTF16_is_read() =>
        Assert.Equal(
            "1 -2|", Read(Packed("gzip", Encoding.Unicode.GetBytes("\uFEFFp cnf 2 1\r\n1 -2 0\r\n"))).Clauses());

    [Fact]
    public void A_compressed_archive_is_refused_by_name()
    {
        using var scratch = new Scratch();
        scratch.Write("in/a.cnf", Text);
        using var tar = new MemoryStream();
        System.Formats.Tar.TarFile.CreateFromDirectory(scratch.PathOf("in"), tar, includeBaseDirectory: false);

        Assert.Contains("tar archive", Refusal(Packed("gzip", tar.ToArray())).Cause);
        Assert.Contains("inside a compressed file", Refusal(Packed("gzip", Packed("gzip", Text))).Cause);
    }

    [Fact]
    public void A_bomb_is_refused_long_before_its_end()
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal, leaveOpen: true))
        {
            gzip.Write(Encoding.UTF8.GetBytes(new string(' ', 4 << 20)));
        }

        byte[] packed = member.ToArray();
        using var bomb = new MemoryStream();
        for (int i = 0; i < 1000; i++)
        {
            bomb.Write(packed);
        }

        bomb.Position = 0;
        Assert.Contains("bomb", Assert.Throws<InputException>(() => DimacsFile.ReadStream(bomb, "a.cnf")).Message);
        Assert.InRange(bomb.Position, 0, bomb.Length / 10);
    }

    internal static byte[] Packed(string compressor, byte[] bytes)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("plain", bytes);
        Assert.Equal(0, Finished.Run(Needs.Program(compressor), "-k", "-1", path).ExitCode);
        return File.ReadAllBytes(Directory.GetFiles(scratch.Folder, "plain.?*").Single(made => made != path));
    }
}
