package dev.rom.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shows that each rule can fail, on classes compiled for the purpose. */
class ArchitectureFaultsTest {
    private final Architecture rules = new Architecture("x");
    private final List<String> sources = new ArrayList<>();

    @TempDir
    Path directory;

    @Test
    void anOutwardDependencyIsFound() throws IOException {
        declare("x.core", "A", "x.sql.B b; x.transform.C c;");
        declare("x.sql", "B", "");
        declare("x.transform", "C", "");

        assertThat(violations(rules.usesOnly("core", "transform")))
                .singleElement()
                .asString()
                .contains("x.sql.B");
    }

    @Test
    void jdbcInCoreIsFound() throws IOException {
        declare("x.core.schema", "A", "java.sql.Timestamp t;");

        assertThat(violations(rules.coreKnowsNoJdbc())).hasSize(1);
    }

    @Test
    void aCycleIsFoundUnlessItIsWithAPackagesOwnInternals() throws IOException {
        declare("x.one", "A", "x.one.internal.deep.B b;");
        declare("x.one.internal.deep", "B", "x.one.A a; x.two.C c;");
        declare("x.two", "C", "");
        assertThat(violations(rules.noPackageCycles())).isEmpty();

        declare("x.two", "D", "x.one.A a;");
        assertThat(violations(rules.noPackageCycles())).hasSize(1);
    }

    @Test
    void aPackageNamedForNoConceptIsFound() throws IOException {
        declare("x.core.util", "A", "");

        assertThat(violations(rules.packagesAreNamedForConcepts())).hasSize(1);
    }

    @Test
    void mutableStaticStateIsFoundAndConstantsAreNot() throws IOException {
        declare("x", "Counter", "static int count;");
        declare("x", "Registry", "static final Map<String, String> ALL = new HashMap<>();");
        declare("x", "Current", "static final ThreadLocal<String> NOW = ThreadLocal.withInitial(String::new);");
        declare("x", "Constants", "enum E {A} static final Map<E, E> ALL = Map.copyOf(new HashMap<>());");

        assertThat(violations(rules.noMutableStaticState())).hasSize(3).noneMatch(each -> each.contains("Constants"));
    }

    @Test
    void aTypeThatIsNoApiIsFoundInAVisibleSignatureOnly() throws IOException {
        declare("x.internal.deep", "Hidden", "public Hidden self;");
        declare("x", "Tidy", "x.internal.deep.Hidden kept; static class Own { public x.internal.deep.Hidden h; }");
        declare("x", "Generic", "protected List<? extends x.internal.deep.Hidden[]> all() { return null; }");
        declare("x", "Heir", "public static class Sub extends x.internal.deep.Hidden {}");
        declare("x", "Taker", "static class Own {} public Taker(Own own) {}");

        assertThat(violations(rules.apiShowsOnlyApi())).hasSize(3).noneMatch(each -> each.contains("Tidy"));
    }

    @Test
    void twoApiTypesOfOneNameAreFound() throws IOException {
        declare("x.one", "A", "public static class Builder {}");
        declare("x.one", "B", "public static class Builder {}");
        declare("x.one.internal", "A", "");
        assertThat(violations(rules.apiNamesAreDistinct())).isEmpty();

        declare("x.two", "A", "");
        assertThat(violations(rules.apiNamesAreDistinct())).hasSize(1);
    }

    private void declare(String packageName, String name, String body) throws IOException {
        String source = "package %s; import java.util.*; public class %s { %s }".formatted(packageName, name, body);
        Path folder = Files.createDirectories(directory.resolve("sources").resolve(packageName));
        sources.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
    }

    private List<String> violations(ArchRule rule) {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", "", "-d", directory.toString()));
        arguments.addAll(sources);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return rule.evaluate(new ClassFileImporter().importPath(directory))
                .getFailureReport()
                .getDetails();
    }
}
