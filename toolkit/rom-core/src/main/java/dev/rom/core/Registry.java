package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.naming.Suggestions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What a container can look up. Filled while the container is assembled, and only read after that. */
final class Registry {
    /** The relation's name is empty for a mapper that serves all. */
    private record Name(String relation, String name) {}

    private final Map<String, Binding> byName = new LinkedHashMap<>();
    private final Map<Class<?>, Binding> byClass = new LinkedHashMap<>();
    private final Map<Name, Command> commands = new LinkedHashMap<>();
    private final Map<Name, Mapper<?>> mappers = new LinkedHashMap<>();
    private final List<Object> components = new ArrayList<>();
    private final Supplier<List<Object>> deferred;
    private volatile @Nullable Extended extended;

    /** A copy of the registry with one answer of the deferred components' supplier added. */
    private record Extended(List<Object> source, Registry registry) {}

    Registry(Supplier<List<Object>> deferred) {
        this.deferred = deferred;
    }

    void add(Binding binding) {
        byName.put(binding.schema().relation(), binding);
        byClass.put(binding.relation().getClass(), binding);
    }

    void addComponent(Object component) {
        components.add(component);
        if (component instanceof Command command) {
            add(binding(command.relation().getClass()), command);
        }
        if (component instanceof Mapper<?> mapper && !mapper.name().isEmpty()) {
            add(mapper.relation().map(this::binding).orElse(null), mapper.name(), mapper);
        }
    }

    void add(Binding relation, Command command) {
        put(commands, "Command", new Name(relation.schema().relation(), command.name()), command);
    }

    void add(@Nullable Binding relation, String name, Mapper<?> mapper) {
        put(
                mappers,
                "Mapper",
                new Name(relation == null ? "" : relation.schema().relation(), name),
                mapper);
    }

    Collection<Binding> bindings() {
        return byName.values();
    }

    Set<String> relationNames() {
        return byName.keySet();
    }

    Binding binding(String name) {
        Binding binding = byName.get(name);
        if (binding == null) {
            throw new UsageException("There is no relation " + Suggestions.quote(name) + "."
                    + Suggestions.among(name, "Relations", byName.keySet()));
        }
        return binding;
    }

    Binding binding(Class<?> type) {
        Binding exact = byClass.get(type);
        if (exact != null) {
            return exact;
        }
        List<Binding> subclasses = bindings().stream()
                .filter(binding -> type.isInstance(binding.relation()))
                .toList();
        return only(
                subclasses,
                "relation",
                type,
                byClass.keySet().stream().map(Class::getSimpleName).toList());
    }

    <C> C component(Class<C> type, Class<?> kind) {
        List<Object> all = complete().components;
        List<String> known = all.stream()
                .filter(kind::isInstance)
                .map(other -> ClassUtils.getUserClass(other).getSimpleName())
                .toList();
        String noun = kind == RomRepository.class ? "repository" : Names.snakeCase(kind.getSimpleName());
        return only(all.stream().filter(type::isInstance).map(type::cast).toList(), noun, type, known);
    }

    Command command(Binding relation, String name) {
        return named(complete().commands, "Command", relation, name);
    }

    Mapper<?> mapper(Binding relation, String name) {
        return named(complete().mappers, "Mapper", relation, name);
    }

    @SuppressWarnings("ReferenceEquality") // the supplier keeps its list until something changes
    private Registry complete() {
        List<Object> source = deferred.get();
        if (source.isEmpty()) {
            return this;
        }
        Extended known = extended;
        if (known == null || known.source != source) {
            Registry copy = new Registry(List::of);
            bindings().forEach(copy::add);
            copy.commands.putAll(commands);
            copy.mappers.putAll(mappers);
            copy.components.addAll(components);
            source.forEach(copy::addComponent);
            known = new Extended(source, copy);
            extended = known;
        }
        return known.registry;
    }

    private static <T> T only(List<T> found, String noun, Class<?> type, List<String> known) {
        if (found.size() != 1) {
            throw new UsageException(
                    "The container has " + (found.isEmpty() ? "no " : "more than one ") + noun + " of class "
                            + type.getSimpleName() + "."
                            + (found.isEmpty() ? " Register it, or put it in a scanned package." : "")
                            + Suggestions.list("Registered", known));
        }
        return found.get(0);
    }

    private static <T> T named(Map<Name, T> all, String noun, Binding relation, String name) {
        String owner = relation.schema().relation();
        T found = all.getOrDefault(new Name(owner, name), all.get(new Name("", name)));
        if (found == null) {
            throw new UsageException("There is no " + Names.snakeCase(noun) + " " + Suggestions.quote(name) + " on "
                    + relation.describe() + "." + Suggestions.among(name, noun + "s", names(all, owner)));
        }
        return found;
    }

    private static <T> void put(Map<Name, T> all, String noun, Name name, T value) {
        if (all.putIfAbsent(name, value) != null) {
            throw new UsageException(noun + " '" + name.name + "' is registered twice"
                    + (name.relation.isEmpty() ? "" : " on relation '" + name.relation + "'") + "."
                    + Suggestions.list(noun + "s", names(all, name.relation)));
        }
    }

    private static List<String> names(Map<Name, ?> all, String relation) {
        return all.keySet().stream()
                .filter(key -> key.relation.isEmpty() || key.relation.equals(relation))
                .map(Name::name)
                .toList();
    }
}
