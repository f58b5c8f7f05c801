package dev.rom.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocExamplesTest {
    private static final String LABEL = "<!-- example: greet -->\n";

    @TempDir
    Path root;

    @BeforeEach
    void writeSource() throws IOException {
        source("A", "    // example: greet", "    if (polite) {", "        say(\"a b\");", "    }", "// end example");
    }

    @Test
    void everyJavaBlockInTheDocsIsCompiledCode() throws IOException {
        Path repository = Path.of("").toAbsolutePath().getParent();

        assertThat(repository.resolve("CONTRIBUTING.md")).exists();
        assertThat(DocExamples.run(repository, DocExamples.pages(repository), false))
                .isEmpty();
    }

    @Test
    void indentationAndWrappingMayDiffer() throws IOException {
        assertThat(check(LABEL + "```java\nif (polite) { say(\n\"a b\"); }\n```\n"))
                .isEmpty();
    }

    @Test
    void aChangeInsideAStringIsADifference() throws IOException {
        assertThat(check(LABEL + "```java\nif (polite) { say(\"a  b\"); }\n```\n"))
                .singleElement()
                .asString()
                .startsWith("docs/page.md:2: example 'greet' differs from m/src/test/java/A.java:1.");
    }

    @Test
    void aJavaBlockNeedsItsOwnLabelAndARegion() throws IOException {
        assertThat(check("<!-- example: gone -->\n```java\n```\n\n  ~~~Java\n  x();\n  ~~~\n```yaml\na: b\n```\n"))
                .containsExactly(
                        "docs/page.md:2: no Java source has a region '// example: gone'.",
                        "docs/page.md:5: a Java block needs <!-- example: NAME --> on the line before it.");
    }

    @Test
    void brokenRegionsAndBlocksAreReported() throws IOException {
        source("B", "// example: greet", "// end example", "// end example", "// example: open");

        assertThat(check("```java\n"))
                .containsExactly(
                        "m/src/test/java/B.java:1: example 'greet' is also at m/src/test/java/A.java:1.",
                        "m/src/test/java/B.java:3: no example is open here.",
                        "m/src/test/java/B.java:4: example 'open' never ends.",
                        "docs/page.md:1: this block never ends.");
    }

    @Test
    void writingFillsABlockAndKeepsTheRestOfThePage() throws IOException {
        Path page = page(("\uFEFF" + LABEL + "```java\nold();\n```\nAfter.\n").replace("\n", "\r\n"));

        assertThat(DocExamples.run(root, List.of(page), true)).isEmpty();

        assertThat(Files.readString(page))
                .isEqualTo(("\uFEFF" + LABEL + "```java\nif (polite) {\n    say(\"a b\");\n}\n```\nAfter.\n")
                        .replace("\n", "\r\n"));
    }

    @Test
    void anOuterExampleLeavesInnerMarkersOut() throws IOException {
        source("B", "// example: outer", "a();", "// example: inner", "b();", "// end example", "// end example");

        assertThat(check("<!-- example: outer -->\n```java\na(); b();\n```\n")).isEmpty();
    }

    @Test
    void aPageInAnotherEncodingIsRefusedRatherThanPassedOver() throws IOException {
        Path page = Files.writeString(page(""), "```java\nx();\n```\n", StandardCharsets.UTF_16LE);

        assertThat(DocExamples.run(root, List.of(page), false))
                .singleElement()
                .asString()
                .contains("page.md", "not UTF-8");
    }

    private List<String> check(String text) throws IOException {
        page(text);
        return DocExamples.run(root, DocExamples.pages(root), false);
    }

    private Path page(String text) throws IOException {
        return Files.writeString(Files.createDirectories(root.resolve("docs")).resolve("page.md"), text);
    }

    private void source(String name, String... lines) throws IOException {
        Files.write(Files.createDirectories(root.resolve("m/src/test/java")).resolve(name + ".java"), List.of(lines));
    }
}
