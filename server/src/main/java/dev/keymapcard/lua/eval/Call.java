package dev.keymapcard.lua.eval;

import java.util.List;

/** A call that is under way, and where it is written. */
public record Call(Place place, List<Value> arguments) {}
