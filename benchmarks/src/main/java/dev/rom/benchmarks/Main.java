package dev.rom.benchmarks;

import dev.rom.benchmarks.library.Contender;
import dev.rom.benchmarks.report.Figure;
import dev.rom.benchmarks.report.Figures;
import dev.rom.benchmarks.report.Report;
import dev.rom.benchmarks.report.Row;
import dev.rom.benchmarks.report.Target;
import dev.rom.benchmarks.trial.Streaming;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs the chosen rows, from the root of the repository, and prints what missed its target. */
public final class Main {

    static final Path FIGURES = Path.of("benchmarks", "target", "figures.tsv");

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length > 0 && arguments[0].equals("jmh")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
            return;
        }
        Choice choice;
        try {
            choice = Choice.of(List.of(arguments));
        } catch (IllegalArgumentException wrong) {
            System.err.println(wrong.getMessage());
            System.exit(2);
            return;
        }
        long start = System.nanoTime();
        Map<List<Object>, List<Target>> forks = choice.targets().stream()
                .sorted(Comparator.comparing(target -> target.row().runsAlone() ? target.row() : Row.BY_KEY))
                .collect(Collectors.groupingBy(
                        target -> target.row().runsAlone() ? List.of(target) : List.of(target.store()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        boolean failed = false;
        for (List<Target> targets : forks.values()) {
            failed |= !fork(choice, targets);
        }
        if (failed) {
            System.err.println("A measurement failed. Its error is above.");
            System.exit(1);
        }
        Map<Target, Map<Contender, Figure>> latest = new Figures(FIGURES).latest();
        if (choice.write()) {
            new Report(latest).write(Path.of("docs"));
        }
        latest.keySet().retainAll(choice.targets());
        latest.values().forEach(row -> row.keySet().retainAll(choice.contenders()));
        new Report(latest).misses().forEach(System.out::println);
        System.out.println(
                "Done in " + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s.");
    }

    private static boolean fork(Choice choice, List<Target> targets) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // A heap that never grows takes no page faults while it is timed.
        command.addAll(
                targets.get(0).row() == Row.STREAM
                        ? List.of(Streaming.HEAP)
                        : List.of("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"));
        command.addAll(
                List.of("-Dfile.encoding=UTF-8", "-cp", System.getProperty("java.class.path"), Fork.class.getName()));
        command.addAll(choice.arguments(targets));
        Process process = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        return process.waitFor() == 0;
    }
}
