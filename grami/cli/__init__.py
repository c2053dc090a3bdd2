"""The `grami` command."""
