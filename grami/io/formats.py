"""The formats that grami reads, and the module that reads each."""

FORMATS = {"lg": "grami.io.lg"}
