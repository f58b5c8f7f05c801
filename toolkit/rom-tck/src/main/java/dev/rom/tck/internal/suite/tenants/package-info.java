/** The relations of the cases about tenants. */
@NullMarked
package dev.rom.tck.internal.suite.tenants;

import org.jspecify.annotations.NullMarked;
