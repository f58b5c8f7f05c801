package dev.rom.sql.internal.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.StringUtils;

/** A folder of SQL files, such as {@code classpath:sql} or {@code file:/etc/app/sql}. It need not exist. */
public final class SqlLocation {

    private static final String EXTENSION = ".sql";

    /** A file, whose stem is its name without {@code .sql}. */
    record File(String stem, String source, Resource resource, SqlFileDecoder decoder) {
        String read() {
            return decoder.read(resource, source);
        }
    }

    private final String location;
    private final ResourcePatternResolver resolver;
    private final SqlFileDecoder decoder;

    /** A location without a prefix is on the class path, all of whose folders and jars are searched. */
    public SqlLocation(String location, ResourcePatternResolver resolver, SqlFileDecoder decoder) {
        String prefixed = location.contains(":") ? location : "classpath:" + location;
        this.location = prefixed.replaceFirst("/+$", "");
        this.resolver = resolver;
        this.decoder = decoder;
    }

    /** Unicode files, seen through a class loader. */
    public SqlLocation(String location, ClassLoader loader) {
        this(location, new PathMatchingResourcePatternResolver(loader), new SqlFileDecoder());
    }

    /** {@code <relation>.sql} and its variants. Dots in the relation's own name are left out of the stem. */
    List<File> filesOf(String relation) {
        List<File> files = new ArrayList<>();
        for (File file : list("")) {
            if (file.stem().equals(relation) || file.stem().matches(Pattern.quote(relation) + "\\.[^.]+")) {
                files.add(new File(file.stem().substring(relation.length()), file.source(), file.resource(), decoder));
            }
        }
        return files;
    }

    /** The files in the relation's folder. */
    List<File> filesIn(String relation) {
        // A name that would act as a path or a pattern can have no folder.
        return relation.matches("[^./\\\\*?{}][^/\\\\*?{}]*") ? list(relation + "/") : List.of();
    }

    /** The names of the subfolders that hold SQL files. */
    public Set<String> folders() {
        Set<String> folders = new TreeSet<>();
        for (File file : list("*/")) {
            String[] path = file.source().split("/", -1);
            folders.add(StringUtils.uriDecode(path[path.length - 2], StandardCharsets.UTF_8));
        }
        folders.removeIf(name -> name.startsWith("."));
        return folders;
    }

    /** The names of the files in the folder itself, without a variant. */
    public Set<String> stems() {
        Set<String> stems = new TreeSet<>();
        list("").forEach(file -> stems.add(file.stem().replaceFirst("\\.[^.]*$", "")));
        return stems;
    }

    private List<File> list(String folder) {
        String pattern = location.replaceFirst("^classpath:", "classpath*:") + "/" + folder + "*.*";
        List<File> files = new ArrayList<>();
        try {
            for (Resource resource : resolver.getResources(pattern)) {
                String name = Objects.requireNonNullElse(resource.getFilename(), "");
                // Editors and archivers leave hidden companions such as ._top.sql.
                if (StringUtils.endsWithIgnoreCase(name, EXTENSION) && !name.startsWith(".")) {
                    String stem = name.substring(0, name.length() - EXTENSION.length());
                    files.add(new File(stem, resource.getURL().toString(), resource, decoder));
                }
            }
        } catch (IOException e) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot list the SQL files in " + location + "/" + folder + ": " + e.getMessage(), e);
        }
        return files;
    }

    @Override
    public String toString() {
        return location;
    }
}
