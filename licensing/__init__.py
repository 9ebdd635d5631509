"""The rules: catalog, file formats, keys, and the operations on licenses."""
