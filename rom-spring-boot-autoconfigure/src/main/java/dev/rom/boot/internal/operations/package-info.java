/** Logs, observations, health, the Actuator endpoint and answers to failed requests. */
@NullMarked
package dev.rom.boot.internal.operations;

import org.jspecify.annotations.NullMarked;
