builtins.toJSON
