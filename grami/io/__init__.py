"""Reads graphs: a module per format, over one decoder and one table reader."""
