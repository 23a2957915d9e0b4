# The modules for nvf and nixvim. The server's evaluator reads this very file, so it imports
# nothing.
{ helpers, packagesFor }:
let
  # "under" puts a set at the framework's root; "convert" gives an entry the framework's form;
  # "implied" is what the framework assumes, and a reader of the sections' JSON could not know.
  moduleFor = { under, rootOf, convert, plugins, implied ? { } }:
    { config, lib, pkgs, ... }:
    let
      inherit (lib) mkOption types;
      root = rootOf config;
      cfg = root.keymapCard;

      declared = builtins.mapAttrs (_: map (entry: implied // entry)) root.keymapData;
      entries = lib.concatLists (lib.attrValues root.keymapData);
      mapped = lib.filter (entry: !(entry.docOnly or false)) entries;

      # The keymaps that no section has. Of two with one key and mode, Neovim keeps the last.
      slot = entry: "${toString (entry.mode or "")} ${entry.key}";
      lastInEachSlot = keymaps:
        lib.listToAttrs
          (map (entry: lib.nameValuePair (slot entry) entry) (lib.reverseList keymaps));
      unlisted = removeAttrs
        (lastInEachSlot (lib.filter (entry: entry.key != null) root.keymaps))
        (map slot mapped);
      fields = lib.genAttrs [
        "mode" "key" "action" "desc" "lua" "silent" "noremap" "expr" "nowait" "hidden" "options"
      ] (_: null);
      others = map
        (entry: builtins.intersectAttrs fields
          (if entry ? options then removeAttrs entry [ "lua" ] else entry))
        (lib.attrValues unlisted);
    in
    {
      options = under {
        keymapData = mkOption {
          type = types.attrsOf (types.listOf types.attrs);
          default = { };
          description =
            ''The card's sections, by names such as "08-Folds". The number orders the card.'';
        };

        # This merges with the framework's own declaration.
        keymaps = mkOption {
          type = types.listOf (types.submodule {
            options.hidden = mkOption {
              type = types.bool;
              default = false;
              description = "Whether to leave the keymap off the card.";
            };
          });
        };

        keymapCard = {
          setKeymaps =
            lib.mkEnableOption "mapping the entries of the sections, less the docOnly ones";
          installPlugin =
            lib.mkEnableOption "the plugin, with this build's keymaps as its fallback"
            // { default = true; };
          package = mkOption {
            type = types.package;
            default = (packagesFor pkgs).keymap-card-nvim;
            defaultText = lib.literalMD "the plugin of the keymap-card flake";
            description = "The Neovim plugin.";
          };
          sections = mkOption {
            type = types.attrs;
            readOnly = true;
            default = declared // lib.optionalAttrs (others != [ ]) {
              Other = declared.Other or [ ] ++ others;
            };
            defaultText =
              lib.literalMD ''`keymapData`, with the remaining keymaps in a section "Other"'';
            description = "All that is on the card of this build.";
          };
        };
      };

      config = { _module.args = helpers; } // under {
        keymaps = lib.mkIf cfg.setKeymaps (map convert mapped);
        ${plugins} = lib.mkIf cfg.installPlugin [ cfg.package ];
        globals = lib.mkIf cfg.installPlugin {
          keymap_card.built = "${pkgs.writeText "keymaps.json" (builtins.toJSON cfg.sections)}";
        };
      };
    };
in
{
  nvf = moduleFor {
    under = set: { vim = set; };
    rootOf = config: config.vim;
    plugins = "startPlugins";
    convert = entry: removeAttrs entry [ "docOnly" ];
  };

  nixvim = moduleFor {
    under = set: set;
    rootOf = config: config;
    plugins = "extraPlugins";
    implied.mode = "";
    # An entry may have the helpers' flat fields, nixvim's own form, or some of each.
    convert = entry:
      let
        raw = entry.action ? __raw;
        flat = { desc = null; silent = true; expr = false; nowait = false; };
        defaults = if entry ? options || raw then { } else flat // { remap = false; };
      in
      builtins.intersectAttrs { mode = null; key = null; hidden = null; } entry // {
        action = if entry.lua or false && !raw then { __raw = entry.action; } else entry.action;
        options = defaults
          // builtins.intersectAttrs flat entry
          // (if entry ? noremap then { remap = !entry.noremap; } else { })
          // entry.options or { };
      };
  };
}
