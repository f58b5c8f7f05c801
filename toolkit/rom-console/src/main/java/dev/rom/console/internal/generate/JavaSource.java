package dev.rom.console.internal.generate;

import dev.rom.console.internal.spelling.Spelling;
import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Dataset;
import dev.rom.core.Rom;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.type.Types;
import dev.rom.core.schema.Column;
import dev.rom.core.schema.StoredType;
import dev.rom.sql.SqlRelation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.core.ParameterizedTypeReference;

/** Writes one Java file. */
final class JavaSource {
    private static final int WIDEST = 120;
    private static final Map<Class<?>, String> PRIMITIVES = Map.of(
            Integer.class,
            "int",
            Long.class,
            "long",
            Boolean.class,
            "boolean",
            Double.class,
            "double",
            Float.class,
            "float");

    private final String packageName;
    private final Types types;
    private final Set<String> imports = new TreeSet<>();

    JavaSource(String packageName, Types types) {
        this.packageName = packageName;
        this.types = types;
    }

    String relation(Subject subject, List<Associations.Declared> associations, String gateway, String schema) {
        StringBuilder body = new StringBuilder(dataset(subject, gateway, schema));
        body.append("public final class " + subject.relation() + " extends " + name(SqlRelation.class) + "<"
                + subject.relation() + "> {\n");
        for (Column column : subject.table().columns()) {
            String attribute = subject.attribute(column.name());
            String type = type(column.type());
            String token = type.contains("<")
                    ? "new " + name(ParameterizedTypeReference.class) + "<" + type + ">() {}"
                    : type + ".class";
            boolean found = Names.snakeCase(column.name()).equals(attribute)
                    && Names.find(subject.table().columns(), Column::name, attribute)
                            .filter(column::equals)
                            .isPresent();
            String options = found ? "" : ", a -> a.column(" + Spelling.literal(column.name()) + ")";
            body.append(field(name(Attribute.class) + "<" + type + ">", attribute, "attribute", token + options));
        }
        body.append(associations.isEmpty() ? "" : "\n");
        for (Associations.Declared each : associations) {
            String target = each.target().relation();
            String options = each.options().isEmpty() ? "" : ", a -> a" + each.options();
            body.append(field(
                    name(Association.class) + "<" + target + ">",
                    each.name(),
                    each.method(),
                    target + ".class" + options));
        }
        return file(body + "}\n");
    }

    String record(Subject subject) {
        List<String> components = subject.table().columns().stream()
                .map(column -> {
                    String primitive = column.nullable()
                            ? null
                            : PRIMITIVES.get(types.inferred(column.type()).javaType());
                    return (primitive != null ? primitive : type(column.type())) + " "
                            + Spelling.variable(subject.attribute(column.name()));
                })
                .toList();
        String head = "public record " + subject.record() + "(";
        String line = head + String.join(", ", components) + ") {}";
        return file(
                (line.length() <= WIDEST ? line : head + "\n        " + String.join(",\n        ", components) + ") {}")
                        + "\n");
    }

    private String dataset(Subject subject, String gateway, String schema) {
        String table = subject.table().name().name();
        Map<String, String> values = new LinkedHashMap<>();
        if (!table.equalsIgnoreCase(Names.snakeCase(subject.relation()))) {
            values.put("value", table);
        }
        if (!gateway.equals(Rom.DEFAULT_GATEWAY)) {
            values.put("gateway", gateway);
        }
        if (!schema.isEmpty()) {
            values.put("schema", schema);
        }
        boolean bare = values.keySet().equals(Set.of("value"));
        return values.isEmpty()
                ? ""
                : values.entrySet().stream()
                        .map(entry -> (bare ? "" : entry.getKey() + " = ") + Spelling.literal(entry.getValue()))
                        .collect(Collectors.joining(", ", "@" + name(Dataset.class) + "(", ")\n"));
    }

    private static String field(String type, String name, String method, String arguments) {
        String left = "    public final " + type + " " + Spelling.variable(name) + " =";
        String right = method + "(" + Spelling.literal(name) + ", " + arguments + ");";
        return left + (left.length() + right.length() < WIDEST ? " " : "\n            ") + right + "\n";
    }

    private String type(StoredType stored) {
        Class<?> type = types.inferred(stored).javaType();
        return name(type)
                + stored.elementType()
                        .map(element -> "<" + type(element) + ">")
                        .orElse(type.getTypeParameters().length > 0 ? "<?>" : "");
    }

    private String name(Class<?> type) {
        if (!type.getPackageName().equals("java.lang")) {
            imports.add(type.getCanonicalName());
        }
        return type.getSimpleName();
    }

    private String file(String body) {
        String lines = imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
        return "package " + packageName + ";\n\n" + (lines.isEmpty() ? "" : lines + "\n") + body;
    }
}
