let
  bare = mode: key: action: { inherit mode key action; };
  told = mode: key: action: desc: bare mode key action // { options = { inherit desc; }; };
  tab = n: told "n" "<M-${n}>" "${n}gt" "Go to tab ${n}";
in
{
  keymaps = [
    (bare "n" "<leader>w" "<cmd>write<cr>")
    (bare "n" "<leader>W" "<cmd>wall<cr>")
    (bare "n" "<leader>q" "<cmd>quit<cr>")
    (bare "n" "<leader>n" "<cmd>enew<cr>")
    (bare "n" "<Esc>" "<cmd>nohlsearch<cr>")
    (bare "n" "Q" "<Nop>")

    # Editing
    (told "x" "J" ":move '>+1<cr>gv=gv" "Move lines down")
    (told "x" "K" ":move '<-2<cr>gv=gv" "Move lines up")
    (told "x" "<" "<gv" "Indent left")
    (told "x" ">" ">gv" "Indent right")
    (told [ "n" "x" ] "<leader>y" "\"+y" "Copy to the clipboard")
    (told [ "n" "x" ] "<leader>p" "\"+p" "Paste from the clipboard")
    (told "n" "U" "<C-r>" "Redo")

    # Windows
    (bare "n" "<C-h>" "<C-w>h")
    (bare "n" "<C-j>" "<C-w>j")
    (bare "n" "<C-k>" "<C-w>k")
    (bare "n" "<C-l>" "<C-w>l")
    (bare "n" "<leader>-" "<cmd>split<cr>")
    (bare "n" "<leader>v" "<cmd>vsplit<cr>")
    (bare "n" "<leader>=" "<C-w>=")
    (bare "n" "<leader>o" "<cmd>only<cr>")

    # Buffers
    (bare "n" "]b" "<cmd>bnext<cr>")
    (bare "n" "[b" "<cmd>bprevious<cr>")
    (bare "n" "<leader>bd" "<cmd>bdelete<cr>")
    (told "n" "<leader>bb" "<C-^>" "Alternate buffer")
    (told "n" "<leader>br" "<cmd>edit!<cr>" "Revert to the saved file")

    # Tabs
    (bare "n" "<M-n>" "<cmd>tabnew<cr>")
    (bare "n" "<M-w>" "<cmd>tabclose<cr>")
  ] ++ map tab [ "1" "2" "3" "4" "5" "6" "7" "8" "9" ];
}
