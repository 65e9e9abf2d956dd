"""Host tools behind the `pixelwire` command. The command line is public; these modules are not."""
