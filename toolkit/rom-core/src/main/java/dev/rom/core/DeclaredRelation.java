package dev.rom.core;

import dev.rom.core.error.UsageException;
import dev.rom.core.gateway.Gateway;
import dev.rom.core.internal.naming.Names;
import dev.rom.core.internal.query.Body;
import dev.rom.core.internal.query.Model;
import dev.rom.core.internal.query.Origin;
import dev.rom.core.internal.query.Qualifier;
import dev.rom.core.internal.query.Query;
import dev.rom.core.internal.setup.DeclaredAssociation;
import dev.rom.core.internal.type.Generics;
import dev.rom.core.schema.Constraint;
import dev.rom.core.schema.Field;
import dev.rom.core.schema.Link;
import dev.rom.core.schema.Schema;
import dev.rom.core.spi.Capability;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.core.ParameterizedTypeReference;

/**
 * The part of {@link Relation} that a subclass declares itself with, in its field initialisers or its constructor.
 *
 * @param <R> the relation class itself
 */
public abstract class DeclaredRelation<R extends Relation<R>> extends Rows<Struct> implements Cloneable {
    final Declarations declarations = new Declarations();

    /** Assigned only on a fresh clone, before anybody else sees it. */
    private Query query;

    DeclaredRelation() {
        Class<?> type = getClass();
        query = Query.of(new Unbound(type), new Qualifier(type, ""), Body.Stored.DATASET);
    }

    /** Declares an attribute. Its type is checked against the column's when the container starts. */
    protected final <T> Attribute<T> attribute(String name, Class<T> type) {
        return attribute(name, type, options -> {});
    }

    /** Declares an attribute with options. */
    protected final <T> Attribute<T> attribute(String name, Class<T> type, Consumer<AttributeOptions<T>> options) {
        return declareAttribute(name, type, options);
    }

    /** Declares an attribute of a generic type, such as a list in a JSON or array column. */
    protected final <T> Attribute<T> attribute(String name, ParameterizedTypeReference<T> type) {
        return attribute(name, type, options -> {});
    }

    /** Declares an attribute of a generic type, with options. */
    protected final <T> Attribute<T> attribute(
            String name, ParameterizedTypeReference<T> type, Consumer<AttributeOptions<T>> options) {
        return declareAttribute(name, type.getType(), options);
    }

    /** Declares that each row refers to at most one row of another relation. */
    protected final <T extends Relation<T>> Association<T> belongsTo(String name, Class<T> target) {
        return belongsTo(name, target, options -> {});
    }

    /** Declares that each row refers to at most one row of another relation, with options. */
    protected final <T extends Relation<T>> Association<T> belongsTo(
            String name, Class<T> target, Consumer<AssociationOptions<T>> options) {
        return declareAssociation(name, DeclaredAssociation.Kind.BELONGS_TO, target, options);
    }

    /** Declares that one row of another relation refers to each row. If several do, the first in order is taken. */
    protected final <T extends Relation<T>> Association<T> hasOne(String name, Class<T> target) {
        return hasOne(name, target, options -> {});
    }

    /** Declares that one row of another relation refers to each row, with options. */
    protected final <T extends Relation<T>> Association<T> hasOne(
            String name, Class<T> target, Consumer<AssociationOptions<T>> options) {
        return declareAssociation(name, DeclaredAssociation.Kind.HAS_ONE, target, options);
    }

    /** Declares that any number of rows of another relation refer to each row. */
    protected final <T extends Relation<T>> Association<T> hasMany(String name, Class<T> target) {
        return hasMany(name, target, options -> {});
    }

    /** Declares that any number of rows of another relation refer to each row, with options. */
    protected final <T extends Relation<T>> Association<T> hasMany(
            String name, Class<T> target, Consumer<AssociationOptions<T>> options) {
        return declareAssociation(name, DeclaredAssociation.Kind.HAS_MANY, target, options);
    }

    /** Declares a unique key of several attributes. A store without a schema of its own enforces it. */
    protected final void uniqueKey(Attribute<?>... attributes) {
        declare(new Constraint(
                "", Arrays.stream(attributes).map(Attribute::name).toList()));
    }

