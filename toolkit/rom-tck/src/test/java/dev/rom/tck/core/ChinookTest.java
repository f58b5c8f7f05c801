package dev.rom.tck.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Dataset;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** One set of relation classes on a schema that was not designed for ROM, against hand-written SQL. */
@EnabledIfEnvironmentVariable(named = "ROM_CHINOOK_DIR", matches = ".+", disabledReason = "ROM_CHINOOK_DIR is not set")
class ChinookTest {
    @Dataset("artist")
    static final class Artists extends SqlRelation<Artists> {
        final Association<Albums> albums = hasMany("albums", Albums.class);
    }

    @Dataset("album")
    static final class Albums extends SqlRelation<Albums> {
        final Association<Tracks> tracks = hasMany("tracks", Tracks.class);
    }

    @Dataset("track")
    static final class Tracks extends SqlRelation<Tracks> {
        final Attribute<Integer> milliseconds = attribute("milliseconds", Integer.class);
        final Association<Playlists> playlists =
                hasMany("playlists", Playlists.class, a -> a.through(PlaylistTracks.class));
    }

    @Dataset("playlist")
    static final class Playlists extends SqlRelation<Playlists> {
        final Association<Tracks> tracks = hasMany("tracks", Tracks.class, a -> a.through(PlaylistTracks.class));
    }

    @Dataset("playlist_track")
    static final class PlaylistTracks extends SqlRelation<PlaylistTracks> {}

    @Dataset("invoice")
    static final class Invoices extends SqlRelation<Invoices> {
        final Attribute<BigDecimal> total = attribute("total", BigDecimal.class);
        final Attribute<LocalDateTime> invoiceDate = attribute("invoice_date", LocalDateTime.class);
    }

    @Dataset("employee")
    static final class Employees extends SqlRelation<Employees> {
        final Attribute<Integer> reportsTo = attribute("reports_to", Integer.class);
        final Association<Employees> reports = hasMany("reports", Employees.class);
    }

    record Track(int trackId, String name) {}

    record Album(int albumId, List<Track> tracks) {}

    record Artist(int artistId, List<Album> albums) {}

    record Playlist(int playlistId, List<Track> tracks) {}

    record PlaylistKey(int playlistId) {}

    record Listed(int trackId, List<PlaylistKey> playlists) {}

    record Employee(int employeeId, List<Employee> reports) {}

    record Length(String name, int milliseconds) {}

