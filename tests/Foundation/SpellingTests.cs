namespace Selector.Foundation.Tests;

public class SpellingTests
{
    [Theory]
    [InlineData("slove", "Did you mean \"solve\"?")]
    [InlineData("paln", "Did you mean \"plan\"?")]
    [InlineData("TRAIN", "Did you mean \"train\"?")]
    [InlineData("trin", "Did you mean \"train\"?")]
    [InlineData("plant", "Did you mean \"plan\"?")]
    [InlineData("lpna", "Choose from solve, plan, train.")]
    [InlineData("", "Choose from solve, plan, train.")]
    public void A_name_within_a_slip_of_the_fingers_is_suggested(string typed, string remedy) =>
        Assert.Equal(remedy, Spelling.Suggest(typed, ["solve", "plan", "train"]));
}
