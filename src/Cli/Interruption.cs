using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Selector.Cli;

/// <summary>
/// Turns SIGINT or SIGTERM into a cancellation, so that work can be wound up. Another one, later, kills.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // timeout(1) and shells signal a process and then its group, so signals within this time count as one.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _source = new();
    private readonly Stopwatch _sinceFirst = new();
    private readonly PosixSignalRegistration[] _registrations;

    /// <param name="others">Further signals to treat in the same way.</param>
    public Interruption(params PosixSignal[] others) => _registrations =
    [
        .. others.Concat([PosixSignal.SIGINT, PosixSignal.SIGTERM])
            .Select(signal => PosixSignalRegistration.Create(signal, Cancel)),
    ];

    public CancellationToken Token => _source.Token;

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Cancel(PosixSignalContext signal)
    {
        _sinceFirst.Start();
        signal.Cancel = _sinceFirst.Elapsed < Echo;
        _source.Cancel();
    }
}
