package dev.rom.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says where a relation's rows are. Without it, class {@code BlogPosts} reads {@code blog_posts} on the default gateway. */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Dataset {
    /** The table, view, index or namespace. By default the relation's name. */
    String value() default "";

    /** The gateway's name. */
    String gateway() default Rom.DEFAULT_GATEWAY;

    /** The database schema. By default the connection's own. */
    String schema() default "";

    /** The relation's name in the container and in messages. By default the class's name in snake case. */
    String name() default "";

    /**
     * Whether to read the schema from the store. If not, the relation has its declared attributes only, and the
     * container does not connect on its account.
     */
    boolean infer() default true;
}
