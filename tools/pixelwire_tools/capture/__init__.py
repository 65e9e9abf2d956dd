"""Logic-analyser captures: reading them, and judging them with the LED models."""
