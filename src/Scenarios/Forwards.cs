using System.Runtime.CompilerServices;
using Selector.Scenarios;

// These were released in this package, and are in Selector.Foundation.
[assembly: TypeForwardedTo(typeof(RunStatus))]
[assembly: TypeForwardedTo(typeof(Solver))]
[assembly: TypeForwardedTo(typeof(StepStatus))]
[assembly: TypeForwardedTo(typeof(Table<>))]
