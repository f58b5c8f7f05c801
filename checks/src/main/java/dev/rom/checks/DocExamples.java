package dev.rom.checks;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds each Java block of the docs to the region of compiled code that it names. One file that needs only the JDK, so
 * that {@code java DocExamples.java [--write] [PAGE...]} runs from the repository's root without a build.
 */
public final class DocExamples {
    private static final Pattern REGION_START = Pattern.compile("\\s*// example: (\\S+)\\s*");
    private static final Pattern REGION_END = Pattern.compile("\\s*// end example\\s*");
    private static final Pattern LABEL = Pattern.compile("\\s*<!-- example: (\\S+) -->\\s*");
    private static final Pattern FENCE = Pattern.compile("([\\s>]*)(`{3,}|~{3,})\\s*([^`\\s]*)[^`]*");
    /** A character or string literal, a word, or any other visible character: the space between them is free. */
    private static final Pattern TOKEN = Pattern.compile("'\\\\?.'|\"(?:\\\\.|[^\"\\\\\\n])*+\"|\\w+|\\S");

    private record Region(String name, String place, List<String> lines) {
        String code() {
            return String.join("\n", lines).stripIndent().replaceAll("^\n+|\n+$", "");
        }
    }

    private final Path root;
    private final boolean write;
    private final Map<String, Region> regions = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    private DocExamples(Path root, boolean write) {
        this.root = root;
        this.write = write;
    }

    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>(List.of(args));
        boolean write = names.remove("--write");
        Path root = Path.of("").toAbsolutePath();
        List<Path> pages = names.isEmpty()
                ? pages(root)
                : names.stream().map(root::resolve).toList();
        List<String> problems = run(root, pages, write);
        problems.forEach(System.err::println);
        System.exit(problems.isEmpty() ? 0 : 1);
    }

    /** Returns the README and every page under {@code docs}. */
    static List<Path> pages(Path root) throws IOException {
        return files(root, ".md").stream()
                .filter(page -> page.equals(root.resolve("README.md")) || page.startsWith(root.resolve("docs")))
                .toList();
    }

    /** Returns what is wrong, one line each, after filling the blocks that differ if {@code write} is set. */
    static List<String> run(Path root, List<Path> pages, boolean write) throws IOException {
        DocExamples examples = new DocExamples(root, write);
        for (Path source : files(root, ".java")) {
            if (source.toString().replace('\\', '/').matches(".*/src/(main|test)/java/.*")) {
                examples.readRegions(source);
            }
        }
        for (Path page : pages) {
            examples.checkPage(page);
        }
        return examples.problems;
    }

    private void readRegions(Path source) throws IOException {
        List<String> lines = read(source).lines().toList();
        Deque<Region> open = new ArrayDeque<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher start = REGION_START.matcher(line);
            if (start.matches()) {
                open.push(new Region(start.group(1), place(source, i), new ArrayList<>()));
            } else if (!REGION_END.matcher(line).matches()) {
                open.forEach(region -> region.lines().add(line));
            } else if (open.isEmpty()) {
                problems.add(place(source, i) + ": no example is open here.");
            } else {
                add(open.pop());
            }
        }
        open.forEach(region -> problems.add(region.place() + ": example '" + region.name() + "' never ends."));
    }

    private void add(Region region) {
        Region other = regions.putIfAbsent(region.name(), region);
        if (other != null) {
            problems.add(region.place() + ": example '" + region.name() + "' is also at " + other.place() + ".");
        }
    }

    private void checkPage(Path page) throws IOException {
        String text = read(page);
        List<String> lines = text.lines().toList();
        List<String> filled = new ArrayList<>();
        String previous = "";
        for (int i = 0; i < lines.size(); i++) {
            filled.add(lines.get(i));
            Matcher fence = FENCE.matcher(withoutByteOrderMark(lines.get(i)));
            if (fence.matches()) {
                int end = closingFence(lines, i, fence.group(2));
                if (end < 0) {
                    problems.add(place(page, i) + ": this block never ends.");
                    return;
                }
                List<String> block = lines.subList(i + 1, end);
                boolean java = fence.group(3).equalsIgnoreCase("java");
                filled.addAll(java ? checkBlock(place(page, i), previous, fence.group(1), block) : block);
                filled.add(lines.get(end));
                i = end;
            }
            previous = lines.get(i).isBlank() ? previous : withoutByteOrderMark(lines.get(i));
        }
        if (!filled.equals(lines)) {
            String newline = text.contains("\r\n") ? "\r\n" : "\n";
            Files.writeString(page, String.join(newline, filled) + newline);
        }
    }

    /** Returns the lines that the block is to have. */
    private List<String> checkBlock(String place, String previous, String indent, List<String> block) {
        Matcher label = LABEL.matcher(previous);
        if (!label.matches()) {
            problems.add(place + ": a Java block needs <!-- example: NAME --> on the line before it.");
            return block;
        }
        String name = label.group(1);
        Region region = regions.get(name);
        if (region == null) {
            problems.add(place + ": no Java source has a region '// example: " + name + "'.");
        } else if (!tokens(region.code()).equals(tokens(String.join("\n", block)))) {
            if (write) {
                return region.code()
                        .lines()
                        .map(line -> (indent + line).stripTrailing())
                        .toList();
            }
            problems.add(place + ": example '" + name + "' differs from " + region.place() + ". To copy it, run:"
                    + " java checks/src/main/java/dev/rom/checks/DocExamples.java --write");
        }
        return block;
    }

    private static int closingFence(List<String> lines, int start, String opening) {
        for (int i = start + 1; i < lines.size(); i++) {
            Matcher fence = FENCE.matcher(lines.get(i));
            if (fence.matches()
                    && fence.group(2).startsWith(opening)
                    && fence.group(3).isEmpty()) {
                return i;
            }
        }
        return -1;
    }

    private static List<String> tokens(String code) {
        return TOKEN.matcher(code).results().map(MatchResult::group).toList();
    }

    private static String withoutByteOrderMark(String line) {
        return line.replace("\uFEFF", "");
    }

    private String read(Path file) throws IOException {
        try {
            String text = Files.readString(file);
            // UTF-16 without a byte-order mark passes for UTF-8, and would hide every block.
            if (text.indexOf('\0') >= 0) {
                throw new CharacterCodingException();
            }
            return text;
        } catch (CharacterCodingException e) {
            problems.add(root.relativize(file) + ": this is not UTF-8 text. Save it as UTF-8.");
            return "";
        }
    }

    private String place(Path file, int index) {
        return root.relativize(file).toString().replace('\\', '/') + ":" + (index + 1);
    }

    private static List<Path> files(Path root, String suffix) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                String name = String.valueOf(directory.getFileName());
                boolean skip = !directory.equals(root) && (name.equals("target") || name.startsWith("."));
                return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (file.toString().endsWith(suffix)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        return files.stream().sorted().toList();
    }
}
