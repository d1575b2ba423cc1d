namespace Selector.Files.Tests;

public class WholeFileTests
{
    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("model", "old");

        Assert.Throws<IOException>(() => WholeFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_missing_folder_is_named_as_the_cause()
    {
        using var scratch = new Scratch();
        var refusal = Assert.Throws<InputException>(() => WholeFile.WriteText(scratch.PathOf("no/file"), ""));
        Assert.Contains("its folder does not exist", refusal.Message);
    }
}
