using System.Runtime.CompilerServices;
using Selector.Runner;

// These were released in this package, and are in Selector.Problems.
[assembly: TypeForwardedTo(typeof(Answer))]
[assembly: TypeForwardedTo(typeof(AnswerKind))]
