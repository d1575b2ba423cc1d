using System.Runtime.CompilerServices;
using Selector.Solving.Collecting;

// These were released in this package, and are in Selector.Collecting.
[assembly: TypeForwardedTo(typeof(CollectForecast))]
[assembly: TypeForwardedTo(typeof(CollectOptions))]
[assembly: TypeForwardedTo(typeof(CollectResult))]
[assembly: TypeForwardedTo(typeof(Collector))]
[assembly: TypeForwardedTo(typeof(Lessons))]
[assembly: TypeForwardedTo(typeof(OpenRun))]
