package dev.keymapcard.lua.syntax;

import java.util.List;

/** Statements that share a scope. */
public record Block(List<Stat> statements, int start, int end) {}
