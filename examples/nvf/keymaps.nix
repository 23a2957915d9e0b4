# One declaration gives the keymaps, the card, and the proof that the two agree.
{ lib, ... }:
let
  mkKm = mode: key: action: desc: {
    inherit mode key action desc;
    silent = true;
    noremap = true;
    hidden = desc == "";
  };
  mkKmLua = mode: key: action: desc: mkKm mode key action desc // { lua = true; };
  # On the card, but never mapped: a built-in command, or a key that a plugin sets.
  mkDocKm = mode: key: desc: mkKm mode key "" desc // { docOnly = true; };

  sections = {
    "01-Files" = [
      (mkKm "n" "<Leader>w" "<Cmd>write<CR>" "Save file")
      (mkKm "n" "<Leader>W" "<Cmd>wall<CR>" "Save all files")
      (mkKm [ "n" "i" ] "<C-s>" "<Cmd>update<CR>" "Save if changed")
      (mkKm "n" "<Leader>n" "<Cmd>enew<CR>" "New file")
      (mkKm "n" "-" "<Cmd>Explore<CR>" "Browse directory")
      (mkKm "n" "<Leader>q" "<Cmd>confirm qall<CR>" "Quit")
      (mkDocKm "n" "gf" "Open file at cursor")
    ];
    "02-Find" = [
      (mkKm "n" "<Leader>ff" "<Cmd>Telescope find_files<CR>" "Files")
      (mkKm "n" "<Leader>fg" "<Cmd>Telescope live_grep<CR>" "Text in project")
      (mkKm "n" "<Leader>fb" "<Cmd>Telescope buffers<CR>" "Open buffers")
      (mkKm "n" "<Leader>fr" "<Cmd>Telescope oldfiles<CR>" "Recent files")
      (mkKm "n" "<Leader>fh" "<Cmd>Telescope help_tags<CR>" "Help")
      (mkKm "n" "<Esc>" "<Cmd>nohlsearch<CR>" "Clear highlight")
      (mkDocKm "n" "*" "Word at cursor")
      (mkKm "n" "n" "nzzzv" "")
      (mkKm "n" "N" "Nzzzv" "")
    ];
    "03-Buffers" = [
      (mkKm "n" "L" "<Cmd>bnext<CR>" "Next buffer")
      (mkKm "n" "H" "<Cmd>bprevious<CR>" "Previous buffer")
      (mkKm "n" "<Leader>bb" "<C-^>" "Last buffer")
      (mkKm "n" "<Leader>bd" "<Cmd>bdelete<CR>" "Close buffer")
    ];
    "04-Windows" = [
      (mkKm "n" "<C-h>" "<C-w>h" "Go left")
      (mkKm "n" "<C-j>" "<C-w>j" "Go down")
      (mkKm "n" "<C-k>" "<C-w>k" "Go up")
      (mkKm "n" "<C-l>" "<C-w>l" "Go right")
      (mkKm "n" "<Leader>|" "<Cmd>vsplit<CR>" "Split right")
      (mkKm "n" "<Leader>-" "<Cmd>split<CR>" "Split below")
      (mkKm "n" "<C-Up>" "<Cmd>resize +2<CR>" "Taller")
      (mkKm "n" "<C-Down>" "<Cmd>resize -2<CR>" "Shorter")
      (mkDocKm "n" "<C-w>=" "Equal sizes")
      (mkDocKm "n" "<C-w>o" "Close the others")
    ];
    "05-Editing" = [
      (mkKm "i" "jk" "<Esc>" "Leave Insert mode")
      (mkKm "n" "<A-j>" "<Cmd>move .+1<CR>==" "Move line down")
      (mkKm "n" "<A-k>" "<Cmd>move .-2<CR>==" "Move line up")
      (mkKm "x" "<A-j>" ":move '>+1<CR>gv=gv" "Move line down")
      (mkKm "x" "<A-k>" ":move '<-2<CR>gv=gv" "Move line up")
      (mkKm "x" ">" ">gv" "Indent")
      (mkKm "x" "<" "<gv" "Outdent")
      (mkKm [ "n" "x" ] "<Leader>y" "\"+y" "Copy to clipboard")
      (mkKm "x" "<Leader>p" "\"_dP" "Paste, keep register")
      (mkKm "n" "J" "mzJ`z" "")
      (mkDocKm "n" "ciw" "Change word")
      (mkDocKm "n" "." "Repeat last change")
    ];
    "06-Code" = [
      (mkKmLua "n" "gd" "vim.lsp.buf.definition" "Go to definition")
      (mkKmLua "n" "gD" "vim.lsp.buf.declaration" "Go to declaration")
      (mkKmLua "n" "K" "vim.lsp.buf.hover" "Documentation")
      (mkKmLua "n" "<Leader>cu" "vim.lsp.buf.references" "Find uses")
      (mkKmLua "n" "<Leader>cr" "vim.lsp.buf.rename" "Rename symbol")
      (mkKmLua [ "n" "x" ] "<Leader>ca" "vim.lsp.buf.code_action" "Code action")
      (mkKmLua "n" "<Leader>cf" "function() vim.lsp.buf.format({ async = true }) end" "Format file")
      (mkKmLua "n" "<Leader>cd" "vim.diagnostic.open_float" "Show diagnostic")
    ];
    "07-Git" = [
      (mkKm "n" "]h" "<Cmd>Gitsigns next_hunk<CR>" "Next hunk")
      (mkKm "n" "[h" "<Cmd>Gitsigns prev_hunk<CR>" "Previous hunk")
      (mkKm "n" "<Leader>gs" "<Cmd>Gitsigns stage_hunk<CR>" "Stage hunk")
      (mkKm "n" "<Leader>gr" "<Cmd>Gitsigns reset_hunk<CR>" "Reset hunk")
      (mkKm "n" "<Leader>gb" "<Cmd>Gitsigns blame_line<CR>" "Blame line")
      (mkKm [ "o" "x" ] "ih" ":<C-u>Gitsigns select_hunk<CR>" "Inside hunk")
    ];
    "08-Folds" = [
      (mkKm "n" "<Leader>z" "za" "Toggle fold")
      (mkDocKm "n" "zR" "Open all folds")
      (mkDocKm "n" "zM" "Close all folds")
      (mkDocKm "n" "zj" "Next fold")
    ];
    "09-Quickfix" = [
      (mkKm "n" "<Leader>xo" "<Cmd>copen<CR>" "Open list")
      (mkKm "n" "<Leader>xc" "<Cmd>cclose<CR>" "Close list")
      (mkKm "n" "]q" "<Cmd>cnext<CR>" "Next item")
      (mkKm "n" "[q" "<Cmd>cprevious<CR>" "Previous item")
    ];
    "10-Toggles" = [
      (mkKm "n" "<Leader>uw" "<Cmd>set wrap!<CR>" "Line wrap")
      (mkKm "n" "<Leader>us" "<Cmd>set spell!<CR>" "Spelling")
      (mkKm "n" "<Leader>un" "<Cmd>set relativenumber!<CR>" "Relative numbers")
    ];
    "11-Terminal" = [
      (mkKm "n" "<Leader>t" "<Cmd>botright terminal<CR>" "Open terminal")
      (mkKm "t" "<Esc><Esc>" "<C-\\><C-n>" "Leave Terminal mode")
    ];
  };
in
{
  vim.globals.mapleader = " ";
  vim.keymapData = sections;
  vim.keymaps = lib.filter (km: !(km.docOnly or false)) (lib.concatLists (lib.attrValues sections));
}
