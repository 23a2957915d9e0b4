/** Findings as text, JSON, GitHub annotations and SARIF. Users' text cannot escape any of them. */
@NullMarked
package dev.keymapcard.report;

import org.jspecify.annotations.NullMarked;
