let
  signs = key: command: desc: {
    mode = "n";
    inherit key;
    action = "<cmd>Gitsigns ${command}<cr>";
    options = { inherit desc; };
  };
in
{
  plugins.gitsigns.enable = true;

  keymaps = [
    (signs "]h" "nav_hunk next" "Next hunk")
    (signs "[h" "nav_hunk prev" "Previous hunk")
    (signs "<leader>gs" "stage_hunk" "Stage hunk")
    (signs "<leader>gS" "stage_buffer" "Stage file")
    (signs "<leader>gr" "reset_hunk" "Reset hunk")
    (signs "<leader>gp" "preview_hunk" "Preview hunk")
    (signs "<leader>gb" "blame_line" "Blame line")
    (signs "<leader>gd" "diffthis" "Diff against the index")
  ];
}
