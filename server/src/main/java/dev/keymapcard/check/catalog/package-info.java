/**
 * The codes of all checks, and the findings that the user accepts by code. Does not know how a
 * finding is made or shown.
 */
@NullMarked
package dev.keymapcard.check.catalog;

import org.jspecify.annotations.NullMarked;
