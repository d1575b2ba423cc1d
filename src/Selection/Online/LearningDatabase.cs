using Microsoft.Data.Sqlite;
using Selector.Foundation;
using SQLitePCL;
using static Selector.Selection.Online.LearningFile;

namespace Selector.Selection.Online;

/// <summary>
/// Keeps what is learnt online in a SQLite file. Each call is one transaction and no lock is held between calls, so any
/// number of processes may share the file, and may be killed at any moment.
/// </summary>
/// <remarks>
/// While a solve may be using the file, open it only through SQLite: on POSIX systems, closing any other handle of it
/// drops all locks that the process holds on it.
/// </remarks>
/// <param name="path">The file, which the first solve creates.</param>
public sealed class LearningDatabase(string path)
{
    private const string SelectStandings = """
        SELECT family, cores, method, solves, solver, log_weight, wins FROM learners JOIN standings ON learner = id
        """;

    internal LearningFile Storage { get; } = new(path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>Whether the file is a SQLite database, even if a damaged one or another program's.</summary>
    public static bool IsDatabaseFile(string path)
    {
        // SQLite would take an empty file for an empty database, and would wait on a pipe.
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return false;
        }

        try
        {
            using SqliteConnection connection = Open(path, SqliteOpenMode.ReadWrite);
            return Execute(connection, "PRAGMA page_count") is > 0L;
        }
        catch (SqliteException failure)
        {
            return failure.SqliteErrorCode is not (raw.SQLITE_NOTADB or raw.SQLITE_CANTOPEN);
        }
        catch (TypeInitializationException)
        {
            // Without SQLite's library this process holds no lock, so the file may be opened directly.
            using FileStream file = InputFile.Open(path);
            Span<byte> start = new byte[16];
            int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return start[..length].SequenceEqual("SQLite format 3\0"u8);
        }
    }

    /// <summary>The standings of the online methods, by family, cores and method.</summary>
    /// <exception cref="InputException">It is missing, damaged, something else, or from a later version.</exception>
    /// <exception cref="IOException">Another program keeps the file locked.</exception>
    public IReadOnlyList<Standings> ReadAll()
    {
        if (!File.Exists(Storage.Path))
        {
            throw new InputException(Storage.Path, null, "there is no such file.", "Check the path.");
        }

        return Storage.Transact(toWrite: false, (connection, _) => Storage.VersionOf(connection) > 0
            ? Query(connection, $"{SelectStandings} ORDER BY family, cores, method, solver")
            : []);
    }

    /// <summary>
    /// What the learner knows of these solvers, in their order. It also makes sure that the file can be written.
    /// </summary>
    /// <exception cref="InputException">It is damaged, something else, from a later version, or read-only.</exception>
    internal Standings Read(Learner learner, IReadOnlyList<string> solvers) =>
        Storage.Transact(toWrite: true, (connection, _) =>
        {
            Standings standings = Load(connection, learner).Among(solvers);

            // SQLite notices a read-only file or folder only at a write. This one is rolled back, so it changes nothing
            // and needs no fsync.
            Execute(connection, "PRAGMA user_version = 1");
            return standings;
        });

    /// <summary>
    /// Learns from one solve. The update starts from the weights as they are now, so concurrent solves leave what the
    /// same solves would leave one after another.
    /// </summary>
    /// <param name="learner">Who learns.</param>
    /// <param name="solvers">The solvers among which the cores were shared.</param>
    /// <param name="winner">The one that answered first, if any did.</param>
    /// <exception cref="InputException">It is damaged, something else, from a later version, or read-only.</exception>
    /// <exception cref="IOException">The disk is full, or another program keeps the file locked.</exception>
    internal Standings Record(Learner learner, IReadOnlyList<string> solvers, string? winner) =>
        Storage.Transact(toWrite: true, (connection, transaction) =>
        {
            Standings standings = Load(connection, learner).Among(solvers).After(winner);
            Save(connection, standings);
            transaction.Commit();
            return standings;
        });

    private Standings Load(SqliteConnection connection, Learner learner)
    {
        Storage.Require(connection, version: 1);
        string select = $"{SelectStandings} WHERE family = $1 AND cores = $2 AND method = $3";
        return Query(connection, select, learner.Family, learner.Cores, learner.Method.Name).SingleOrDefault()
            ?? new Standings(learner, 0, []);
    }

    private static void Save(SqliteConnection connection, Standings standings)
    {
        const string SaveLearner = """
            INSERT INTO learners (family, cores, method, solves) VALUES ($1, $2, $3, $4)
            ON CONFLICT (family, cores, method) DO UPDATE SET solves = excluded.solves;
            SELECT id FROM learners WHERE family = $1 AND cores = $2 AND method = $3
            """;
        const string SaveStanding = "REPLACE INTO standings VALUES ($1, $2, $3, $4)";
        (string family, int cores, OnlineMethod method) = standings.Learner;
        object id = Execute(connection, SaveLearner, family, cores, method.Name, standings.Solves)!;
        foreach (Standing standing in standings.Solvers)
        {
            Execute(connection, SaveStanding, id, standing.Solver, standing.LogWeight, standing.Wins);
        }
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
}
