package dev.keymapcard.lua.syntax;

/** Where a comment stands, from its dashes on. */
public record Comment(int start, int end) {}
