/** Companies and their posts: ROM without Spring Boot. */
@NullMarked
package dev.rom.example;

import org.jspecify.annotations.NullMarked;
