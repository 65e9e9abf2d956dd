"""Stands in for a folder of the package. Once the folder is there, `import` prefers that."""

raise ImportError(
    "%s is not installed: add package-%s.json with mip, or deploy without --driver-only"
    % (__name__, __name__.rpartition(".")[2])
)
