{
  plugins.lsp = {
    enable = true;
    keymaps = {
      lspBuf = {
        gd = "definition";
        gD = "declaration";
        gI = "implementation";
        gy = "type_definition";
        K = "hover";
        "<leader>ca" = "code_action";
        "<leader>cf" = "format";
        "<leader>cr" = "rename";
        "<leader>cu" = "references";
      };
      diagnostic = {
        "]d" = "goto_next";
        "[d" = "goto_prev";
        "<leader>cd" = "open_float";
      };
    };
  };
}
