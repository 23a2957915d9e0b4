{ lib, ... }:
{
  lsp.keymaps = map (entry: { mode = "n"; } // entry) [
    { key = "gd"; lspBufAction = "definition"; options.desc = "Go to definition"; }
    { key = "K"; lspBufAction = "hover"; options.desc = "Documentation"; }
    { key = "<Leader>r"; lspBufAction = "rename"; options.desc = "Rename symbol"; }
    {
      key = "<Leader>d";
      action = lib.nixvim.mkRaw "vim.diagnostic.open_float";
      options.desc = "Show diagnostic";
    }
  ];

  files."ftplugin/markdown.lua".keymaps = [
    {
      mode = "n";
      key = "<LocalLeader>s";
      action = "<Cmd>setlocal spell!<CR>";
      options = { desc = "Spelling"; buffer = true; };
    }
  ];
}
