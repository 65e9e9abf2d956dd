"""The reference kernels, in plain Python. Every other flavour is tested equal to these."""
