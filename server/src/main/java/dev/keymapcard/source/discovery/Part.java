package dev.keymapcard.source.discovery;

/** Whether other files, which are not being read, may say more. */
enum Part {
  WHOLE,
  FRAGMENT
}
