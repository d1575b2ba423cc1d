using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Selector.Cli.Tests;

/// <summary>A real Slurm cluster of two nodes on loopback, which starts when a test first needs it.</summary>
public sealed class Cluster : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Lazy<string> _configuration;

    public Cluster() => _configuration = new Lazy<string>(() => Script("start").Trim());

    /// <summary>How to start a program so that it talks to this cluster.</summary>
    public ProcessStartInfo Command(string program, params string[] arguments)
    {
        Needs.Program("sbatch");
        Assert.SkipUnless(File.Exists("/usr/sbin/slurmd"), "Needs slurmd, slurmctld and munge.");
        return new ProcessStartInfo(program, arguments) { Environment = { ["SLURM_CONF"] = _configuration.Value } };
    }

    public void Dispose()
    {
        if (_configuration.IsValueCreated)
        {
            Script("stop");
        }

        _scratch.Dispose();
    }

    internal Finished Run(string program, params string[] arguments) => Finished.Run(Command(program, arguments));

    // Below the ports that the kernel hands to outgoing connections, so none is taken before Slurm binds it.
    private static int ThreeFreePorts() =>
        Enumerable.Range(0, 100).Select(_ => Random.Shared.Next(20_000, 30_000))
            .First(port => Enumerable.Range(port, 3).All(IsFree));

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private string Script(string verb)
    {
        var start = new ProcessStartInfo(Checkout.PathOf("scripts/slurm-cluster"), [verb, _scratch.Folder]);
        start.Environment["SLURM_CLUSTER_PORT"] = $"{ThreeFreePorts()}";
        Finished run = Finished.Run(start);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Output;
    }
}
