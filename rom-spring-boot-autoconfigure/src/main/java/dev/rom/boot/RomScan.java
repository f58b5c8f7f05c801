package dev.rom.boot;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a configuration class: names packages to scan for relations, commands, mappers and repositories, besides the
 * application's own. With no attribute, it is the package of that class.
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface RomScan {
    /** Packages by name. */
    String[] value() default {};

    /** Packages by a class in each. */
    Class<?>[] basePackageClasses() default {};
}
