{ config, lib, command, ... }:
lib.mkIf config.features.debugger {
  plugins.dap.enable = true;
  keymaps = [ (command "<F9>" "DapToggleBreakpoint" "Toggle breakpoint") ];
}
