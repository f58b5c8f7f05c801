package dev.rom.sql;

import dev.rom.core.error.UsageException;
import dev.rom.sql.internal.file.SqlFileDecoder;
import dev.rom.sql.internal.file.SqlLocation;
import dev.rom.sql.internal.named.Sources;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternUtils;

/**
 * Says where a gateway finds the named queries of its relations. Immutable: each method returns a changed copy.
 *
 * @see SqlRelation#query(String, Object)
 */
public final class SqlFiles {
    private static final String DEFAULT_LOCATION = "classpath:sql";

    private @Nullable List<String> locations;
    private List<Sources.Inline> inline = List.of();
    private Charset charset = StandardCharsets.UTF_8;
    private int maxBytes = SqlFileDecoder.DEFAULT_MAX_BYTES;
    private SqlPreprocessor preprocessor = (relation, query, sql) -> sql;
    private @Nullable ResourceLoader loader;

    private SqlFiles() {}

    /** Returns the defaults: Unicode files of up to 4 MiB in {@code classpath:sql}, which need not exist. */
    public static SqlFiles defaults() {
        return new SqlFiles();
    }

    /**
     * Replaces the folders that are searched, such as {@code classpath:queries} or {@code file:/etc/app/sql}. With
     * none, no file is read. Each subfolder of these must be named after a relation.
     */
    public SqlFiles locations(String... folders) {
        return with(copy -> copy.locations = List.of(folders));
    }

    /** Adds queries by name to the relation of a name. A key such as {@code top.postgresql} is a variant. */
    public SqlFiles queries(String relation, Map<String, String> sqlByName) {
        Sources.Inline more = new Sources.Inline(relation, Collections.unmodifiableMap(new LinkedHashMap<>(sqlByName)));
        return with(copy ->
                copy.inline = Stream.concat(inline.stream(), Stream.of(more)).toList());
    }

    /** Sets the encoding of files that have no byte-order mark. */
    public SqlFiles charset(Charset value) {
        return with(copy -> copy.charset = value);
    }

    /** Sets the size beyond which a file is refused. */
    public SqlFiles maxFileBytes(int value) {
        if (value < 1) {
            throw new UsageException("The size limit of a SQL file must be at least 1 byte, but is " + value + ".");
        }
        return with(copy -> copy.maxBytes = value);
    }

    /** Adds a hook that rewrites each query, after those that were added before. */
    public SqlFiles preprocessor(SqlPreprocessor next) {
        SqlPreprocessor before = preprocessor;
        return with(copy -> copy.preprocessor =
                (relation, query, sql) -> next.process(relation, query, before.process(relation, query, sql)));
    }

    /** Sets what finds the locations. By default it is the class loader of the thread that builds the container. */
    public SqlFiles resourceLoader(ResourceLoader value) {
        return with(copy -> copy.loader = value);
    }

    Sources sources() {
        ResourcePatternResolver resolver = loader == null
                ? new PathMatchingResourcePatternResolver()
                : ResourcePatternUtils.getResourcePatternResolver(loader);
        SqlFileDecoder decoder = new SqlFileDecoder(charset, maxBytes);
        List<SqlLocation> folders = Objects.requireNonNullElse(locations, List.of(DEFAULT_LOCATION)).stream()
                .map(location -> new SqlLocation(location, resolver, decoder))
                .toList();
        return new Sources(folders, locations != null, inline, preprocessor);
    }

    private SqlFiles with(Consumer<SqlFiles> change) {
        SqlFiles copy = new SqlFiles();
        copy.locations = locations;
        copy.inline = inline;
        copy.charset = charset;
        copy.maxBytes = maxBytes;
        copy.preprocessor = preprocessor;
        copy.loader = loader;
        change.accept(copy);
        return copy;
    }
}
