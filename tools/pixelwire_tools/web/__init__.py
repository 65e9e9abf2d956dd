"""What a light needs beside the library, worked out on the host."""
