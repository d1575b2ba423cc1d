using System.Runtime.InteropServices;
using System.Runtime.Loader;
using SQLitePCL;

namespace Selector.Selection.Online;

/// <summary>
/// SQLite's native library. The bundled one needs glibc 2.34, so on an older Linux the system's own takes its place.
/// RHEL 8 has version 3.26, and Selector's statements keep to what that knows.
/// </summary>
internal static class SqliteLibrary
{
    private const int FirstWithStrictTables = 3_037_000;

    private static readonly Lazy<bool> HasFallback = new(() =>
    {
        AssemblyLoadContext.Default.ResolvingUnmanagedDll += (_, name) =>
            name == "e_sqlite3" && NativeLibrary.TryLoad("libsqlite3.so.0", out nint handle) ? handle : 0;
        return true;
    });

    /// <summary>Whether SQLite has STRICT tables. Valid only once a connection is open.</summary>
    public static bool HasStrictTables => raw.sqlite3_libversion_number() >= FirstWithStrictTables;

    /// <summary>To be called before the first connection is made.</summary>
    public static void AllowFallback() => _ = HasFallback.Value;
}
