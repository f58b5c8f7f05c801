package dev.rom.elasticsearch.internal;

import dev.rom.core.error.UnsupportedCapabilityException;
import dev.rom.core.internal.document.Scalar;
import dev.rom.core.internal.document.SortKeys;
import dev.rom.core.spi.Builtin;
import dev.rom.core.spi.Sort;
import dev.rom.core.spi.Term;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One aggregate in one run of a query. Elasticsearch sums in doubles and only estimates distinct counts. Where that
 * could be inexact, the distinct values are listed with their frequencies and added up here.
 */
final class Metric {
    private static final double EXACT_DOUBLES = 0x1p53;

    private final Buckets buckets;
    private final Documents documents;
    private final Builtin operator;
    private final int position;
    private @Nullable Map<List<JsonNode>, BigDecimal> tallies;

    Metric(Term.Call call, Buckets buckets) {
        this.buckets = buckets;
        this.documents = buckets.index().documents;
        if (!(call.operator() instanceof Builtin builtin)) {
            throw new UnsupportedCapabilityException(
                    "Elasticsearch has no aggregate " + call.operator().name() + " for " + documents.shape + ".");
        }
        this.operator = builtin;
        this.position = call.arguments().isEmpty()
                ? -1
                : documents.attribute(call.arguments().get(0), "aggregate");
    }

    /** Returns the value of an attribute in the one document of a {@code top_hits} aggregation. */
    static @Nullable Object sampled(Documents documents, JsonNode topHits, int position) {
        JsonNode value =
                topHits.path("hits").path("hits").path(0).path("_source").path(documents.column(position));
        return value.isNull() || value.isMissingNode() ? null : documents.shape.parse(position, value.asString());
    }

    /** Returns the aggregation to send, if one is needed. */
    @Nullable
    ObjectNode aggregation() {
        return switch (operator) {
            case COUNT -> position < 0 ? null : Json.object("filter", documents.present(position));
            case SUM, AVG -> Json.object("stats", Json.object("field", documents.column(position)));
            case MIN, MAX ->
                Json.object(
                        "top_hits",
                        Json.object("size", 1)
                                .put("_source", documents.column(position))
                                .set(
                                        "sort",
                                        Json.array(
                                                documents.sort(position, operator == Builtin.MAX, Sort.Nulls.LAST))));
            default -> null;
        };
    }

    /** Returns the aggregate of a bucket, which holds the result of {@link #aggregation()} under a name. */
    @Nullable
    Object value(JsonNode bucket, String name) {
        JsonNode result = bucket.path(name);
        return switch (operator) {
            case COUNT -> (position < 0 ? bucket : result).path("doc_count").asLong(0);
            case COUNT_DISTINCT ->
                tallies()
                        .getOrDefault(buckets.identity(bucket), BigDecimal.ZERO)
                        .longValue();
            case AVG ->
                result.path("count").asLong(0) == 0
                        ? null
                        : (Object) result.path("avg").asDouble();
            case SUM -> sum(bucket, result);
            default -> sampled(documents, result, position);
        };
    }

    private @Nullable BigDecimal sum(JsonNode bucket, JsonNode stats) {
        Scalar scalar = documents.shape.scalar(position);
        long count = stats.path("count").asLong(0);
        if (scalar != Scalar.DECIMAL && count == 0) {
            return null;
        } else if (scalar == Scalar.FLOAT || scalar == Scalar.DOUBLE) {
            if (!stats.path("sum").isNumber()) {
                throw documents.shape.unfit("sum", position, "the sum is too great for a double");
            }
            return BigDecimal.valueOf(stats.path("sum").asDouble());
        }
        boolean exact = scalar.isWhole()
                && count
                                * Math.max(
                                        Math.abs(stats.path("min").asDouble()),
                                        Math.abs(stats.path("max").asDouble()))
                        < EXACT_DOUBLES;
        return exact
                ? BigDecimal.valueOf((long) stats.path("sum").asDouble())
                : tallies().get(buckets.identity(bucket));
    }

    private Map<List<JsonNode>, BigDecimal> tallies() {
        if (tallies == null) {
            Map<List<JsonNode>, BigDecimal> totals = new HashMap<>();
            buckets.by(position).forEach(Json.object(), bucket -> {
                JsonNode value = bucket.path("key").path("k" + buckets.keys().size());
                if (!value.isNull()) {
                    totals.merge(
                            buckets.identity(bucket),
                            operator == Builtin.SUM
                                    ? share(value, bucket.path("doc_count").asLong())
                                    : BigDecimal.ONE,
                            BigDecimal::add);
                }
            });
            tallies = totals;
        }
        return tallies;
    }

    private static BigDecimal share(JsonNode value, long times) {
        BigDecimal each = value.isNumber() ? BigDecimal.valueOf(value.asLong()) : SortKeys.toDecimal(value.asString());
        return (each.scale() < 0 && each.scale() > -100 ? each.setScale(0) : each).multiply(BigDecimal.valueOf(times));
    }
}