    /** Declares something that a particular adapter finds in {@link Schema#declarations(Class)}. */
    protected final void declare(Object declaration) {
        open().extras.add(declaration);
    }

    /** Returns the relation's plugins, in the order in which they see a write. Asked once for each container. */
    protected List<Plugin> plugins() {
        return List.of();
    }

    /** Returns an attribute by name, declared or inferred. An unknown name is an error when the query runs. */
    public final Attribute<Object> attr(String name) {
        return attr(name, Object.class);
    }

    /** As {@link #attr(String)}, for an attribute whose Java class is known. */
    @SuppressWarnings("unchecked")
    public final <T> Attribute<T> attr(String name, Class<T> type) {
        // Every spelling of a name is the same attribute, under its own name.
        String own = query.origin() instanceof Unbound
                ? name
                : schema().find(name).map(Field::name).orElse(name);
        return new Attribute<>(query.qualifier(), own, (Class<T>) Generics.raw(type));
    }

    /** Returns the attributes and keys that the container found. */
    public final Schema schema() {
        return query.model().schema();
    }

    /** Returns the associations by name, with their keys. */
    public final Map<String, Link> associations() {
        return query.model().links();
    }

    /** Returns the container that the relation belongs to. */
    public final Container container() {
        return binding().container();
    }

    /** Returns the relation's gateway. */
    public final Gateway gateway() {
        return container().gateway(schema().gateway());
    }

    /** Tells whether the relation's store can do something. */
    public final boolean supports(Capability capability) {
        return query.model().store().capabilities().contains(capability);
    }

    @Override
    public final R relation() {
        return self();
    }

    @Override
    final Query query() {
        return query;
    }

    @Override
    final Pipeline pipeline() {
        return Pipeline.STRUCTS;
    }

    /** Returns the query as it is in its container, whether the relation was deferred or not. */
    final Query placed() {
        return query.origin() instanceof Unbound
                ? query
                : query.edit().origin(query.model()).done();
    }

    final Binding binding() {
        return (Binding) query.model();
    }

    @SuppressWarnings("unchecked")
    final R self() {
        return (R) this;
    }

    /** Returns a view. It is a clone, so that a subclass needs no constructor and keeps its collaborators. */
    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    final R view(Query other) {
        try {
            DeclaredRelation<R> copy = (DeclaredRelation<R>) super.clone();
            copy.query = other;
            if (other.qualifier() != query.qualifier() && !other.qualifier().equals(query.qualifier())) {
                Aliasing.requalify(copy, query.qualifier(), other.qualifier());
            }
            return copy.self();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @SuppressWarnings("unchecked")
    private <T> Attribute<T> declareAttribute(String name, Type type, Consumer<AttributeOptions<T>> configure) {
        AttributeOptions<T> options = new AttributeOptions<>();
        configure.accept(options);
        String own = Names.snakeCase(name);
        open().attributes.add(options.declare(own, type));
        return new Attribute<>(query.qualifier(), own, (Class<T>) Generics.raw(type));
    }

    private <T extends Relation<T>> Association<T> declareAssociation(
            String name, DeclaredAssociation.Kind kind, Class<T> target, Consumer<AssociationOptions<T>> configure) {
        AssociationOptions<T> options = new AssociationOptions<>();
        configure.accept(options);
        open().associations.add(options.declare(name, kind, target));
        declarations.options.put(name, options);
        return new Association<>(query.qualifier(), name, target);
    }

    private Declarations open() {
        if (!(query.origin() instanceof Unbound)) {
            throw new UsageException("Relation " + getClass().getSimpleName()
                    + " is in use, so it can declare nothing more. Declare in a field, or use attr(name).");
        }
        return declarations;
    }

    /** Where a relation comes from that no container has seen. */
    private record Unbound(Class<?> type) implements Origin {
        @Override
        public Model model() {
            throw new UsageException(
                    "This " + type.getSimpleName() + " was made with 'new' and belongs to no container, so it has no "
                            + "gateway to query. Inject it, or get it with container.relation(" + type.getSimpleName()
                            + ".class).");
        }
    }
}
