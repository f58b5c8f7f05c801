package dev.rom.elasticsearch.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.TransientDataAccessResourceException;
import tools.jackson.databind.JsonNode;

/** Translates Elasticsearch's errors. Their reasons may quote values, so they are passed on only where that is allowed. */
final class Refusals {
    private static final Pattern FIELD = Pattern.compile("field(?:=\"| \\[)([\\w.]{1,100})");

    private Refusals() {}

    static boolean isMissingIndex(JsonNode error) {
        return error.path("type").asString("").equals("index_not_found_exception");
    }

    static DataAccessException of(Object subject, int status, JsonNode error, boolean withReason) {
        JsonNode root =
                error.path("root_cause").has(0) ? error.path("root_cause").get(0) : error;
        String type = root.path("type").asString("no details");
        String reason = root.path("reason").asString("")
                + (root.has("caused_by")
                        ? ": " + root.path("caused_by").path("reason").asString("")
                        : "");
        Matcher field = FIELD.matcher(reason);
        String message = "Elasticsearch refused a request for " + subject + " with status " + status + " (" + type + ")"
                + (withReason ? ": " + reason : field.find() ? " at field '" + field.group(1) + "'." : ".");
        if (status == 401 || status == 403) {
            return new PermissionDeniedDataAccessException(
                    message + " Check the gateway's credentials, their rights, and any block on the index.",
                    new IllegalStateException(type));
        } else if (status == 429) {
            return new TransientDataAccessResourceException(
                    message + " The cluster is overloaded or out of disk space.");
        } else if (type.equals("search_context_missing_exception")) {
            return new DataAccessResourceFailureException(
                    message + " The point in time has lapsed: read faster, or raise the gateway's keep-alive.");
        } else if (status >= 500) {
            return new DataAccessResourceFailureException(
                    message + " A write may or may not have happened, and is not sent again.");
        } else if (type.equals("document_parsing_exception") || type.equals("mapper_parsing_exception")) {
            return new DataIntegrityViolationException(message);
        }
        return new InvalidDataAccessResourceUsageException(
                message + (withReason ? "" : " Switch on exposeValues to see the server's reason."));
    }
}
