/** ROM's auto-configuration for Spring Boot, its properties and its hooks. */
@NullMarked
package dev.rom.boot;

import org.jspecify.annotations.NullMarked;
