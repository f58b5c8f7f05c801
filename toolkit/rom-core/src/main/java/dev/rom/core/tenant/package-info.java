/** Says whose data a call is for, and keeps tenants apart by a column. */
@NullMarked
package dev.rom.core.tenant;

import org.jspecify.annotations.NullMarked;
