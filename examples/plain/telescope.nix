let
  picker = action: desc: { inherit action; options = { inherit desc; }; };
in
{
  plugins.telescope = {
    enable = true;
    keymaps = {
      "<leader>ff" = picker "find_files" "Files";
      "<leader>fg" = picker "live_grep" "Text in the project";
      "<leader>fw" = picker "grep_string" "Word under the cursor";
      "<leader>fb" = picker "buffers" "Open buffers";
      "<leader>fr" = picker "oldfiles" "Recent files";
      "<leader>fh" = picker "help_tags" "Help";
      "<leader>fm" = picker "marks" "Marks";
      "<leader>fs" = picker "lsp_document_symbols" "Symbols";
      "<leader>f." = picker "resume" "The last search again";
    };
  };
}
