/** Gateways, which lead to stores, and their transactions. */
@NullMarked
package dev.rom.core.gateway;

import org.jspecify.annotations.NullMarked;
