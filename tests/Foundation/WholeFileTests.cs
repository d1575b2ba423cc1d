using System.Runtime.Versioning;

namespace Selector.Foundation.Tests;

public class WholeFileTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_draft_that_is_in_use_stays_and_does_not_keep_the_abandoned_ones(int inUse)
    {
        using var scratch = new Scratch();
        string[] drafts = [scratch.Write(".aaaaaaaa.aaa.part", ""), scratch.Write(".bbbbbbbb.bbb.part", "")];
        using FileStream writing = File.Open(drafts[inUse], FileMode.Open, FileAccess.Write, FileShare.None);

        WholeFile.RemoveAbandonedDrafts(scratch.Folder, age: TimeSpan.Zero);

        Assert.Equal([drafts[inUse]], Directory.GetFiles(scratch.Folder));
    }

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

    [Fact]
    public void A_link_is_written_through_even_from_a_linked_folder_to_a_file_that_is_yet_to_be()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("disk/models"));
        Directory.CreateSymbolicLink(scratch.PathOf("models"), "disk/models");
        File.CreateSymbolicLink(scratch.PathOf("disk/models/latest"), "../real");

        WholeFile.WriteText(scratch.PathOf("models/latest"), "a first text");
        WholeFile.WriteText(scratch.PathOf("models/latest"), "second");

        Assert.Equal("second", File.ReadAllText(scratch.PathOf("disk/real")));
        Assert.Equal("../real", new FileInfo(scratch.PathOf("models/latest")).LinkTarget);
    }

    [Fact]
    public async Task A_named_pipe_gets_the_text_and_stays_a_pipe()
    {
        using var scratch = new Scratch();
        string pipe = scratch.PathOf("pipe");
        Finished.Run(Needs.Program("mkfifo"), pipe);
        Task<Finished> reader = Task.Factory.StartNew(() => Finished.Run("cat", pipe), TaskCreationOptions.LongRunning);

        WholeFile.Check(pipe);
        WholeFile.WriteText(pipe, "text");

        Assert.Equal("text", (await reader).Output);
        Assert.Equal(0, Finished.Run("test", "-p", pipe).ExitCode);
    }

    [Fact]
    public void A_device_stays_a_device()
    {
        // The test has its own null device, so that a failure cannot replace the machine's.
        using var scratch = new Scratch();
        string device = scratch.PathOf("null");
        Finished made = Finished.Run(Needs.Program("sh"), "-c", "mknod \"$0\" c 1 3 && : > \"$0\"", device);
        Assert.SkipUnless(made.ExitCode == 0 && OperatingSystem.IsLinux(), "Needs the right to make a device.");

        WholeFile.WriteText(device, "text");

        Assert.Equal(0, Finished.Run("test", "-c", device).ExitCode);
    }

    [Fact]
    public void An_open_descriptor_keeps_what_it_holds_and_goes_on_after_the_text()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        string path = scratch.Write("log", "table\n");
        using var open = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

        WholeFile.WriteText($"/dev/fd/{open.DangerousGetHandle()}", "json\n");

        Assert.Equal("table\njson\n", File.ReadAllText(path));
        Assert.Contains("pos:\t11", File.ReadAllLines($"/proc/self/fdinfo/{open.DangerousGetHandle()}"));
    }

    [Fact]
    public void An_empty_file_stays_empty_when_a_write_fails()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("empty", "");

        Assert.Throws<IOException>(() => WholeFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("", File.ReadAllText(path));
    }

    [Fact]
    [SupportedOSPlatform("linux")]
    public void A_private_file_with_the_longest_name_stays_private()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        string path = scratch.Write(new string('x', 255), "old");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);

        WholeFile.WriteText(path, "new");

        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
    }

    [Fact]
    public void A_place_that_cannot_be_written_is_refused_before_the_work_and_the_trial_leaves_nothing()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        (string kept, string input) = (scratch.Write("kept", "old"), scratch.Write("input", "old"));
        File.SetAttributes(kept, FileAttributes.ReadOnly);
        File.CreateSymbolicLink(scratch.PathOf("circle"), "circle");
        File.CreateSymbolicLink(scratch.PathOf("alias"), "input");

        WholeFile.Check(scratch.PathOf("new"), input, null);
        WholeFile.CheckFolder(scratch.PathOf("new/folder"));

        AssertRefused("may not be written", () => WholeFile.Check(kept));
        AssertRefused("circle", () => WholeFile.Check(scratch.PathOf("circle")));
        AssertRefused("already uses", () => WholeFile.Check(scratch.PathOf("alias"), input));
        AssertRefused("too long", () => WholeFile.Check(scratch.PathOf(new string('x', 256))));
        AssertRefused("/proc/model: ", () => WholeFile.Check("/proc/model"));
        AssertRefused("/proc/new/folder: ", () => WholeFile.CheckFolder("/proc/new/folder"));
        AssertRefused("not a folder's name", () => WholeFile.CheckFolder(scratch.PathOf("input/folder")));
        Assert.Equal(4, Directory.GetFileSystemEntries(scratch.Folder).Length);

        static void AssertRefused(string words, Action check) =>
            Assert.Contains(words, Assert.Throws<InputException>(check).Message);
    }
}
