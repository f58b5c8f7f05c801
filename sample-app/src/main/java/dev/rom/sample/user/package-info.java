/** Users and their profiles. */
@NullMarked
package dev.rom.sample.user;

import org.jspecify.annotations.NullMarked;
