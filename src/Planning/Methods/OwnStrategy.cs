using Selector.Scheduling;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>A user's selector as a fitted method.</summary>
internal sealed class OwnStrategy(ISelector selector) : IStrategy
{
    public AgendaFor Prepare(Window whole) => selector.Plan;

    public void Write(DataWriter writer)
    {
        using var saved = new MemoryStream();
        selector.Save(saved);
        writer.Array<byte>(saved.ToArray());
    }
}
