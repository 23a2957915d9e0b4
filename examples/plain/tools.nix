let
  call = plugin: key: code: desc: {
    mode = "n";
    inherit key;
    action.__raw = "function() require('${plugin}').${code} end";
    options = { inherit desc; };
  };
in
{
  plugins.dap.enable = true;
  plugins.neotest.enable = true;

  keymaps = [
    (call "dap" "<leader>db" "toggle_breakpoint()" "Toggle breakpoint")
    (call "dap" "<leader>dc" "continue()" "Start or continue")
    (call "dap" "<leader>dn" "step_over()" "Step over")
    (call "dap" "<leader>di" "step_into()" "Step into")
    (call "dap" "<leader>do" "step_out()" "Step out")
    (call "dap" "<leader>dq" "terminate()" "Stop")
    (call "neotest" "<leader>tt" "run.run()" "Run the nearest test")
    (call "neotest" "<leader>tf" "run.run(vim.fn.expand('%'))" "Run this file")
    (call "neotest" "<leader>tl" "run.run_last()" "Run the last again")
    (call "neotest" "<leader>to" "output.open()" "Show output")
  ];
}
