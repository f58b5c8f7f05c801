package dev.rom.sql.internal.named;

import dev.rom.core.internal.naming.Suggestions;
import dev.rom.sql.SqlPreprocessor;
import dev.rom.sql.internal.file.SqlCatalog;
import dev.rom.sql.internal.file.SqlLocation;
import dev.rom.sql.internal.file.SqlSyntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.LogFactory;

/**
 * Where a gateway's queries are written.
 *
 * @param chosen whether the user named the locations. The default one may be shared with unrelated scripts.
 */
public record Sources(List<SqlLocation> locations, boolean chosen, List<Inline> inline, SqlPreprocessor preprocessor) {

    /** Queries from code or configuration. */
    public record Inline(String relation, Map<String, String> sqlByName) {}

    SqlCatalog catalog(String dialect, SqlSyntax syntax) {
        SqlCatalog catalog = SqlCatalog.of(dialect, syntax);
        for (SqlLocation location : locations) {
            catalog = catalog.with(location);
        }
        for (Inline queries : inline) {
            catalog = catalog.with("the gateway's settings", queries.relation(), queries.sqlByName());
        }
        return catalog;
    }

    /** Returns the names of the relations that may have queries. */
    Set<String> owners() {
        Set<String> owners = new HashSet<>();
        for (SqlLocation location : locations) {
            owners.addAll(location.folders());
            owners.addAll(location.stems());
        }
        inline.forEach(queries -> owners.add(queries.relation()));
        return owners;
    }

    /**
     * Returns a message for each place whose queries no relation would get.
     *
     * @param own the gateway's relations
     * @param all the container's, since gateways may share a location
     */
    List<String> strays(String gateway, Set<String> own, Set<String> all) {
        List<String> problems = new ArrayList<>();
        for (SqlLocation location : locations) {
            for (String folder : location.folders()) {
                if (!all.contains(folder)) {
                    String problem = "The SQL files in " + location + "/" + folder + " belong to no relation."
                            + Suggestions.among(folder, "Relations", all)
                            + " Rename or move the folder, or register the relation.";
                    if (chosen || !Suggestions.didYouMean(folder, all).isEmpty()) {
                        problems.add(problem);
                    } else {
                        LogFactory.getLog(Sources.class).warn(problem);
                    }
                }
            }
            for (String stem : location.stems()) {
                if (!all.contains(stem)
                        && (chosen || !Suggestions.didYouMean(stem, all).isEmpty())) {
                    problems.add("The SQL file " + location + "/" + stem + ".sql belongs to no relation."
                            + Suggestions.among(stem, "Relations", all)
                            + " Rename or move it, or register the relation.");
                }
            }
        }
        for (Inline queries : inline) {
            if (!own.contains(queries.relation())) {
                problems.add("Gateway '" + gateway + "' is given queries for '" + queries.relation()
                        + "', which is none of its relations."
                        + Suggestions.among(queries.relation(), "Relations", own));
            }
        }
        return problems;
    }
}
