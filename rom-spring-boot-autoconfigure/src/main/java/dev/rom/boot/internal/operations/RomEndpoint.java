package dev.rom.boot.internal.operations;

import dev.rom.core.Container;
import dev.rom.core.Relation;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/** Lists gateways, relations, attributes and associations. It shows no URL, login or row, and sends no statement. */
@Endpoint(id = "rom")
public final class RomEndpoint {
    private final Container container;

    public RomEndpoint(Container container) {
        this.container = container;
    }

    @ReadOperation
    public ContainerView container() {
        Map<String, GatewayView> gateways = new TreeMap<>();
        container.gateways().forEach((name, gateway) -> gateways.put(name, new GatewayView(gateway.adapter())));
        Map<String, RelationView> relations = new TreeMap<>();
        container
                .relations()
                .forEach(relation -> relations.put(relation.schema().relation(), view(relation)));
        return new ContainerView(gateways, relations);
    }

    /** Null is answered with "not found". */
    @ReadOperation
    public @Nullable RelationView relation(@Selector String name) {
        return container().relations().get(name);
    }

    private static RelationView view(Relation<?> relation) {
        Schema schema = relation.schema();
        return new RelationView(
                relation.getClass().getName(),
                schema.gateway(),
                schema.dataset().toString(),
                schema.primaryKey().stream().map(Field::name).toList(),
                schema.fields().stream()
                        .map(field -> new AttributeView(
                                field.name(),
                                field.column().name(),
                                field.type().genericType().getTypeName(),
                                field.column().nullable()))
                        .toList(),
                relation.associations().values().stream()
                        .map(link -> new AssociationView(
                                link.name(),
                                link.target(),
                                link.many(),
                                link.hops().stream()
                                        .map(hop -> hop.from() + "(" + String.join(", ", hop.fromKey()) + ") = "
                                                + hop.to() + "(" + String.join(", ", hop.toKey()) + ")")
                                        .toList()))
                        .toList());
    }

    public record ContainerView(Map<String, GatewayView> gateways, Map<String, RelationView> relations)
            implements OperationResponseBody {}

    public record GatewayView(String adapter) {}

    public record RelationView(
            String type,
            String gateway,
            String dataset,
            List<String> primaryKey,
            List<AttributeView> attributes,
            List<AssociationView> associations)
            implements OperationResponseBody {}

    public record AttributeView(String name, String column, String type, boolean nullable) {}

    public record AssociationView(String name, String target, boolean many, List<String> keys) {}
}
