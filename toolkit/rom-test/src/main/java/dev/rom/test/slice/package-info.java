/** The Spring Boot test slice: gateways, migrations, relations and repositories, rolled back after each test. */
@NullMarked
package dev.rom.test.slice;

import org.jspecify.annotations.NullMarked;
