/** Turns the settings of gateways into beans. */
@NullMarked
package dev.rom.boot.internal.gateway;

import org.jspecify.annotations.NullMarked;
