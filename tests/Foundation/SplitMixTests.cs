namespace Selector.Foundation.Tests;

public class SplitMixTests
{
    // Models and folds depend on the sequence. These are the first outputs of SplitMix64 from the state 0.
    [Fact]
    public void The_sequence_is_the_published_one()
    {
        var random = new SplitMix(seed: 0, stream: 0);

        Assert.Equal(
            [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F],
            new[] { random.Next(), random.Next(), random.Next() });
    }
}