    static List<TestDatabase> databases() {
        return TestDatabase.enabled().stream()
                .filter(kind -> kind != TestDatabase.H2)
                .toList();
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("databases")
    void theSameRelationsGiveTheKnownAnswersAndTheGraphsOfHandWrittenSql(TestDatabase kind) throws Exception {
        try (Database database = load(kind);
                Container rom = Rom.container(config -> config.gateway("default", SqlGateway.of(database.dataSource()))
                        .register(
                                Artists.class,
                                Albums.class,
                                Tracks.class,
                                Playlists.class,
                                PlaylistTracks.class,
                                Invoices.class,
                                Employees.class))) {
            assertAnswers(rom);
            assertGraphs(rom, database);
        }
    }

    private static void assertAnswers(Container rom) {
        Artists artists = rom.relation(Artists.class);
        Tracks tracks = rom.relation(Tracks.class);
        Invoices invoices = rom.relation(Invoices.class);
        Employees employees = rom.relation(Employees.class);
        assertThat(List.of(artists.count(), rom.relation(Albums.class).count(), tracks.count()))
                .containsExactly(275L, 347L, 3_503L);
        assertThat(artists.exclude(artists.has(artists.albums)).count()).isEqualTo(71);
        assertThat(rom.relation(PlaylistTracks.class).count()).isEqualTo(8_715);
        assertThat(invoices.count()).isEqualTo(412);
        assertThat(invoices.sum(invoices.total)).isEqualTo(new BigDecimal("2328.60"));
        assertThat(invoices.first().orElseThrow().get(invoices.invoiceDate))
                .isEqualTo(LocalDateTime.of(2021, 1, 1, 0, 0));
        assertThat(invoices.where(invoices.invoiceDate.eq(LocalDateTime.of(2021, 1, 1, 0, 0)))
                        .count())
                .isEqualTo(1);
        assertThat(employees.where(employees.reportsTo.eq(2)).count()).isEqualTo(3);
        assertThat(tracks.order(tracks.milliseconds.desc()).mapTo(Length.class).first())
                .contains(new Length("Occupation / Precipice", 5_286_953));
    }

    private static void assertGraphs(Container rom, Database database) {
        assertThat(rom
                        .relation(Artists.class)
                        .order(rom.relation(Artists.class).attr("artist_id"))
                        .mapTo(Artist.class)
                        .toList()
                        .stream()
                        .flatMap(artist -> artist.albums().stream().flatMap(album -> album.tracks().stream()
                                .map(track -> artist.artistId() + "/" + album.albumId() + "/" + track.trackId() + "/"
                                        + track.name()))))
                .hasSize(3_503)
                .isEqualTo(
                        lines(
                                database,
                                "select a.artist_id, a.album_id, t.track_id, t.name from album a join track t on t.album_id = a.album_id order by 1, 2, 3"));

        List<String> links = lines(database, "select playlist_id, track_id from playlist_track");
        assertThat(rom.relation(Playlists.class).mapTo(Playlist.class).toList().stream()
                        .flatMap(playlist ->
                                playlist.tracks().stream().map(track -> playlist.playlistId() + "/" + track.trackId()))
                        .sorted())
                .isEqualTo(links.stream().sorted().toList());
        assertThat(rom.relation(Tracks.class).mapTo(Listed.class).toList().stream()
                        .flatMap(track -> track.playlists().stream()
                                .map(playlist -> playlist.playlistId() + "/" + track.trackId()))
                        .sorted())
                .isEqualTo(links.stream().sorted().toList());

        Employees employees = rom.relation(Employees.class);
        assertThat(edges(employees
                        .where(employees.reportsTo.isNull())
                        .mapTo(Employee.class)
                        .one()))
                .containsExactlyInAnyOrderElementsOf(
                        lines(database, "select reports_to, employee_id from employee where reports_to is not null"));
    }

    private static Stream<String> edges(Employee boss) {
        return boss.reports().stream()
                .flatMap(report ->
                        Stream.concat(Stream.of(boss.employeeId() + "/" + report.employeeId()), edges(report)));
    }

    /** Runs SQL in PostgreSQL's spelling, which the other two scripts have in Pascal case. */
    private static List<String> lines(Database database, String sql) {
        String own = database.kind() == TestDatabase.POSTGRESQL
                ? sql
                : sql.replace("playlist_track", "PlaylistTrack")
                        .replace("_", "")
                        .replace(" album ", " Album ")
                        .replace(" track ", " Track ")
                        .replace(" employee ", " Employee ");
        return new JdbcTemplate(database.dataSource()).query(own, (row, number) -> {
            StringJoiner line = new StringJoiner("/");
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                line.add(row.getString(i));
            }
            return line.toString();
        });
    }

    /** Loads a script from its first table on, which leaves out the statements that drop and create a database. */
    private static Database load(TestDatabase kind) throws IOException, SQLException {
        String name = kind == TestDatabase.POSTGRESQL ? "PostgreSql" : kind == TestDatabase.SQLITE ? "Sqlite" : "MySql";
        String script = Files.readString(Path.of(System.getenv("ROM_CHINOOK_DIR"), "Chinook_" + name + ".sql"));
        Database database = kind.create();
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : script.substring(script.indexOf("CREATE TABLE")).split(";\\s*\\R")) {
                if (!sql.isBlank()) {
                    statement.execute(sql);
                }
            }
        }
        return database;
    }
}
