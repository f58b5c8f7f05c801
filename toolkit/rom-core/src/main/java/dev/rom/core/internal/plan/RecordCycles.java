package dev.rom.core.internal.plan;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.mapping.Blueprint;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Catalog;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Nodes;
import dev.rom.core.schema.Link;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses records that would load each other for ever. A record may list itself, in one direction. */
final class RecordCycles {
    private record Step(Model model, Class<?> type) {}

    private final List<Step> path = new ArrayList<>();
    private final Set<Step> cleared = new HashSet<>();

    static void check(Model model, Class<?> type) {
        new RecordCycles().visit(new Step(model, type));
    }

    private void visit(Step step) {
        Catalog catalog = step.model.catalog();
        if (step.type == catalog.structType() || catalog.types().isValue(step.type) || cleared.contains(step)) {
            return;
        }
        if (path.contains(step)) {
            String cycle = Nodes.plus(path, step).stream()
                    .map(on -> on.type.getSimpleName())
                    .collect(Collectors.joining(" > "));
            throw new UsageException("These records would load each other without end: " + cycle
                    + ". Let one of them refer to a smaller record that has no association back.");
        }
        path.add(step);
        List<String> toItself = new ArrayList<>();
        for (Blueprint.Part part : Blueprint.of(step.type).parts()) {
            Names.find(step.model.links().values(), Link::name, part.name()).ifPresent(link -> {
                Step next = new Step(
                        catalog.model(link.target()), Holder.of(part.type()).element(part.type()));
                if (next.equals(step)) {
                    toItself.add(part.name());
                } else {
                    visit(next);
                }
            });
        }
        if (toItself.size() > 1) {
            throw new UsageException("Record " + step.type.getSimpleName() + " refers to itself through each of "
                    + toItself + ", which would load without end. Keep one, and give the others a smaller record.");
        }
        path.remove(path.size() - 1);
        cleared.add(step);
    }
}
