"""How Python source becomes the compiled loop: structs, kernels and the compile cache."""
