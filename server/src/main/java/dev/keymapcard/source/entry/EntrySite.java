package dev.keymapcard.source.entry;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import java.util.Set;

/**
 * What is known of an entry from where it stands.
 *
 * @param label how messages about it begin, such as {@code section "Files", entry 3: }
 * @param unknown the fields that are not to be trusted, whatever the entry says
 */
public record EntrySite(
    EntryForm form,
    Route route,
    String section,
    Guard guard,
    Origin origin,
    String label,
    Set<Field> unknown) {}
