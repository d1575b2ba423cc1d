using Microsoft.Data.Sqlite;
using Selector.Foundation;

namespace Selector.Selection.Online;

/// <summary>
/// Keeps what is learnt online in a SQLite file. Each call is one transaction and no lock is held between calls, so any
/// number of processes may share the file, and may be killed at any moment.
/// </summary>
/// <param name="path">The file, which the first <see cref="Read"/> or <see cref="Record"/> creates.</param>
public sealed class LearningDatabase(string path)
{
    /// <summary>The latest version of the schema, which the file holds as SQLite's <c>user_version</c>.</summary>
    public const int Version = 1;

    private const int ApplicationId = 0x53454C43; // "SELC"
    private const int SecondsToWaitForOthers = 60;

    private const string Schema = """
        CREATE TABLE learners (
            id INTEGER PRIMARY KEY,
            family TEXT NOT NULL,
            cores INTEGER NOT NULL,
            method TEXT NOT NULL,
            solves INTEGER NOT NULL,
            UNIQUE (family, cores, method)) STRICT;
        CREATE TABLE standings (
            learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
            solver TEXT NOT NULL,
            log_weight REAL NOT NULL CHECK (abs(log_weight) < 1e300),
            wins INTEGER NOT NULL,
            PRIMARY KEY (learner, solver)) STRICT;
        """;

    private const string SelectStandings = """
        SELECT family, cores, method, solves, solver, log_weight, wins FROM learners JOIN standings ON learner = id
        """;

    /// <summary>Whether the file is a SQLite database, by its first bytes.</summary>
    public static bool IsOne(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        ReadOnlySpan<byte> magic = "SQLite format 3\0"u8;
        using FileStream file = InputFile.Open(path);
        Span<byte> head = stackalloc byte[magic.Length];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)].SequenceEqual(magic);
    }

    /// <summary>All that the file holds, by family, cores and method.</summary>
    /// <exception cref="InputException">It is missing, damaged, something else, or from a later version.</exception>
    public IReadOnlyList<Standings> ReadAll()
    {
        InputFile.Open(path).Dispose();
        return Transact(toWrite: false, connection => HasSchema(connection)
            ? Query(connection, $"{SelectStandings} ORDER BY family, cores, method, solver")
            : []);
    }

    /// <summary>
    /// What the learner knows of these solvers, in their order. It also makes sure that the file can be written.
    /// </summary>
    /// <exception cref="InputException">It is damaged, something else, from a later version, or read-only.</exception>
    public Standings Read(Learner learner, IReadOnlyList<string> solvers) =>
        Transact(toWrite: true, connection => Load(connection, learner).Among(solvers));

    /// <summary>
    /// Learns from one solve. The update starts from the weights as they are now, so concurrent solves leave what the
    /// same solves would leave one after another.
    /// </summary>
    /// <param name="learner">Who learns.</param>
    /// <param name="solvers">The solvers among which the cores were shared.</param>
    /// <param name="winner">The one that answered first, if any did.</param>
    /// <exception cref="InputException">It is damaged, something else, from a later version, or read-only.</exception>
    /// <exception cref="IOException">The disk is full, or another program keeps the file locked.</exception>
    public Standings Record(Learner learner, IReadOnlyList<string> solvers, string? winner) =>
        Transact(toWrite: true, connection => Save(connection, Load(connection, learner).Among(solvers).After(winner)));

    private Standings Load(SqliteConnection connection, Learner learner)
    {
        if (!HasSchema(connection))
        {
            Execute(connection, $"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Version};");
        }

        string select = $"{SelectStandings} WHERE family = $1 AND cores = $2 AND method = $3";
        return Query(connection, select, learner.Family, learner.Cores, learner.Method.Name).SingleOrDefault()
            ?? new Standings(learner, 0, []);
    }

    private static Standings Save(SqliteConnection connection, Standings standings)
    {
        const string SaveLearner = """
            INSERT INTO learners (family, cores, method, solves) VALUES ($1, $2, $3, $4)
            ON CONFLICT DO UPDATE SET solves = excluded.solves RETURNING id
            """;
        (string family, int cores, OnlineMethod method) = standings.Learner;
        object id = Execute(connection, SaveLearner, family, cores, method.Name, standings.Solves)!;
        foreach ((string solver, double logWeight, long wins) in standings.Solvers)
        {
            Execute(connection, "REPLACE INTO standings VALUES ($1, $2, $3, $4)", id, solver, logWeight, wins);
        }

        return standings;
    }

    private bool HasSchema(SqliteConnection connection)
    {
        if (Execute(connection, "PRAGMA application_id") is not (long)ApplicationId)
        {
            return Execute(connection, "SELECT count(*) FROM sqlite_schema") is 0L
                ? false
                : throw new InputException(path, null, "this is another program's database.", "Name another file.");
        }

        if (Execute(connection, "PRAGMA user_version") is long version and > Version)
        {
            throw new InputException(path, null,
                $"this learning database has version {version}, and this Selector reads up to version {Version}.",
                "Update Selector.");
        }

        return true;
    }

    private T Transact<T>(bool toWrite, Func<SqliteConnection, T> work)
    {
        WholeFile.CheckName(path);
        var settings = new SqliteConnectionStringBuilder
        {
            // The full path keeps a name such as ":memory:" or "file:x" from meaning anything to SQLite.
            DataSource = Path.GetFullPath(path),
            Pooling = false,
            DefaultTimeout = SecondsToWaitForOthers,
        };
        try
        {
            using var connection = new SqliteConnection(settings.ConnectionString);
            connection.Open();

            // A writer takes its lock before it reads, so nobody can change the weights under it.
            using SqliteTransaction transaction = connection.BeginTransaction(deferred: !toWrite);
            T result = work(connection);
            transaction.Commit();
            return result;
        }
        catch (SqliteException failure)
        {
            throw Explained(failure);
        }
    }

    private Exception Explained(SqliteException failure)
    {
        InputException Refusal(string cause, string remedy) => new(new Problem(path, null, cause, remedy), failure);

        return failure.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_NOTADB => Refusal("this is not a learning database.", "Name another file."),
            SQLitePCL.raw.SQLITE_CORRUPT or SQLitePCL.raw.SQLITE_ERROR =>
                Refusal("this learning database is damaged.", "Restore it, or delete it to learn anew."),
            SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN =>
                Refusal("it may not be written.", "Check its permissions and its folder's."),
            _ => new IOException($"{path}: {failure.Message}", failure),
        };
    }

    private static List<Standings> Query(SqliteConnection connection, string sql, params object[] values)
    {
        using SqliteCommand command = Command(connection, sql, values);
        using SqliteDataReader row = command.ExecuteReader();
        List<(Learner Learner, long Solves, Standing Standing)> rows = [];
        while (row.Read())
        {
            var learner = new Learner(row.GetString(0), row.GetInt32(1), OnlineMethod.Named(row.GetString(2)));
            rows.Add((learner, row.GetInt64(3), new Standing(row.GetString(4), row.GetDouble(5), row.GetInt64(6))));
        }

        return
        [
            .. rows.GroupBy(r => (r.Learner, r.Solves), r => r.Standing)
                .Select(group => new Standings(group.Key.Learner, group.Key.Solves, [.. group])),
        ];
    }

    private static object? Execute(SqliteConnection connection, string sql, params object[] values)
    {
        using SqliteCommand command = Command(connection, sql, values);
        return command.ExecuteScalar();
    }

    private static SqliteCommand Command(SqliteConnection connection, string sql, object[] values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(values.Select((value, index) => new SqliteParameter($"${index + 1}", value)));
        return command;
    }
}
