/**
 * Composable functions over rows, lists and values. Start at {@link dev.rom.transform.Transform#row()}, {@link
 * dev.rom.transform.Transform#rows()} or {@link dev.rom.transform.Mapping#rows()}.
 */
@NullMarked
package dev.rom.transform;

import org.jspecify.annotations.NullMarked;
