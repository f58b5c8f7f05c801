package dev.rom.benchmarks.trial;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Figure;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Store;
import dev.rom.benchmarks.timing.Spread;
import dev.rom.benchmarks.workload.Tables;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.tck.server.Database;
import dev.rom.tck.server.TestDatabase;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/**
 * What 200 relations add to start-up, in a JVM that has built one container of one relation before. Each has eight
 * inferred columns, a foreign key and an association, and loading its class is counted.
 */
public final class StartUp {

    private static final int RELATIONS = 200;

    private StartUp() {}

    public static void run(Store store, Figures figures) throws IOException, ClassNotFoundException {
        Path classes = Files.createTempDirectory("rom-relations");
        try (Database database = TestDatabase.valueOf(store.name()).create();
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {classes.toUri().toURL()}, StartUp.class.getClassLoader())) {
            generate(database, classes);
            start(database, loader, 0);
            double seconds = start(database, loader, RELATIONS);
            figures.add(new Figure(store, Row.START_UP, Contender.ROM, Spread.of(seconds), seconds * 1e6));
        } finally {
            FileSystemUtils.deleteRecursively(classes);
        }
    }

    private static double start(Database database, ClassLoader loader, int last) throws ClassNotFoundException {
        long start = System.nanoTime();
        Class<?>[] relations = new Class<?>[last + 1];
        for (int i = 0; i <= last; i++) {
            relations[i] = loader.loadClass("Relation" + i);
        }
        try (Container rom = Rom.container(config ->
                config.gateway("default", SqlGateway.of(database.dataSource())).register(relations))) {
            double seconds = (System.nanoTime() - start) / 1e9;
            if (rom.relations().stream()
                            .filter(relation -> relation.schema().fields().size() == 8)
                            .count()
                    != relations.length) {
                throw new IllegalStateException("Not every relation was inferred.");
            }
            return seconds;
        }
    }

    private static void generate(Database database, Path classes) throws IOException {
        StringBuilder source = new StringBuilder("import dev.rom.core.*;\nimport dev.rom.sql.*;\n");
        for (int i = 0; i <= RELATIONS; i++) {
            int parent = Math.max(0, i - 1);
            database.execute(Tables.items(database.kind(), "table" + i)
                    .replace("quantity integer not null", "parent_id bigint references table" + parent));
            source.append("""
                    @Dataset("table%1$d") final class Relation%1$d extends SqlRelation<Relation%1$d> {
                        final Attribute<Long> id = attribute("id", Long.class);
                        final Association<Relation%2$d> parent = belongsTo("parent", Relation%2$d.class);
                    }
                    """.formatted(i, parent));
        }
        Path file = Files.writeString(classes.resolve("Relations.java"), source);
        // In a process of its own, so that it warms nothing here.
        Process javac = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        file.toString())
                .inheritIO()
                .start();
        if (javac.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("The generated relations do not compile.");
        }
    }
}
