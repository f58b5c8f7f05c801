package dev.rom.boot;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.unit.DataSize;

/** Where a gateway finds named queries, under {@code rom.gateways.NAME.sql}. */
public class SqlFileProperties {

    /** Folders of SQL files. By default classpath:sql. */
    private @Nullable List<String> locations;

    /** Queries by the name of their relation, and then by their own. */
    private Map<String, Map<String, String>> queries = new LinkedHashMap<>();

    /** Encoding of files that have no byte-order mark. */
    private Charset charset = StandardCharsets.UTF_8;

    /** Size beyond which a file is refused. */
    private DataSize maxFileSize = DataSize.ofMegabytes(4);

    public @Nullable List<String> getLocations() {
        return locations;
    }

    public void setLocations(@Nullable List<String> locations) {
        this.locations = locations;
    }

    public Map<String, Map<String, String>> getQueries() {
        return queries;
    }

    public void setQueries(Map<String, Map<String, String>> queries) {
        this.queries = queries;
    }

    public Charset getCharset() {
        return charset;
    }

    public void setCharset(Charset charset) {
        this.charset = charset;
    }

    public DataSize getMaxFileSize() {
        return maxFileSize;
    }

    public void setMaxFileSize(DataSize maxFileSize) {
        this.maxFileSize = maxFileSize;
    }
}
