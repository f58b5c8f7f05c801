package dev.rom.console.internal.prompt;

import dev.rom.console.internal.spelling.Spelling;
import dev.rom.core.Container;
import dev.rom.core.error.UsageException;
import java.io.File;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.prefs.Preferences;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.springframework.util.ClassUtils;

/** JShell's own tool, with its completion and history, started with an application's objects as variables. */
public final class Prompt {
    /** A mode that cuts no table. It copies none of JShell's own, which do not exist yet when it is loaded. */
    private static final String SETTINGS = """
            /set mode rom -quiet
            /set format rom display ""
            /set format rom display "{name} ==> {value}{post}" expression,varvalue-primary
            /set format rom display "{pre}{name} uses something that is not declared yet{post}" defined,notdefined-primary
            /set prompt rom "rom> " "...> "
            /set truncation rom 1000000
            """;

    private static final String IMPORTS = """
            import java.math.*;
            import java.time.*;
            import java.util.*;
            import java.util.function.*;
            import java.util.stream.*;
            import dev.rom.core.*;
            import dev.rom.core.changeset.*;
            import dev.rom.sql.*;
            """;

    private final Map<String, Object> objects = new LinkedHashMap<>();

    public Prompt(Container container, Map<String, Object> others) {
        bind("rom", container);
        container.relations().forEach(relation -> bind(relation.schema().relation(), relation));
        others.forEach(this::bind);
    }

    /** Runs until the input ends or says {@code /exit}, and returns the exit status. */
    @SuppressWarnings("ReferenceEquality") // JShell drives the terminal only if it gets the standard input itself
    public int run(InputStream in, PrintStream out) {
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            throw new UsageException(
                    "The prompt needs a JDK, but " + System.getProperty("java.home") + " has no JShell.");
        }
        Thread thread = Thread.currentThread();
        ClassLoader application = thread.getContextClassLoader();
        out.println("Bound: " + String.join(", ", objects.keySet()) + ". Tab completes; /exit leaves.");
        thread.setContextClassLoader(new Bindings(application, objects));
        try {
            Path script = Files.createTempFile("rom-console", ".jsh");
            Path settings = Files.writeString(Files.createTempFile("rom-console", ".jsh"), SETTINGS);
            try {
                Files.writeString(script, script(), Charset.defaultCharset());
                JavaShellToolBuilder tool =
                        JavaShellToolBuilder.builder().in(in, null).out(out).err(out);
                tool = in == System.in
                        ? tool.persistence(Preferences.userRoot().node("dev/rom/console"))
                        : tool.persistence(new HashMap<>());
                return tool.start(
                        "--execution",
                        SameThreadProvider.NAME,
                        "--feedback",
                        "rom",
                        "--class-path",
                        classPath(application),
                        "--startup",
                        script.toString(),
                        settings.toString());
            } finally {
                Files.deleteIfExists(script);
                Files.deleteIfExists(settings);
            }
        } catch (Exception e) {
            throw new IllegalStateException("The prompt failed: " + e, e);
        } finally {
            thread.setContextClassLoader(application);
        }
    }

    private void bind(String name, Object object) {
        String variable = Spelling.variable(name);
        while (objects.containsKey(variable)) {
            variable += "_";
        }
        objects.put(variable, object);
    }

    private String script() {
        StringBuilder script = new StringBuilder(IMPORTS);
        String bindings = Bindings.class.getName() + ".current()";
        Set<String> packages = new TreeSet<>();
        StringBuilder variables = new StringBuilder();
        objects.forEach((name, object) -> {
            Class<?> type = nameable(ClassUtils.getUserClass(object));
            if (type.getTypeParameters().length == 0
                    && !type.getPackageName().matches("|java\\..*|org\\.springframework\\..*")) {
                packages.add(type.getPackageName());
            }
            String cast = type.getCanonicalName()
                    + (type.getTypeParameters().length == 0
                            ? ""
                            : Stream.of(type.getTypeParameters())
                                    .map(parameter -> "?")
                                    .collect(Collectors.joining(", ", "<", ">")));
            variables.append(cast + " " + name + " = (" + cast + ") " + bindings + ".get(\"" + name + "\");\n");
        });
        packages.forEach(name -> script.append("import " + name + ".*;\n"));
        return script.append(variables).append(bindings + ".ready(true);\n").toString();
    }

    /** A snippet is in a package of its own, and so can name only public classes. */
    private static Class<?> nameable(Class<?> type) {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!Modifier.isPublic(outer.getModifiers())
                    || outer.getCanonicalName() == null
                    || outer.getPackageName().isEmpty()) {
                return nameable(Objects.requireNonNull(type.getSuperclass()));
            }
        }
        return type;
    }

    /** Maven's exec:java keeps the application in a loader of its own. */
    private static String classPath(ClassLoader application) throws URISyntaxException {
        Set<String> entries = new LinkedHashSet<>();
        for (ClassLoader loader = application; loader != null; loader = loader.getParent()) {
            for (URL url : loader instanceof URLClassLoader urls ? urls.getURLs() : new URL[0]) {
                if (url.getProtocol().equals("file")) {
                    entries.add(new File(url.toURI()).getPath());
                }
            }
        }
        entries.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
        entries.removeIf(entry -> !new File(entry).exists());
        return String.join(File.pathSeparator, entries);
    }
}
