using Selector.Runner.Batches;

namespace Selector.Runner.Tests.Batches;

public sealed class DigestTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_call_has_the_digest_that_sha256sum_gives_for_its_fields()
    {
        var solver = new PortfolioSolver("any", ["./é", "{seed}", "{timeout}"])
        {
            Values = [new("x", "1")],
            Folder = "/anywhere",
        };

        // printf '%s\0' command=./é command={seed} command={timeout} threads=1 value=x=1 \
        //     parameter_pattern=--{name}={value} seed=-7 timeout=0.5 | sha256sum
        Assert.Equal("b645b54c06131f12e214caca", Digest.OfCall(solver, seed: -7, cutoff: 0.5));
    }

    [Fact]
    public void A_built_in_engine_has_the_same_digests_wherever_Selector_is_installed()
    {
        PortfolioSolver here = WellKnownSolvers.Find("cdcl")!;
        PortfolioSolver there = here with { Command = ["dotnet", "/opt/selector.dll", .. here.Command.Skip(1)] };

        // printf '%s\0' base=cdcl threads=1 seed=1 | sha256sum
        Assert.Equal("f7674ce331253b9706d7c700", Digest.OfCall(there, seed: 1, cutoff: 60));
        Assert.Equal(Digest.OfProgram(here), Digest.OfProgram(there));
    }

    [Fact]
    public async Task A_script_that_is_a_link_to_an_endless_device_is_not_read()
    {
        Needs.Linux();
        File.CreateSymbolicLink(_scratch.PathOf("run.sh"), "/dev/zero");
        string digest = await Task.Run(() => Digest.OfProgram(["sh", "run.sh"], _scratch.Folder))
            .WaitAsync(TimeSpan.FromMinutes(1));

        File.Delete(_scratch.PathOf("run.sh"));
        _scratch.Write("run.sh", "");

        Assert.Equal(Digest.OfProgram(["sh", "run.sh"], _scratch.Folder), digest);
    }

    [Theory]
    [InlineData("wrapper", true, "sh", "wrapper")]
    [InlineData("features.awk", true, "awk", "-f", "features.awk")]
    [InlineData("proof.out", false, "sh", "-o", "proof.out")]
    public void A_program_changes_with_its_scripts_but_not_with_what_it_writes(
        string file, bool changes, params string[] command)
    {
        _scratch.Write(file, "before");
        string before = Digest.OfProgram(command, _scratch.Folder);
        _scratch.Write(file, "after");

        Assert.Equal(changes, before != Digest.OfProgram(command, _scratch.Folder));
    }
}
